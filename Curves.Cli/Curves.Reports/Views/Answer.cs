namespace Curves.Reports;

/// <summary>How an answer should strike its reader.</summary>
internal enum Tone
{
    Plain,
    Good,
    Doubtful,
    Bad,
}

/// <summary>One of the four things that a report says first: the shape, the stability, the accuracy and the forces.</summary>
internal sealed record Answer(string Topic, string Verdict, string Detail, Tone Tone = Tone.Plain)
{
    public const string Shape = "Shape", Stability = "Stability", Accuracy = "Accuracy", Forces = "Forces";
}
