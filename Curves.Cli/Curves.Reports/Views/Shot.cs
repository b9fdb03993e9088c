namespace Curves.Reports;

/// <summary>A frame that was loaded and measured.</summary>
internal sealed record Shot(Frame Frame, Survey Survey)
{
    /// <summary>As many of a story's frames as a report shows.</summary>
    public static List<Shot> ShownOf(Story story) =>
        [.. AllOf(story.Frames.Thin(Story.MostFramesOf(story.Frames.LastOrDefault()?.Load()?.All.Length ?? 1) + 1))];

    /// <summary>The stage that holds them all; null if there are none.</summary>
    public static Stage? StageOf(List<Shot> shots) => shots.Count > 0 ? new(shots.ConvertAll(shot => shot.Survey.Pose)) : null;

    /// <summary>Those that can still be loaded, lazily.</summary>
    public static IEnumerable<Shot> AllOf(List<Frame> frames)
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
