using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>A node's position or tangent in three lanes, for work that treats the coordinates alike. The fourth is to be ignored.</summary>
internal static class Coordinates
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Vec3 vector) => Vector256.Create(vector.X, vector.Y, vector.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HermiteNode Node(Lanes position, Lanes tangent) =>
        new(new(position[0], position[1], position[2]), new(tangent[0], tangent[1], tangent[2]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes OfPosition(in HermiteNode node) => Vector256.LoadUnsafe(ref First(node));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes OfTangent(in HermiteNode node) =>
        Vector256.Shuffle(Vector256.LoadUnsafe(ref First(node), 2), Vector256.Create(1L, 2, 3, 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes lanes) => lanes[0] + lanes[1] + lanes[2];

    /// <summary>node += (position, tangent).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(ref HermiteNode node, Lanes position, Lanes tangent)
    {
        var turned = Vector256.Shuffle(tangent, Vector256.Create(1L, 2, 0, 0));
        var head = Vector256.ConditionalSelect(Vector256.Create(-1L, -1, -1, 0).AsDouble(), position, turned);
        ref double first = ref First(node);
        (Vector256.LoadUnsafe(ref first) + head).StoreUnsafe(ref first);
        (Vector128.LoadUnsafe(ref first, 4) + turned.GetLower()).StoreUnsafe(ref first, 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(in HermiteNode node) => ref Unsafe.As<HermiteNode, double>(ref Unsafe.AsRef(in node));
}
