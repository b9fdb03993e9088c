namespace Curves.Domain;

/// <summary>Triangles joined by edges. The vote is positive if the first of them came facing the right way.</summary>
internal sealed record MeshPart(List<int> Triangles, Box Box, double Area, bool IsClosed, double Vote);

/// <summary>
/// Turns the faces of a welded mesh one way. A closed part faces out of the solid that it bounds, so the wall of a cavity faces into
/// the cavity. An open part faces the way that most of its area did.
/// </summary>
internal static class Orientation
{
    /// <summary>Only the largest parts are tried as containers of others.</summary>
    private const int MostContainers = 64;

    public static (TriangleMesh Mesh, int[] Across, MeshPart[] Parts) Oriented(TriangleMesh mesh, int[] across)
    {
        var signs = new sbyte[mesh.Triangles.Length];
        List<MeshPart> parts = [];
        for (int seed = 0; seed < signs.Length; seed++)
        {
            if (signs[seed] == 0)
            {
                parts.Add(Flood(mesh, across, signs, seed));
            }
        }

        MeshPart[] containers =
            [.. parts.Where(part => part.IsClosed).OrderByDescending(part => part.Box.Diagonal).Take(MostContainers)];
        Triangle[] triangles = [.. mesh.Triangles];
        foreach (var part in parts)
        {
            bool isCavity = containers.Contains(part)
                && containers.Count(other => other != part && Contains(mesh, signs, other, part)) % 2 == 1;
            int wanted = (part.Vote < 0) == isCavity ? 1 : -1;
            foreach (int t in part.Triangles.Where(t => signs[t] != wanted))
            {
                triangles[t] = new(triangles[t].A, triangles[t].C, triangles[t].B);
            }
        }

        // A triangle that is turned over lists its edges backward.
        int Renumbered(int edge) => edge < 0 || triangles[edge / 3] == mesh.Triangles[edge / 3] ? edge : edge + 2 - 2 * (edge % 3);
        var turned = new int[across.Length];
        for (int edge = 0; edge < across.Length; edge++)
        {
            turned[Renumbered(edge)] = Renumbered(across[edge]);
        }

        return (new([.. mesh.Vertices], triangles), turned, [.. parts]);
    }

    /// <summary>Gives each triangle that is joined to a seed the sign that turns it the seed's way.</summary>
    private static MeshPart Flood(TriangleMesh mesh, int[] across, sbyte[] signs, int seed)
    {
        List<int> found = [];
        Queue<int> broad = new([seed]), slivers = [];
        (signs[seed], var box, var origin) = (1, Box.Empty, mesh.Facet(seed).A);
        double area = 0, signedArea = 0, volume = 0, rim = 0;

        // A sliver that lies in a crack may have both of its neighbours on one side, so it is the last to pass a sign on.
        while (broad.TryDequeue(out int t) || slivers.TryDequeue(out t))
        {
            found.Add(t);
            var facet = mesh.Facet(t);
            var normal = facet.AreaNormal;
            area += normal.Norm;
            signedArea += signs[t] * normal.Norm;
            volume += signs[t] * normal.Dot(facet.A - origin);
            box = box.With(facet.A).With(facet.B).With(facet.C);
            for (int k = 0; k < 3; k++)
            {
                int other = across[3 * t + k];
                rim += other < 0 ? (facet[k + 1] - facet[k]).Norm : 0;
                if (other >= 0 && signs[other / 3] == 0)
                {
                    // Two triangles agree if they run through their common edge in opposite directions.
                    var next = mesh.Facet(other / 3);
                    bool agree = (facet[k + 1] - facet[k]).Dot(next[other + 1] - next[other]) < 0;
                    signs[other / 3] = (sbyte)(agree ? signs[t] : -signs[t]);
                    (next.IsSliver ? slivers : broad).Enqueue(other / 3);
                }
            }
        }

        // Small holes, as in a scan, still leave it plain which side is in. No hole has more area than a circle as long as all rims.
        bool closed = rim * rim / (4 * Math.PI) < 0.05 * area;
        return new(found, box, area, closed, closed ? volume : signedArea);
    }

    private static bool Contains(TriangleMesh mesh, sbyte[] signs, MeshPart outer, MeshPart inner) =>
        outer.Box.With(inner.Box) == outer.Box && Enumerable.Range(0, 3).All(k =>
        {
            var point = mesh.Facet(inner.Triangles[k * inner.Triangles.Count / 3]).Centroid;
            return Math.Abs(outer.Triangles.Sum(t => signs[t] * mesh.Facet(t).SolidAngle(point))) > 2 * Math.PI;
        });
}
