namespace Curves.Domain;

/// <summary>Which triangles of a welded mesh meet at each edge.</summary>
internal static class Adjacency
{
    public const int Open = -1, Crowded = -2;

    /// <summary>For edge k of triangle t, at 3t + k, the same edge in the triangle across it, or <see cref="Open"/> or <see cref="Crowded"/>.</summary>
    public static int[] Of(TriangleMesh mesh)
    {
        var keys = new long[3 * mesh.Triangles.Length];
        int[] edges = [.. Enumerable.Range(0, keys.Length)], across = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            int from = mesh.Triangles[i / 3][i % 3], to = mesh.Triangles[i / 3][(i + 1) % 3];
            keys[i] = (long)Math.Min(from, to) << 32 | (uint)Math.Max(from, to);
        }

        Array.Sort(keys, edges);
        for (int start = 0, end = 0; start < keys.Length; start = end)
        {
            while (end < keys.Length && keys[end] == keys[start])
            {
                end++;
            }

            for (int i = start; i < end; i++)
            {
                across[edges[i]] = (end - start) switch { 1 => Open, 2 => edges[2 * start + 1 - i], _ => Crowded };
            }
        }

        return across;
    }
}
