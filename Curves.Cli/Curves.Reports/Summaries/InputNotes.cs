using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells in a summary what was made of the user's files and points.</summary>
internal static class InputNotes
{
    private const double NotableExcess = 0.05;

    public static void AddSmoothing(Summary summary, CurveState state)
    {
        summary.Json["sketch_smoothing"] = state.SketchSmoothing;
        if (state.SketchSmoothing > 0)
        {
            summary.Lines.Add(("sketch", $"moved by at most {state.SketchSmoothing:G2} to smooth its noise or its corners"));
        }
    }

    /// <summary>The length is that which the curve was given; null if no curve was made.</summary>
    public static void AddTo(Summary summary, Job job, double? length)
    {
        foreach (var note in job.Notes)
        {
            summary.Lines.Add(("read", $"{Path.GetFileName(note.Path)}: {note.Account}"));
            summary.Warnings.AddRange(note.Warnings.Select(warning => $"{note.Path}: {warning}"));
        }

        if (job.Notes.Count > 0)
        {
            summary.Json["inputs"] = new JsonArray(
                [.. job.Notes.Select(note => new JsonObject { ["file"] = Path.GetFileName(note.Path), ["read"] = note.Account })]);
        }

        double? polyline = job.Sketch.WithPolylineLength().Match(sketch => sketch.Length, _ => null);
        bool isAsSketched = job.Sketch.Length is null && !job.Problem.Constraints.IsLengthFree;
        if (isAsSketched && length / polyline - 1 is > NotableExcess and var excess)
        {
            string path = job.Problem.Constraints.Surface is null ? "smooth curve" : "smooth curve on the surface";
            summary.Warnings.Add(
                $"The {path} through the points has the length {length:G7}, which is {100 * excess:F0}% longer than the straight "
                + $"segments between them. Set length = \"polyline\" for their {polyline:G7}, or give the length as a number.");
        }
    }
}
