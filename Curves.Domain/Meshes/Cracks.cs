namespace Curves.Domain;

/// <summary>
/// Joins open edges that run side by side, as between the faces of a CAD export or the loose triangles of a soup.
/// </summary>
internal static class Cracks
{
    /// <summary>
    /// A crack is narrow beside the mesh, so that any smoothing closes it, and beside the triangle, so that a strip keeps both
    /// rims.
    /// </summary>
    private const double OfMesh = 1e-3, OfTriangle = 0.2;

    /// <summary>The least cosine between the two sides of a crack.</summary>
    private const double Parallel = 0.95;

    /// <summary>
    /// Enters in an <see cref="Adjacency"/> the edge that lies beside the middle of each open one. It gives the widest crack.
    /// </summary>
    public static double Stitch(TriangleMesh mesh, int[] across)
    {
        List<int> bordering = [];
        for (int t = 0; t < mesh.Triangles.Length; t++)
        {
            if (across.AsSpan(3 * t, 3).Contains(Adjacency.Open))
            {
                bordering.Add(t);
            }
        }

        var tree = new TriangleTree(mesh, bordering);
        double widest = 0, limit = tree.IsEmpty ? 0 : OfMesh * Box.Around(mesh.Vertices).Diagonal;
        int[] given = tree.IsEmpty ? across : [.. across];
        for (int edge = 0; edge < across.Length && !tree.IsEmpty; edge++)
        {
            if (given[edge] == Adjacency.Open && Beside(mesh, tree, given, edge, limit) is ( >= 0 and var other, var width))
            {
                (across[edge], widest) = (other, Math.Max(widest, width));
                across[other] = across[other] == Adjacency.Open ? edge : across[other];
            }
        }

        return widest;
    }

    /// <summary>
    /// The best edge is the nearest in heights of its own triangle, so that a sliver within the crack is passed over.
    /// </summary>
    private static (int Edge, double Width) Beside(TriangleMesh mesh, TriangleTree tree, int[] across, int edge, double limit)
    {
        var own = mesh.Facet(edge / 3);
        Vec3 along = own[edge + 1] - own[edge], middle = own[edge] + 0.5 * along;
        double reach = Math.Min(limit, OfTriangle * Math.Min(Height(own, along), along.Norm));
        var best = (Edge: Adjacency.Open, Width: 0.0, Share: double.PositiveInfinity);
        tree.Overlapping(new Box(middle - new Vec3(reach, reach, reach), middle + new Vec3(reach, reach, reach)), (triangle, facet) =>
        {
            for (int k = 0; k < 3 && triangle != edge / 3; k++)
            {
                Vec3 side = facet[k + 1] - facet[k], offset = middle - facet[k];
                double width = (offset - Math.Clamp(offset.Dot(side) / side.NormSquared, 0, 1) * side).Norm;
                bool isBeside = width < reach && Math.Abs(side.Dot(along)) > Parallel * side.Norm * along.Norm;
                if (isBeside && across[3 * triangle + k] == Adjacency.Open && width / Height(facet, side) < best.Share)
                {
                    best = (3 * triangle + k, width, width / Height(facet, side));
                }
            }
        });
        return (best.Edge, best.Width);
    }

    private static double Height(Facet facet, Vec3 side) => 2 * facet.AreaNormal.Norm / side.Norm;
}
