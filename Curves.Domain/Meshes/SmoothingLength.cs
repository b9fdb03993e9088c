namespace Curves.Domain;

/// <summary>Chooses the radius over which a mesh is smoothed.</summary>
internal static class SmoothingLength
{
    /// <summary>Creases between these angles, in radians, are taken for the facets of a smooth shape; sharper ones are meant.</summary>
    private const double Flat = 1e-4, Sharp = 0.8;

    /// <summary>The least radius for which the samples of a mesh fit in memory.</summary>
    public static double Least(TriangleMesh mesh, Box bounds)
    {
        double area = 0, length = 0;
        for (int t = 0; t < mesh.Triangles.Length; t++)
        {
            var facet = mesh.Facet(t);
            (area, length) = (area + facet.AreaNormal.Norm, length + Math.Max((facet.B - facet.A).Norm, (facet.C - facet.A).Norm));
        }

        double budget = Math.Max(4e6, mesh.Triangles.Length);
        return Math.Max(1e-6 * bounds.Diagonal, PatchCloud.PatchesPerRadius * Math.Max(Math.Sqrt(area / budget), length / (8 * budget)));
    }

    /// <summary>
    /// Four times the width of the facets, so that they vanish, but no more than the shape's own curvature allows. The width is measured
    /// across creases, so long thin triangles count by their narrow side and flat parts not at all. A polyhedron has no facets to
    /// hide, and gets edges rounded by 3% of its size or its wall thickness.
    /// </summary>
    public static double Default(TriangleMesh mesh, int[] across, TriangleTree tree)
    {
        List<(double Width, double Radius, double Weight)> creases = [];
        int stride = 1 + across.Length / 200_000;
        for (int edge = 0; edge < across.Length; edge += stride % 3 == 0 ? stride + 1 : stride)
        {
            if (across[edge] >= 0 && mesh.Facet(edge / 3) is { HasArea: true } own && mesh.Facet(across[edge] / 3) is { HasArea: true } other
                && own.AreaNormal.AngleTo(other.AreaNormal) is > Flat and < Sharp and var angle)
            {
                double length = (own[edge + 1] - own[edge]).Norm, width = (own.AreaNormal.Norm + other.AreaNormal.Norm) / length;
                creases.Add((width, width / angle, length * angle));
            }
        }

        double size = tree.Bounds.Diagonal;
        if (creases.Sum(crease => crease.Weight) < 0.01 * size)
        {
            return Math.Min(0.03 * size, Math.Max(Thickness(mesh, tree, 0.03 * size), 4 * Least(mesh, tree.Bounds)));
        }

        // At a fixed ratio the facets would leave the same ripple in the curvature however fine the mesh, so the ratio grows slowly.
        double facets = Quantile(crease => crease.Width, 0.75), bend = Quantile(crease => crease.Radius, 0.5);
        double ratio = 4 * Math.Max(1, Math.Sqrt(Math.Min(Quantile(crease => crease.Radius, 0.25), size) / (10 * facets)));
        return Math.Min(Math.Min(ratio * facets, 1.5 * bend), 0.25 * size);

        double Quantile(Func<(double Width, double Radius, double Weight), double> value, double share)
        {
            double left = share * creases.Sum(crease => crease.Weight);
            return value(creases.OrderBy(value).First(crease => (left -= crease.Weight) <= 0));
        }
    }

    /// <summary>The least distance from some triangles to one that faces the other way, up to a limit.</summary>
    private static double Thickness(TriangleMesh mesh, TriangleTree tree, double limit)
    {
        for (int t = 0; t < mesh.Triangles.Length; t += 1 + mesh.Triangles.Length / 200)
        {
            if (mesh.Facet(t) is { HasArea: true } facet
                && tree.Nearest(facet.Centroid, limit, other => other.AreaNormal.AngleTo(-facet.AreaNormal) < 0.3) is { } hit)
            {
                limit = (hit.Point - facet.Centroid).Norm;
            }
        }

        return limit;
    }
}
