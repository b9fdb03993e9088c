namespace Curves.Domain;

/// <summary>
/// Turns the faces of a welded mesh one way. A closed part faces out of the solid that it bounds, so the wall of a cavity faces into
/// the cavity. An open part faces the way that most of its area did.
/// </summary>
internal static class Orientation
{
    /// <summary>Only the largest parts are tried as containers of others.</summary>
    private const int MostContainers = 64;

    public static TriangleMesh Oriented(TriangleMesh mesh)
    {
        int[] across = Adjacency.Of(mesh);
        var signs = new sbyte[mesh.Triangles.Length];
        List<Part> parts = [];
        for (int seed = 0; seed < signs.Length; seed++)
        {
            if (signs[seed] == 0)
            {
                parts.Add(Flood(mesh, across, signs, seed));
            }
        }

        Part[] containers = [.. parts.Where(part => part.IsClosed).OrderByDescending(part => part.Box.Diagonal).Take(MostContainers)];
        Triangle[] triangles = [.. mesh.Triangles];
        foreach (var part in parts)
        {
            bool isCavity = containers.Contains(part) && containers.Count(other => other != part && Contains(mesh, signs, other, part)) % 2 == 1;
            int wanted = (part.Vote < 0) == isCavity ? 1 : -1;
            foreach (int t in part.Triangles.Where(t => signs[t] != wanted))
            {
                triangles[t] = new(triangles[t].A, triangles[t].C, triangles[t].B);
            }
        }

        return new([.. mesh.Vertices], triangles);
    }

    /// <summary>Gives each triangle that is joined to a seed the sign that turns it the seed's way.</summary>
    private static Part Flood(TriangleMesh mesh, int[] across, sbyte[] signs, int seed)
    {
        List<int> found = [seed];
        (signs[seed], var box, var origin) = (1, Box.Empty, mesh.Facet(seed).A);
        double area = 0, signedArea = 0, volume = 0, rim = 0;
        for (int i = 0; i < found.Count; i++)
        {
            int t = found[i];
            var facet = mesh.Facet(t);
            var normal = facet.AreaNormal;
            (area, signedArea, volume) = (area + normal.Norm, signedArea + signs[t] * normal.Norm, volume + signs[t] * normal.Dot(facet.A - origin));
            box = box.With(facet.A).With(facet.B).With(facet.C);
            for (int k = 0; k < 3; k++)
            {
                int other = across[3 * t + k];
                rim += other < 0 ? (facet[k + 1] - facet[k]).Norm : 0;
                if (other >= 0 && signs[other / 3] == 0)
                {
                    // Two triangles agree if they run through their common edge in opposite directions.
                    signs[other / 3] = (sbyte)(mesh.Triangles[t][k] == mesh.Triangles[other / 3][other % 3] ? -signs[t] : signs[t]);
                    found.Add(other / 3);
                }
            }
        }

        // Small holes, as in a scan, still leave it plain which side is in. No hole has more area than a circle as long as all rims.
        bool closed = rim * rim / (4 * Math.PI) < 0.05 * area;
        return new(found, box, closed, closed ? volume : signedArea);
    }

    private static bool Contains(TriangleMesh mesh, sbyte[] signs, Part outer, Part inner) =>
        outer.Box.With(inner.Box) == outer.Box && Enumerable.Range(0, 3).All(k =>
        {
            var point = mesh.Facet(inner.Triangles[k * inner.Triangles.Count / 3]).Centroid;
            return Math.Abs(outer.Triangles.Sum(t => signs[t] * mesh.Facet(t).SolidAngle(point))) > 2 * Math.PI;
        });

    /// <summary>Triangles joined by edges. The vote is positive if the seed's way is the right one.</summary>
    private sealed record Part(List<int> Triangles, Box Box, bool IsClosed, double Vote);
}
