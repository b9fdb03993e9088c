namespace Curves.Benchmarks;

/// <summary>Loading a large mesh of the torus and solving on it, as a whole process with its report.</summary>
internal static class LargeMeshes
{
    public static IEnumerable<Row> Measure()
    {
        var (small, large) = (Solve(100_000, "obj"), Solve(1_000_000, "obj"));
        foreach (var (format, run) in new[] { ("OBJ", large), ("binary STL", Solve(1_000_000, "stl")) })
        {
            yield return new(
                $"a million triangles from {format}, load and solve", $"{run.Seconds:F1} s, {run.PeakBytes >> 20} MB",
                "10 s, 1 GB", run.Seconds < 10 && run.PeakBytes < 1e9);
        }

        var (time, memory) = (large.Seconds / small.Seconds, (double)large.PeakBytes / small.PeakBytes);
        yield return new(
            "from 100,000 triangles to a million",
            $"{time:F1}× the time, {memory:F1}× the memory",
            "about 10× at most",
            Math.Max(time, memory) <= 11);
    }

    private static Finished Solve(int triangles, string format)
    {
        var torus = Meshes.Torus(triangles);
        string mesh = format == "obj" ? Programs.Write("torus.obj", torus.Obj()) : Programs.Write("torus.stl", torus.BinaryStl());
        return Programs.Curves("solve", Programs.Write("mesh.toml", $$"""
            surface = { kind = "mesh", file = "{{mesh}}" }
            curve = { x = "sin(t)*(2 + sin(2*t))", y = "cos(t)*(2 + sin(2*t))", z = "cos(2*t)", t = [0, "2*pi"], closed = true }
            """));
    }
}
