namespace Curves.Numerics;

/// <summary>A limit point or a change of stability.</summary>
/// <param name="Event">Its kind, and its value on the finest meshes.</param>
/// <param name="Length">Its arclength within its step.</param>
/// <param name="Point">The state there, on the step's meshes.</param>
/// <param name="Finest">The same on the finest.</param>
/// <param name="Coarser">The same on those before, if there are any.</param>
/// <param name="Index">The index of the eigenvalue that passes zero.</param>
internal sealed record CriticalPoint(
    LocatedEvent Event, double Length, BranchPoint Point, BranchPoint Finest, BranchPoint? Coarser, int Index);

/// <summary>Locates the events within a step: as roots of dλ/ds, and of the eigenvalues that change sign.</summary>
/// <remarks>A mesh that suits an equilibrium may be blind to its modes, so each is found again on halved meshes until two agree.</remarks>
internal sealed class CriticalPoints(PathFollower follower, Stride stride)
{
    private const int MostHalvings = 4;

    /// <summary>Beyond this share of its most elements, a mesh's eigenvalues lose more to rounding than they gain.</summary>
    private const double Finest = 1.0 / 8;

    /// <summary>Halving a mesh leaves about this share of the difference that it makes.</summary>
    private const double Left = 1.0 / 15;

    /// <summary>The share of the step to which a root is bracketed, and within which it is looked for again.</summary>
    private const double Precision = 2e-4, Near = 5e-3;

    /// <summary>In the order met, and lazily. A multiple eigenvalue is one event.</summary>
    public IEnumerable<CriticalPoint> All()
    {
        var (before, after) = stride.Modes;
        if (stride.Turns)
        {
            // Beside a symmetry the tangent is blurred, so the parameter itself must turn back too.
            var fold = Located(BranchEvent.LimitPoint, Math.Min(before, after), OfSlope);
            double Beyond(Station end) => stride.To.Tangent.Value * (end.Value - fold.Point.Value) + Allowed(fold.Point);
            return fold is not null && Beyond(stride.From) >= 0 && Beyond(stride.To) >= 0 ? [fold] : [];
        }

        return Crossings(after > before ? Enumerable.Range(before, after - before) : Enumerable.Range(after, before - after).Reverse());
    }

    private IEnumerable<CriticalPoint> Crossings(IEnumerable<int> indices)
    {
        CriticalPoint? last = null;
        foreach (int index in indices)
        {
            // An eigenvalue that vanishes with the one before is the same event.
            var eigenvalue = OfEigenvalue(index);
            bool isSame = last is not null && Math.Abs(eigenvalue(last.Point) / eigenvalue(stride.To.Point) ?? 1) <= 10 * Precision;
            if (!isSame && Located(BranchEvent.StabilityChange, index, eigenvalue) is { } point
                && !(Math.Abs(point.Event.Value - last?.Event.Value ?? double.NaN) <= 10 * Allowed(point.Point)))
            {
                yield return last = point;
            }
        }
    }

    private double Allowed(BranchPoint point) => point.Goal.Tolerances.Energy * Math.Max(Math.Abs(point.Value), 0.01 * stride.Scale.Range);

    private double? OfSlope(BranchPoint point) =>
        -stride.To.Tangent.Value * follower.StationAt(point, Heading.Between(stride.From.Point, stride.To.Point), stride.Scale)?.Slope(
            stride.Scale);

    /// <summary>
    /// Symmetries have eigenvalues that stay at zero. The one that crosses is above them on one side, and below on the other.
    /// </summary>
    private Func<BranchPoint, double?> OfEigenvalue(int index)
    {
        int neutral = Math.Min(NeutralModes(stride.From.Point), NeutralModes(stride.To.Point));
        int sign = Math.Sign(stride.Modes.After - stride.Modes.Before);
        return point =>
        {
            using var stability = new Stability(point.Structure, point.Level.IndicatedEnergy, isSymmetrised: true, isUnbiased: true);
            double least = neutral > 0 ? Tolerances.Neutral + stability.Blur : Tolerances.LeastShift;
            double own = stability.Spectrum.Eigenvalue(index, least);
            return sign * (own == 0 && neutral > 0 ? stability.Spectrum.Eigenvalue(index + neutral, least) : own);
        };
    }

    private static int NeutralModes(BranchPoint point)
    {
        using var stability = new Stability(point.Structure, point.Level.IndicatedEnergy, isSymmetrised: true, isUnbiased: true);
        double least = Tolerances.Neutral + stability.Blur;
        return stability.Spectrum.CountBelow(-least) - stability.Spectrum.CountBelow(least) ?? 0;
    }

    /// <summary>Null if it is not there on finer meshes, and so was the mesh's doing.</summary>
    private CriticalPoint? Located(BranchEvent kind, int index, Func<BranchPoint, double?> function)
    {
        var (from, scale) = (stride.From, stride.Scale);
        Sample? Root(Station start, double low, double high) => Roots.Of(
            length => follower.Along(start, length, scale) is { } point && function(point) is { } value ? new(length, value, point) : null,
            low,
            high,
            Precision * stride.Length);
        if (Root(from, 0, stride.Length) is not { } first)
        {
            return null;
        }

        // The error falls like h⁴, and what extrapolation leaves of it is a small part again.
        var (root, coarser, change) = (first, (Sample?)null, double.PositiveInfinity);
        for (int halvings = 0; halvings < MostHalvings && Left * change > 4 * Allowed(root.Point); halvings++)
        {
            bool hasRoom = from.Point.Structure.Members.All(member => 2 * member.Curve.Elements <= Finest * MeshLimit.Of(member));
            var halved = hasRoom ? Remeshing.Halved(from.Point.Structure) : null;
            var start = halved is null ? null : follower.StationAt(follower.Corrected(from.Point.With(halved), scale), from.Tangent, scale);
            var next = start is null ? null : Root(start, root.At - Near * stride.Length, root.At + Near * stride.Length);
            if (start is not null && next is null && halvings == 0 && kind == BranchEvent.StabilityChange)
            {
                return null;
            }

            // Where the change does not fall, rounding has taken over.
            if (next is null || Math.Abs(next.Value - root.Value) > change)
            {
                break;
            }

            (from, coarser, change, root) = (start!, root, Math.Abs(next.Value - root.Value), next);
        }

        double value = first.Point.Goal.Elements is null ? root.Value + (Left * (root.Value - coarser?.Value) ?? 0) : first.Value;
        return new(new(kind, value), first.At, first.Point, root.Point, coarser?.Point, index);
    }
}
