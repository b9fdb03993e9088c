namespace Curves.Numerics;

/// <summary>
/// A curve that stretches may be too short for its sketch. It is then fitted as a longer one, and stretched evenly to that.
/// </summary>
internal static class Pretension
{
    /// <summary>The length to fit a first curve at.</summary>
    /// <param name="drawing">The sketch, and its problem with the held points placed.</param>
    /// <param name="length">The curve's own length.</param>
    /// <param name="guide">The result to start from, if any.</param>
    /// <param name="factor">One of <see cref="FirstLengths.Guesses"/>. With none, a curve that can reach keeps its length.</param>
    public static double LengthToFit(Drawing drawing, double length, HermiteCurve? guide, double? factor)
    {
        var (problem, sketch, _) = drawing;
        if (!problem.Energy.Stretches || problem.Constraints.IsLengthFree)
        {
            return length;
        }

        var spans = HeldSpan.Of(problem.Constraints, sketch.IsClosed).Where(span => !span.Slides);
        double taut = spans.Select(span => span.Chord.Norm / span.Fraction).Append(0).Max();
        double drawn = guide is null ? sketch.Length : length * guide.StretchedLength() / guide.Length;
        bool reaches = factor is null && guide is null && taut <= length * (1 + Tolerances.Feasible / 10);
        return reaches ? length : (factor ?? 1) * Math.Max(taut, guide is null ? Math.Max(length, drawn) : drawn);
    }
}
