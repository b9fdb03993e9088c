namespace Curves.Cli;

/// <summary>Writes the files that <c>--no-report</c> skips.</summary>
internal static class Viewing
{
    public static void Write(OutputFolder folder, ProblemFile file, Summary summary, Story story)
    {
        List<(double, string)> series = [];
        foreach (var frame in story.Frames)
        {
            if (frame.Load()?.State is { } state)
            {
                series.Add((frame.At, SavedStates.NameOf(frame.Number, "vtp")));
                folder.Write(series[^1].Item2, stream => VtkExport.WriteCurve(stream, state));
            }
        }

        folder.Write("curve.pvd", stream => VtkExport.WriteSeries(stream, series));
        if (story.Frames[^1].Load() is { State: { } last } pose)
        {
            folder.Write("curve.vtp", stream => VtkExport.WriteCurve(stream, last));
            folder.Write("curve.obj", ObjOf(pose.Curve));
            folder.Write("scene.glb", stream => GltfExport.Write(stream, pose));
        }

        WriteReport(folder, file, summary, story);
    }

    public static void WriteReport(OutputFolder folder, ProblemFile file, Summary summary, Story story) => folder.Write("report.html", Report.Page(file, summary, story));

    /// <summary>A polyline, segment by segment as most programs expect. <c>points</c> reads it back.</summary>
    private static string ObjOf(HermiteCurve curve)
    {
        Vec3[] points = [.. Sampling.Arclengths(curve).SkipLast(curve.IsClosed ? 1 : 0).Select(curve.PositionAt)];
        return "o curve\n" + string.Concat(points.Select(p => $"v {p.X} {p.Y} {p.Z}\n"))
            + string.Concat(Enumerable.Range(1, points.Length - (curve.IsClosed ? 0 : 1)).Select(i => $"l {i} {i % points.Length + 1}\n"));
    }
}
