using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>The value and the first derivative of a curve at one node.</summary>
/// <param name="Position">u(s).</param>
/// <param name="Tangent">u′(s), a unit vector where the curve is parametrised by arclength.</param>
public readonly record struct HermiteNode(Vec3 Position, Vec3 Tangent)
{
    internal bool IsFinite => Position.IsFinite && Tangent.IsFinite;

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HermiteNode operator +(HermiteNode a, HermiteNode b) => new(a.Position + b.Position, a.Tangent + b.Tangent);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HermiteNode operator -(HermiteNode a, HermiteNode b) => new(a.Position - b.Position, a.Tangent - b.Tangent);

    /// <summary>The multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HermiteNode operator *(double factor, HermiteNode a) => new(factor * a.Position, factor * a.Tangent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(HermiteNode other) => Position.Dot(other.Position) + Tangent.Dot(other.Tangent);
}
