namespace Curves.Reports;

/// <summary>A named line of a plot.</summary>
internal sealed record Series(string Name, double[] X, double[] Y);

/// <summary>Lines over one axis.</summary>
internal sealed record Plot(string Title, string XLabel, params Series[] Lines)
{
    public bool LogY { get; init; }

    public bool LogX { get; init; }
}

/// <summary>Something that happened at a place on a plot's axis, or over a stretch of it.</summary>
internal sealed record Happening(string Label, double From, double To);
