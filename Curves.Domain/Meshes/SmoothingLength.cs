namespace Curves.Domain;

/// <summary>Chooses the radius over which a mesh is smoothed.</summary>
internal static class SmoothingLength
{
    /// <summary>Creases between these angles, in radians, are taken for the facets of a smooth shape; sharper ones are meant.</summary>
    private const double Flat = 1e-4, Sharp = 0.8;

    /// <summary>
    /// In widths of the facets: the radius at which they vanish, and the least that leaves under 1% of their creases.
    /// </summary>
    private const double Hiding = 4, BarelyHiding = 2.5;

    /// <summary>In sizes of a polyhedron: how its edges are rounded, and how at least, as sharper ones cost elements.</summary>
    private const double Rounded = 0.03, BarelyRounded = 0.008;

    /// <summary>
    /// A part keeps its shape while the radius is within this share of its thickness. So does all but the thinnest tenth.
    /// </summary>
    private const double OfThickness = 0.6, Thinnest = 0.1;

    /// <summary>
    /// Enough to hide the facets, but no more than the shape's own curvature and its thin parts allow. Facets are measured across
    /// creases, so long thin triangles count by their narrow side and flat parts not at all. A polyhedron has no facets to hide.
    /// </summary>
    public static double Default(Shell shell)
    {
        var creases = CreasesOf(shell);
        double size = shell.Tree.Bounds.Diagonal;
        if (creases.Sum(crease => crease.Weight) < 0.01 * size)
        {
            return SparingThinParts(shell, Rounded * size, BarelyRounded * size, wall: 0);
        }

        // At a fixed ratio the facets would leave the same ripple in the curvature however fine the mesh, so the ratio grows slowly.
        double facets = Quantile(creases, crease => crease.Width, 0.75), bend = Quantile(creases, crease => crease.Radius, 0.5);
        double fineness = Math.Min(Quantile(creases, crease => crease.Radius, 0.25), size) / (10 * facets);
        double wanted = Math.Min(Hiding * Math.Max(1, Math.Sqrt(fineness)) * facets, Math.Min(1.5 * bend, 0.25 * size));
        return SparingThinParts(shell, wanted, BarelyHiding * facets, wall: facets);
    }

    /// <summary>
    /// What is thinner than <paramref name="wall"/> does not count: no radius would spare it, and each of its sides is fitted
    /// alone.
    /// </summary>
    private static double SparingThinParts(Shell shell, double wanted, double least, double wall)
    {
        double reach = wanted / OfThickness;
        double[] widths = Array.ConvertAll(shell.Spread(), at => Math.Min(Across(at, reach), Across(at, -reach)));
        Array.Sort(widths);
        return Math.Min(wanted, Math.Max(least, OfThickness * widths[(int)(Thinnest * widths.Length)]));

        // The way along the normal to a face that looks back.
        double Across((Vec3 Point, Vec3 Normal) at, double way) =>
            shell.Tree.FirstCrossing(at.Point + 1e-6 * way * at.Normal, at.Point + way * at.Normal) is { } hit
            && shell.Mesh.Facet(hit.Triangle).AreaNormal.AngleTo(-at.Normal) < Sharp
            && (hit.Point - at.Point).Norm is var width && width > wall
                ? width
                : double.PositiveInfinity;
    }

    private static List<Crease> CreasesOf(Shell shell)
    {
        var (mesh, across) = (shell.Mesh, shell.Across);
        List<Crease> creases = [];
        int stride = 1 + across.Length / 20_000;
        for (int edge = 0; edge < across.Length; edge += stride % 3 == 0 ? stride + 1 : stride)
        {
            Facet own = mesh.Facet(edge / 3), other = across[edge] >= 0 ? mesh.Facet(across[edge] / 3) : default;
            if (own.HasArea && other.HasArea && own.AreaNormal.AngleTo(other.AreaNormal) is > Flat and < Sharp and var angle)
            {
                double length = (own[edge + 1] - own[edge]).Norm, width = (own.AreaNormal.Norm + other.AreaNormal.Norm) / length;
                creases.Add(new(width, width / angle, stride * length * angle));
            }
        }

        return creases;
    }

    private static double Quantile(List<Crease> creases, Func<Crease, double> value, double share)
    {
        double left = share * creases.Sum(crease => crease.Weight);
        return value(creases.OrderBy(value).First(crease => (left -= crease.Weight) <= 0));
    }

    /// <summary>
    /// The width of the facets across an edge, the radius of curvature that they stand for, and how much they bend in all.
    /// </summary>
    private sealed record Crease(double Width, double Radius, double Weight);
}
