namespace Curves.Domain;

/// <summary>A <c>curv</c> statement with what belongs to it, as the file has it.</summary>
/// <param name="Controls">Its line and control points.</param>
/// <param name="Basis">The words of the <c>cstype</c> before it.</param>
/// <param name="Degree">The <c>deg</c> before it.</param>
/// <param name="Range">The part of it that is meant.</param>
/// <param name="Parameters">The <c>parm u</c> after it: a B-spline's knots, or the ends of Bézier segments.</param>
internal sealed record ObjCurve(
    ObjElement Controls, string Basis, int Degree, (double From, double To) Range, List<double> Parameters)
{
    /// <summary>Above what CAD programs offer. A point costs the square of it.</summary>
    private const int HighestDegree = 32;

    private int Count => Controls.Indices.Length;

    public Nurbs ToNurbs(List<Vec3> vertices, Dictionary<int, double> weightOf)
    {
        if (Basis is not ("bspline" or "bezier" or "rat bspline" or "rat bezier"))
        {
            throw new ParseFailure(
                Controls.Line,
                $"This curv has the cstype {Remarks.Quote(Basis)}, which is not read.",
                $"Export it as a B-spline or a polyline.");
        }

        Require(Degree is >= 1 and <= HighestDegree && Degree < Count, $"has {Count} control points and the degree {Degree}");
        double[] knots = Basis.EndsWith("bezier", StringComparison.Ordinal) ? BezierKnots() : SplineKnots();
        bool rise = knots.Order().SequenceEqual(knots) && double.IsFinite(knots[^1] - knots[0]);
        Require(rise, $"has knots that do not rise");

        bool isRational = Basis.StartsWith("rat", StringComparison.Ordinal);
        double[] weights = [.. Controls.Indices.Select(index => isRational ? weightOf.GetValueOrDefault(index, 1) : 1)];
        Require(weights.All(weight => weight is > 1e-100 and < 1e100), $"has a weight that is not a positive number");

        // Blender gives the range of all knots, though a B-spline is defined only between those that have a full basis.
        double from = Math.Clamp(Range.From, knots[Degree], knots[Count]), to = Math.Clamp(Range.To, knots[Degree], knots[Count]);
        Require(Math.Abs(to - from) > 0, $"runs from {Range.From} to {Range.To}, where it has no length");
        Vec3[] points = [.. Controls.Indices.Select(index => vertices[index])];
        for (int i = 1; i < Count; i++)
        {
            bool mayJump = knots[i] == knots[i + Degree] && knots[i] > Math.Min(from, to) && knots[i] < Math.Max(from, to);
            Require(!mayJump || points[i - 1] == points[i], $"has a gap at the knot {knots[i]}");
        }

        return new(Degree, points, weights, knots, from, to);
    }

    /// <summary>Some programs leave out the first and the last knot, which have no effect.</summary>
    private double[] SplineKnots()
    {
        int needed = Count + Degree + 1, given = Parameters.Count;
        Require(given == needed || given == needed - 2, $"needs {needed} knots in parm u, and has {given}");
        return Parameters.Count == needed ? [.. Parameters] : [Parameters[0], .. Parameters, Parameters[^1]];
    }

    /// <summary>Bézier segments are a B-spline whose inner knots each occur as often as the degree.</summary>
    private double[] BezierKnots()
    {
        int segments = (Count - 1) / Degree;
        Require((Count - 1) % Degree == 0, $"has {Count} control points, which make no whole segments of degree {Degree}");
        int given = Parameters.Count;
        Require(given == segments + 1 || given == 0, $"needs {segments + 1} values in parm u, and has {given}");
        var (low, high) = (Math.Min(Range.From, Range.To), Math.Max(Range.From, Range.To));
        double[] ends = Parameters.Count > 0
            ? [.. Parameters]
            : [.. Enumerable.Range(0, segments + 1).Select(k => double.Lerp(low, high, (double)k / segments))];
        return [ends[0], .. ends.SelectMany(end => Enumerable.Repeat(end, Degree)), ends[^1]];
    }

    private void Require(bool holds, FormattableString fault)
    {
        if (!holds)
        {
            throw new ParseFailure(
                Controls.Line,
                $"This curv {FormattableString.Invariant(fault)}.",
                $"Check that the file is whole, and export it again.");
        }
    }
}
