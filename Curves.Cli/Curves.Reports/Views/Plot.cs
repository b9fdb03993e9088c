namespace Curves.Reports;

/// <summary>How a line is drawn.</summary>
internal enum Stroke
{
    /// <summary>As its place among the lines suggests.</summary>
    Any,
    Solid,
    Dashed,
    Dotted,
    Marks,
}

/// <summary>A named line of a plot.</summary>
internal sealed record Series(string Name, double[] X, double[] Y, Stroke Stroke = Stroke.Any);

/// <summary>Lines over one axis.</summary>
internal sealed record Plot(string Title, string XLabel, params Series[] Lines)
{
    public bool LogY { get; init; }

    public bool LogX { get; init; }

    /// <summary>What its second axis shows, if its first is not that of the run.</summary>
    public string? YLabel { get; init; }
}

/// <summary>Something that happened at a place on a plot's axis, or over a stretch of it.</summary>
internal sealed record Happening(string Label, double From, double To);
