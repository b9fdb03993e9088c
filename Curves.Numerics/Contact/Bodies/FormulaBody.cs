namespace Curves.Numerics;

/// <summary>A level set whose values can be enclosed over a whole region, so that nothing of it hides between samples.</summary>
internal sealed class FormulaBody(FormulaSurface surface, double sign) : Body
{
    /// <summary>The spread of the gradient, over its size, across a right-angled edge; and a little for rounding.</summary>
    private const double RightAngle = 1.01;

    private readonly LevelSetBody sampled = new(surface, sign);

    /// <summary>Derivatives at one point promise no clearance; <see cref="Within"/> does.</summary>
    public override Gap Nearest(Vec3 point) => sampled.Nearest(point) with { Clearance = 0 };

    public override Presence Within(in Slab region)
    {
        Span<Enclosure> found = stackalloc Enclosure[4];
        surface.Enclose(region, found);
        if ((sign * found[0]).Low > 0)
        {
            return Presence.None;
        }

        Vec3 gradient = new(found[1].Centre, found[2].Centre, found[3].Centre);
        Vec3 spread = new(found[1].Radius, found[2].Radius, found[3].Radius);
        return spread.Norm <= RightAngle * gradient.Norm ? Presence.Plain : Presence.Hidden;
    }
}
