namespace Curves.Domain;

/// <summary>A region whose tests may take what is only near it for meeting it, but miss nothing.</summary>
internal interface IRegion
{
    bool Meets(in Box box);
}

/// <summary>A box along axes of its own, by which it is told apart from other things.</summary>
/// <param name="Centre">The centre.</param>
/// <param name="X">The first of three orthonormal axes.</param>
/// <param name="Y">The second.</param>
/// <param name="Z">The third.</param>
/// <param name="Half">Half of its extent along each.</param>
internal readonly record struct TurnedBox(Vec3 Centre, Vec3 X, Vec3 Y, Vec3 Z, Vec3 Half) : IRegion
{
    public static TurnedBox Around(in Slab slab)
    {
        var (longer, shorter) =
            slab.First.NormSquared > slab.Second.NormSquared ? (slab.First, slab.Second) : (slab.Second, slab.First);
        var x = longer == default ? Vec3.UnitX : longer.Normalized();
        var across = shorter.Across(x);
        var y = across.Norm > 1e-6 * longer.Norm ? across.Normalized() : x.Perpendiculars().First;
        double margin = slab.Margin;
        return new(slab.Centre, x, y, x.Cross(y), new(Reach(x), Reach(y), Reach(x.Cross(y))));

        double Reach(Vec3 axis) => Math.Abs(longer.Dot(axis)) + Math.Abs(shorter.Dot(axis)) + margin;
    }

    public bool Meets(in Box box)
    {
        Vec3 middle = Local(0.5 * (box.Low + box.High)), half = 0.5 * box.Extent;
        return Math.Abs(middle.X) <= Half.X + Reach(half, X) && Math.Abs(middle.Y) <= Half.Y + Reach(half, Y)
            && Math.Abs(middle.Z) <= Half.Z + Reach(half, Z);
    }

    /// <summary>Whether neither its own axes nor the triangle's normal part it from a triangle.</summary>
    public bool Meets(Vec3 a, Vec3 b, Vec3 c)
    {
        (a, b, c) = (Local(a), Local(b), Local(c));
        var normal = (b - a).Cross(c - a);
        return new Box(a, a).With(b).With(c).Meets(new(-Half, Half)) && Math.Abs(normal.Dot(a)) <= Reach(Half, normal);
    }

    private static double Reach(Vec3 half, Vec3 axis) =>
        half.X * Math.Abs(axis.X) + half.Y * Math.Abs(axis.Y) + half.Z * Math.Abs(axis.Z);

    private Vec3 Local(Vec3 point) => new(X.Dot(point - Centre), Y.Dot(point - Centre), Z.Dot(point - Centre));
}
