namespace Curves.Numerics;

/// <summary>The mesh of a given number of elements.</summary>
internal static class EvenMesh
{
    /// <summary>As even as it can be with a node at each pin and point force, where the solution is not smooth.</summary>
    public static Partition Of(Problem problem, double length, int elements)
    {
        List<double> marks = [0, 1];
        foreach (var mark in Marks.Of(problem, 1))
        {
            bool hasRoom = marks.TrueForAll(other => Math.Abs(other - mark.At) > 0.2 / elements) && marks.Count <= elements;
            if (hasRoom || (mark.IsHeld && !marks.Contains(mark.At)))
            {
                marks.Add(mark.At);
            }
        }

        marks.Sort();
        elements = Math.Max(elements, marks.Count - 1);
        if (marks.TrueForAll(mark => Math.Abs(mark * elements - Math.Round(mark * elements)) < 1e-9))
        {
            return Partition.Uniform(length, elements);
        }

        // Start below each stretch's share, then give each further element to the stretch with the longest ones.
        int[] counts = [.. marks.Zip(marks.Skip(1), (from, to) => Math.Max(1, (int)((to - from) * (elements - marks.Count))))];
        for (int left = elements - counts.Sum(); left > 0; left--)
        {
            counts[Enumerable.Range(0, counts.Length).MaxBy(i => (marks[i + 1] - marks[i]) / counts[i])]++;
        }

        var points = counts.SelectMany((count, i) =>
            Enumerable.Range(0, count).Select(k => double.Lerp(marks[i], marks[i + 1], (double)k / count)));
        return new([.. points.Select(fraction => length * fraction), length]);
    }
}
