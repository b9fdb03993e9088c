namespace Curves.Domain;

/// <summary>A cell of a grid in space, as a dictionary's key.</summary>
internal readonly record struct GridKey(int X, int Y, int Z)
{
    /// <summary>The lowest corner, in units of the cell.</summary>
    public Vec3 Corner => new(X, Y, Z);

    /// <summary>The cell of a point given in units of the cell.</summary>
    public static GridKey Of(Vec3 scaled) => new((int)Math.Floor(scaled.X), (int)Math.Floor(scaled.Y), (int)Math.Floor(scaled.Z));

    public override int GetHashCode() => unchecked(X * 73856093 + Y * 19349663 + Z * 83492791);
}
