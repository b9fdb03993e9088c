namespace Curves.Reports;

/// <summary>A frame that was loaded and measured.</summary>
internal sealed record Shot(Frame Frame, Survey Survey)
{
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
