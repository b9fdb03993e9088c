namespace Curves.Properties;

/// <summary>Closed paths on the cubic lattice.</summary>
internal static class Lattice
{
    private static readonly Vec3[] Steps = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ];

    /// <summary>A random grid diagram: it visits each row and each column once, and columns pass over rows.</summary>
    public static List<Vec3> Grid(Draw draw)
    {
        int size = 6 + draw.Below(6);
        int[] Shuffled() => [.. Enumerable.Range(0, size).OrderBy(_ => draw.Between(0, 1))];
        var (columns, rows) = (Shuffled(), Shuffled());
        List<Vec3> path = [];
        for (int k = 0; k < size; k++)
        {
            int next = (k + 1) % size;
            Walk(new(columns[k], rows[k], 0), new(columns[next], rows[k], 0));
            Walk(new(columns[next], rows[k], 1), new(columns[next], rows[next], 1));
        }

        return path;

        void Walk(Vec3 from, Vec3 to) =>
            path.AddRange(Enumerable.Range(0, (int)(to - from).Norm + 1).Select(i => from + i * ((to - from) / (to - from).Norm)));
    }

    /// <summary>
    /// Slides sides across squares, which keeps the knot type (the BFACF moves). One that lengthens the path has a chance.
    /// </summary>
    public static List<Vec3> Shaken(List<Vec3> start, Draw draw, double growth)
    {
        const int Moves = 20_000, Longest = 140;
        List<Vec3> path = [.. start];
        HashSet<Vec3> taken = [.. path];
        for (int move = 0; move < Moves; move++)
        {
            int i = draw.Below(path.Count);
            Vec3 step = draw.OneOf(Steps), a = path[i], b = At(i + 1);
            bool foldsA = At(i - 1) == a + step, foldsB = At(i + 2) == b + step;
            bool isFree = step.Dot(b - a) == 0 && (foldsA || !taken.Contains(a + step)) && (foldsB || !taken.Contains(b + step));
            if (isFree && (foldsA || foldsB || (path.Count < Longest && draw.Chance(0.3 * growth))))
            {
                Vec3[] way = [.. foldsA ? Array.Empty<Vec3>() : [a, a + step], .. foldsB ? Array.Empty<Vec3>() : [b + step, b]];
                path = [.. way, .. Enumerable.Range(i + 2, path.Count - 2).Select(At)];
                taken = [.. path];
            }
        }

        return path;

        Vec3 At(int index) => path[(index + path.Count) % path.Count];
    }
}
