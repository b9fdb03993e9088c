namespace Curves.Cli;

/// <summary>
/// Writes the files that <c>--no-report</c> skips. One that cannot hold its numbers is left out with a warning.
/// </summary>
internal sealed class Viewing(OutputFolder folder, Summary summary)
{
    public static void Write(OutputFolder folder, ProblemSource file, Summary summary, Story story)
    {
        var viewing = new Viewing(folder, summary);
        if (viewing.Begin())
        {
            var (shots, stage) = viewing.Export(story);
            viewing.WritePage(file, story, shots, stage);
        }
    }

    public static void WriteReport(OutputFolder folder, ProblemSource file, Summary summary, Story story)
    {
        var viewing = new Viewing(folder, summary);
        if (viewing.Begin())
        {
            var shots = Shot.ShownOf(story);
            viewing.WritePage(file, story, shots, Shot.StageOf(shots));
        }
    }

    /// <summary>Whether the results can be shown.</summary>
    private bool Begin()
    {
        // What has interrupted the run may soon kill it, and these files take the longest.
        if (summary.IsInterrupted)
        {
            summary.Save(folder);
        }

        return summary.CheckFinite(folder.IncompleteTables);
    }

    private (List<Shot> Shots, Stage Stage) Export(Story story)
    {
        List<Frame> series = [];
        Thinned<Shot>? kept = null;
        foreach (var shot in Shot.AllOf(story.Frames))
        {
            string name = Frame.FileOf(shot.Frame.Number, "vtp");
            if (TryWrite(name, stream => VtkExport.WriteCurve(stream, shot.Survey), "A state of curve.pvd"))
            {
                series.Add(shot.Frame);
            }

            (kept ??= new(Story.MostFramesOf(shot.Survey.Pose.All.Length) + 1)).Add(shot);
        }

        var (shots, last) = (kept!.Items, kept.Items[^1].Survey);
        var stage = new Stage(shots.ConvertAll(shot => shot.Survey.Pose));
        var figurines = stage.Figurines(new(last, stage.Gauge, Scene.Fine));
        TryWrite("curve.pvd", stream => VtkExport.WriteSeries(stream, series));
        TryWrite("curve.vtp", stream => VtkExport.WriteCurve(stream, last));
        TryWrite("curve.obj", stream => ObjExport.Write(stream, last));
        TryWrite("scene.vtp", stream => VtkExport.WriteScene(stream, figurines));
        TryWrite("scene.glb", stream => GltfExport.Write(stream, figurines, stage.Region));
        return (shots, stage);
    }

    private void WritePage(ProblemSource file, Story story, List<Shot> shots, Stage? stage)
    {
        const string Name = "report.html";
        if (!TryWrite(Name, stream => ReportPage.Write(stream, file.Name, file, summary, story, shots, stage), "The report's view"))
        {
            folder.Write(Name, stream => ReportPage.Write(stream, file.Name, file, summary, story, shots, stage: null));
        }
    }

    private bool TryWrite(string name, Action<Stream> write, string? title = null)
    {
        try
        {
            folder.Write(name, write);
            return true;
        }
        catch (NumberRangeException failure)
        {
            string warning =
                $"{title ?? name} is left out, as {failure.Message}. {NumberRangeException.Remedy} The other results are whole.";
            summary.Warnings.AddRange(summary.Warnings.Contains(warning) ? [] : [warning]);
            return false;
        }
    }
}
