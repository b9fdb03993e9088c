namespace Curves.Numerics;

/// <summary>A step along a branch.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Length">Its arclength, as it was predicted.</param>
/// <param name="Scale">The units of that.</param>
internal sealed record Stride(Station From, Station To, double Length, PathScale Scale)
{
    /// <summary>Whether the parameter turns back within it.</summary>
    public bool Turns { get; init; }

    /// <summary>The unstable modes before it and after it.</summary>
    public (int Before, int After) Modes { get; init; }
}

/// <summary>Follows a branch by arclength, with a predictor and a corrector, on meshes that suit it.</summary>
internal sealed class PathFollower(Family family, double range)
{
    /// <summary>
    /// The longest step and the shortest, in the units of a <see cref="PathScale"/>, and the most that one may turn a tangent.
    /// </summary>
    private const double Longest = 0.3, Shortest = 1e-4, LargestTurn = 0.3;

    /// <summary>The share of the predictor that the corrector may have, and the length that it may have in any case.</summary>
    private const double Curved = 0.2, Blur = 2e-3;

    private const int MostCorrections = 12;

    /// <summary>The lazy sequence of steps from a point on. It ends at the target, or where no step can be taken.</summary>
    /// <param name="first">The point.</param>
    /// <param name="onward">The direction to set out in.</param>
    /// <param name="extent">How far the shape has changed along the branch so far.</param>
    /// <param name="modes">The unstable modes that the branch is known to have there.</param>
    /// <param name="target">A value to land on, if any.</param>
    /// <param name="known">The last station of an earlier call, which may be the point's.</param>
    public IEnumerable<Stride> Strides(BranchPoint first, Heading onward, double extent, int modes, double? target, Station? known = null)
    {
        var scale = new PathScale(range, Math.Max(extent, PathScale.Least));
        var from = known?.Point == first && known.Tangent.Value == onward.Value
            ? known
            : Station.At(family, first.Examined(), onward, scale);
        if (from is null)
        {
            yield break;
        }

        scale = extent > 0 ? scale : scale with { Extent = Math.Clamp(from.Tangent.ShapeNorm * range, PathScale.Least, LargestTurn) };
        bool wasRefused = false;
        for (double step = Longest, sense = from.Tangent.Value; from.Value != target && step >= Shortest;)
        {
            from = Remeshed(from, scale) ?? from;
            double length = Math.Min(step, LargestTurn / Math.Abs(from.Speed * from.Slope(scale)));
            if (Tried(from, length, scale, target, out double error) is not { } stride)
            {
                (step, wasRefused) = (0.5 * Math.Min(step, error), true);
                continue;
            }

            // A remeshed start may have passed an event, so the step is compared with what was known before.
            stride = stride with { Turns = stride.To.Tangent.Value != sense, Modes = (modes, stride.To.Point.Unstable ?? 0) };
            if (stride.Turns && Math.Abs(stride.Modes.After - modes) > 1 && stride.Length > 10 * Shortest)
            {
                step = 0.5 * stride.Length;
                continue;
            }

            yield return stride;
            (step, wasRefused) = (Math.Min(Longest, error < 0.4 * Curved && !wasRefused ? 1.6 * stride.Length : stride.Length), false);
            (from, sense, modes) = (stride.To, stride.To.Tangent.Value, stride.Modes.After);
            scale = scale with { Extent = Math.Max(scale.Extent, Heading.Between(first, from.Point).ShapeNorm) };
        }
    }

    /// <summary>The point at an arclength from a station, which may be negative.</summary>
    public BranchPoint? Along(Station from, double length, PathScale scale) =>
        from.Predicted(from.Value + length * from.Slope(scale)) is { } predicted ? Corrected(predicted, scale) : null;

    public Station? StationAt(BranchPoint? point, Heading onward, PathScale scale) =>
        point is null ? null : Station.At(family, point, onward, scale);

    /// <summary>The equilibrium at a point's own value; null unless Newton's method leads straight there.</summary>
    public static BranchPoint? CorrectedInPlace(BranchPoint? point) =>
        point is not null && NewtonMethod.ToStationary(new(point.Structure), point.StillShift) is [.., var last]
            ? point.With(last.Structure)
            : null;

    /// <summary>The corrector: each step is the shortest, of shape and parameter together, that solves the linearised equations.</summary>
    public BranchPoint? Corrected(BranchPoint point, PathScale scale)
    {
        double last = double.PositiveInfinity;
        for (int round = 0; round < MostCorrections; round++)
        {
            using var rates = ParameterRates.At(family, point, range);
            double ofValue = point.Structure.Scales.Work * Math.Pow(scale.Extent / range, 2);
            var step = rates?.Step((motion, response) =>
            {
                double[] weighed = rates.Linearisation.MetricTimes(response);
                return -Vectors.Dot(motion, weighed) / (Vectors.Dot(response, weighed) + ofValue);
            });
            if (step is null || (round > 2 && step.StepLength > last) || rates!.After(step) is not { } next)
            {
                return null;
            }

            // The first step's forces are those of a prediction.
            if (round > 0 && Convergence.OfIndefinite(rates.Linearisation, step) != StepKind.Significant)
            {
                return next;
            }

            (point, last) = (next, Math.Max(step.StepLength, Blur * scale.Extent));
        }

        return null;
    }

    /// <summary>One step, with its corrector's share of its predictor. If there is none, the error is the length that was tried.</summary>
    private Stride? Tried(Station from, double length, PathScale scale, double? target, out double error)
    {
        // A little more is allowed for the last step, so that it leaves no sliver.
        double toTarget = (target - from.Value) / from.Slope(scale) ?? double.PositiveInfinity;
        bool lands = toTarget > 0 && toTarget <= 1.25 * length;
        error = length = lands ? toTarget : length;
        var predicted = from.Predicted(lands ? target!.Value : from.Value + length * from.Slope(scale));
        var reached = predicted is null ? null : lands ? CorrectedInPlace(predicted) : Corrected(predicted, scale);
        if (reached is null || (!lands && (target - reached.Value) * (target - from.Value) < 0))
        {
            return null;
        }

        double way = scale.Norm(Heading.Between(from.Point, predicted!)), miss = scale.Norm(Heading.Between(predicted!, reached));
        var to = miss <= Curved * way + Blur ? StationAt(reached.Examined(), Heading.Between(from.Point, reached), scale) : null;
        if (to is null || (lands && to.Tangent.Value != from.Tangent.Value))
        {
            return null;
        }

        error = miss / way;
        return new(from, to, length, scale);
    }

    /// <summary>The station on other meshes, if its own have become too coarse for its shape or for the modes that may buckle it.</summary>
    private Station? Remeshed(Station from, PathScale scale)
    {
        const double TooCoarse = 1.9;
        var (level, goal) = (from.Point.Level, from.Point.Goal);
        var plan = goal.Elements is null ? level.PlanFor(Refinement.Aim * goal.Tolerances.Energy) : null;
        if (plan is null || level.PlanFor(Math.Max(level.Indicated, goal.Tolerances.Energy) * 1e4).MostParts < TooCoarse
            && level.Indicated <= Refinement.Ready * Refinement.Ready * goal.Tolerances.Energy)
        {
            return null;
        }

        var structure = plan.Within(0.25).Remeshed(level.Structure.Tolerances);
        return structure is null ? null : StationAt(Corrected(from.Point.With(structure), scale), from.Tangent, scale);
    }
}
