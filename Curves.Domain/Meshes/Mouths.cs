namespace Curves.Domain;

/// <summary>Tells a solid with a few holes, such as a scan, from a sheet, a cup or a tube, which has no inside.</summary>
internal static class Mouths
{
    /// <summary>The share of the area that a solid's holes may have in all.</summary>
    private const double OfArea = 0.05;

    /// <summary>A tube of area A and volume V has the bore π (2V/A)². A hole that is not well below that is a mouth.</summary>
    private const double OfBore = 0.3;

    public static bool AreNone(TriangleMesh mesh, int[] across, double area)
    {
        var (volume, origin) = (0.0, mesh.Vertices[0]);
        for (int t = 0; t < mesh.Triangles.Length; t++)
        {
            volume += mesh.Facet(t).AreaNormal.Dot(mesh.Facet(t).A - origin) / 3;
        }

        var holes = Areas(mesh, across);
        double bore = Math.PI * Math.Pow(2 * volume / area, 2);
        return volume > 0 && holes.Sum() <= OfArea * area && holes.TrueForAll(hole => hole <= OfBore * bore);
    }

    /// <summary>The area that each connected run of open edges spans.</summary>
    private static List<double> Areas(TriangleMesh mesh, int[] across)
    {
        Dictionary<int, int> parents = [];
        List<(int From, int To)> rim = [];
        for (int edge = 0; edge < across.Length; edge++)
        {
            if (across[edge] == Adjacency.Open)
            {
                rim.Add((mesh.Triangles[edge / 3][edge % 3], mesh.Triangles[edge / 3][(edge + 1) % 3]));
                parents[Root(rim[^1].From)] = Root(rim[^1].To);
            }
        }

        Dictionary<int, Vec3> spans = [];
        foreach (var (from, to) in rim)
        {
            var fan = new Facet(mesh.Vertices[Root(from)], mesh.Vertices[from], mesh.Vertices[to]);
            spans[Root(from)] = spans.GetValueOrDefault(Root(from)) + fan.AreaNormal;
        }

        return [.. spans.Values.Select(span => span.Norm)];

        int Root(int vertex)
        {
            while (parents.TryGetValue(vertex, out int parent) && parent != vertex)
            {
                parents[vertex] = parents.GetValueOrDefault(parent, parent);
                vertex = parents[vertex];
            }

            return vertex;
        }
    }
}
