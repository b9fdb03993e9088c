using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>Four motions of one node, coordinate by coordinate: lane i of each field belongs to motion i.</summary>
internal struct Directions
{
    public Lanes PX, PY, PZ, TX, TY, TZ;

    /// <summary>The scalar product of each motion with a nodal vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lanes Dot(in HermiteNode v) =>
        Mix(PX, v.Position.X, Mix(PY, v.Position.Y, PZ * v.Position.Z)) + Mix(TX, v.Tangent.X, Mix(TY, v.Tangent.Y, TZ * v.Tangent.Z));

    /// <summary>The sum of the motions with the given weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly HermiteNode Combine(Lanes x)
    {
        Vector128<double> a = Sums(PX * x, PY * x), b = Sums(PZ * x, TX * x), c = Sums(TY * x, TZ * x);
        return new(new(a[0], a[1], b[0]), new(b[1], c[0], c[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Mix(Lanes a, double factor, Lanes sum) => Fused.MultiplyAdd(a, Vector256.Create(factor), sum);

    /// <summary>The sum of each one's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Sums(Lanes a, Lanes b)
    {
        if (!Avx.IsSupported)
        {
            return Vector128.Create(Vector256.Sum(a), Vector256.Sum(b));
        }

        var pairs = Avx.UnpackLow(a, b) + Avx.UnpackHigh(a, b);
        return pairs.GetLower() + pairs.GetUpper();
    }
}

/// <summary>
/// For each node, a basis of the motions that its own constraints allow. Coordinates in it are a step's unknowns; a reduced vector
/// holds <see cref="Stride"/> of them a node. A lane that is not set is no motion at all.
/// </summary>
/// <remarks>
/// Unknowns that belong to no node follow, each in the first lane of a block of its own. A reduced vector is that of a whole structure,
/// in which these blocks are one chain.
/// </remarks>
internal sealed class NullSpace(Chain chain, int rows, bool isSplit = false) : IDisposable
{
    private readonly Scratch<Directions> directions =
        isSplit ? new(chain.Nodes) : new Scratch<Directions>(chain.Nodes * (rows > 4 ? 2 : 1)).Cleared();

    private readonly Scratch<byte> counts = new Scratch<byte>(chain.Nodes).Cleared();

    public Chain Chain => chain;

    public int Nodes => chain.Nodes;

    /// <summary>The size of a block: the most motions of a node, and a multiplier where there is one.</summary>
    public int Rows => rows;

    public int Chunks => rows > 4 ? 2 : 1;

    public int Stride => 4 * Chunks;

    public Span<Directions> All => directions.Span;

    /// <summary>
    /// Whether a node with four motions moves only its position in the first two, and only its tangent in the others.
    /// Such a space is not cleared, as its maker sets each node whole.
    /// </summary>
    public bool IsSplit => isSplit;

    /// <summary>How many motions each node has; they fill its first lanes.</summary>
    public Span<byte> Counts => counts.Span;

    /// <summary>The block of a scalar, counted like those of the nodes.</summary>
    public int ScalarBlock(int scalar) => chain.Nodes + scalar;

    /// <summary>Where a reduced vector has a lane of a block.</summary>
    public int Index(int block, int lane = 0) => (chain.First + block) * Stride + lane;

    public bool HasInteriors => chain.HasInteriors;

    /// <summary>The three unknowns within an element, in a reduced vector.</summary>
    public ref Vec3 Interior(Span<double> vector, int element) => ref MemoryMarshal.Cast<double, Vec3>(vector[InteriorIndex(element)..])[0];

    /// <inheritdoc cref="Interior"/>
    public Vec3 InteriorOf(ReadOnlySpan<double> vector, int element) =>
        MemoryMarshal.Cast<double, Vec3>(vector[InteriorIndex(element)..])[0];

    /// <summary>The node after one, round a loop.</summary>
    public int Next(int node) => node + 1 == chain.Nodes ? 0 : node + 1;

    /// <summary>Appends a motion to a node's basis.</summary>
    public void Add(int node, Vec3 position, Vec3 tangent)
    {
        ref double x = ref Lane(node, Counts[node]++);
        (x, Unsafe.Add(ref x, 4), Unsafe.Add(ref x, 8)) = position;
        (Unsafe.Add(ref x, 12), Unsafe.Add(ref x, 16), Unsafe.Add(ref x, 20)) = tangent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HermiteNode Motion(int node, int lane)
    {
        ref double x = ref Lane(node, lane);
        return new(
            new(x, Unsafe.Add(ref x, 4), Unsafe.Add(ref x, 8)),
            new(Unsafe.Add(ref x, 12), Unsafe.Add(ref x, 16), Unsafe.Add(ref x, 20)));
    }

    /// <summary>reduced = factor · Zᵀ full.</summary>
    public void Reduce(double factor, ReadOnlySpan<HermiteNode> full, Span<double> reduced)
    {
        var all = All;
        var lanes = MemoryMarshal.Cast<double, Lanes>(reduced[Index(0)..]);
        int shift = Chunks - 1;
        for (int i = 0; i < all.Length; i++)
        {
            lanes[i] = factor * all[i].Dot(full[i >> shift]);
        }
    }

    /// <summary>The motion of one node that a reduced vector stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HermiteNode Lift(int node, ReadOnlySpan<double> reduced)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(reduced[Index(0)..]);
        var all = All;
        return rows > 4
            ? all[2 * node].Combine(lanes[2 * node]) + all[2 * node + 1].Combine(lanes[2 * node + 1])
            : all[node].Combine(lanes[node]);
    }

    public void Dispose()
    {
        directions.Dispose();
        counts.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Lane(int node, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Directions, double>(ref All[node * Chunks + (lane >> 2)]), lane & 3);

    private int InteriorIndex(int element) => chain.InteriorsAt + 4 * (chain.FirstInterior + element);
}
