namespace Curves.Cli;

/// <summary>A frame that was loaded and measured.</summary>
internal sealed record Shot(Frame Frame, Survey Survey);

/// <summary>Writes the files that <c>--no-report</c> skips.</summary>
internal static class Viewing
{
    public static void Write(OutputFolder folder, ProblemFile file, Summary summary, Story story)
    {
        List<Frame> series = [];
        var kept = new Thinned<Shot>(Story.MostFrames + 1);
        foreach (var shot in Shots(story.Frames))
        {
            folder.Write(SavedStates.NameOf(shot.Frame.Number, "vtp"), stream => VtkExport.WriteCurve(stream, shot.Survey));
            series.Add(shot.Frame);
            kept.Add(shot);
        }

        var (shots, last) = (kept.Items, kept.Items[^1].Survey);
        var stage = new Stage(shots.ConvertAll(shot => shot.Survey.Pose));
        var figurines = stage.Figurines(new(last, stage.Gauge, Scene.Fine));
        folder.Write("curve.pvd", stream => VtkExport.WriteSeries(stream, series));
        folder.Write("curve.vtp", stream => VtkExport.WriteCurve(stream, last));
        folder.Write("curve.obj", stream => ObjExport.Write(stream, last));
        folder.Write("scene.vtp", stream => VtkExport.WriteScene(stream, figurines));
        folder.Write("scene.glb", stream => GltfExport.Write(stream, figurines, stage.Region.Centre));
        folder.Write("report.html", stream => Report.Write(stream, file, summary, story, shots, stage));
    }

    public static void WriteReport(OutputFolder folder, ProblemFile file, Summary summary, Story story)
    {
        List<Shot> shots = [.. Shots(story.Frames.Thin(Story.MostFrames + 1))];
        var stage = shots.Count > 0 ? new Stage(shots.ConvertAll(shot => shot.Survey.Pose)) : null;
        folder.Write("report.html", stream => Report.Write(stream, file, summary, story, shots, stage));
    }

    private static IEnumerable<Shot> Shots(List<Frame> frames)
    {
        foreach (var frame in frames)
        {
            if (frame.Load() is { } pose)
            {
                yield return new(frame, new(pose));
            }
        }
    }
}
