using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Domain;

/// <summary>Four points or vectors, one in each lane. Each lane rounds just as a <see cref="Vec3"/> does.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct FourPoints(Lanes x, Lanes y, Lanes z)
{
    public readonly Lanes X = x, Y = y, Z = z;

    public Lanes NormSquared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dot(this);
    }

    public Vec3 this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator FourPoints(Vec3 all) => new(Vector256.Create(all.X), Vector256.Create(all.Y), Vector256.Create(all.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourPoints operator +(FourPoints a, FourPoints b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourPoints operator -(FourPoints a, FourPoints b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourPoints operator *(Lanes factors, FourPoints a) => new(factors * a.X, factors * a.Y, factors * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Dot(FourPoints other) => X * other.X + Y * other.Y + Z * other.Z;
}
