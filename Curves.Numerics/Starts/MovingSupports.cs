using LanguageExt;

namespace Curves.Numerics;

/// <summary>Takes a curve to its supports as it would go if they were moved slowly.</summary>
/// <remarks>
/// Each stage moves the supports a little, and the curve follows with the least bending that keeps its length and its
/// contacts. A formed rod then relaxes under its own energy. No stage can lose a turn, a crossing or the link.
/// </remarks>
internal static class MovingSupports
{
    /// <summary>What a stage may change: the angle of a tangent, of a surface's normal or of a section, and a strain.</summary>
    private const double LargestTurn = 0.3, LargestStrain = 0.1;

    private const double ShortestStage = 1e-4;
    private const int MostStages = 400, MostFailures = 2, MostIterations = 25;

    /// <summary>The curve at its supports and its length, from one at others.</summary>
    public static Fin<Fitted> Moved(Start start, HermiteCurve curve, Partition partition)
    {
        var constraints = start.Problem.Constraints;
        var paths = Holds.Of(constraints).ToDictionary(
            held => held.At,
            held => new SupportPath(constraints.Surface, curve.Nodes[curve.NodeNear(held.At)], held, isFromSketch: start.Guide is null));

        // A stage of a whole turn would seem to be none.
        double longest = LargestTurn / Holds.Of(constraints).Select(held => held.Rotation?.Norm ?? 0).Append(LargestTurn).Max();
        var (first, passage) = (curve.Length, (Vec3?)null);
        double done = 0, step = 1, strained = Vectors.LargestMagnitude(Stretch.Strains(curve));
        for (int stages = 0, failures = 0; done < 1; stages++)
        {
            if (stages == MostStages || step < ShortestStage)
            {
                return Blocked;
            }

            double share = Math.Min(1, done + Math.Min(step, longest));
            double length = share == 1 ? start.Length : double.Lerp(first, start.Length, share);
            var held = share == 1 ? constraints : Holds.Placed(constraints, at => paths[at].At(share));
            var stage = start with { Problem = start.Problem with { Constraints = held }, Length = length, Source = curve };
            if (Predicted(stage, curve, partition.ScaledTo(length), strained) is not { } predicted)
            {
                step = (share - done) / 2;
                continue;
            }

            // A curve may be too short for a stage on the way, and still have room at the last.
            var fitted = failures < MostFailures || share == 1
                ? Fitting.Fit(stage, predicted)
                : Fitting.Nudged(stage, predicted) ?? predicted;
            if (fitted.IsFail && share == 1)
            {
                return (LanguageExt.Common.Error)fitted;
            }

            failures += fitted.IsFail ? 1 : 0;
            var reached = fitted.IfFail(predicted);
            reached = start.Relaxes ? Relaxed(stage, reached) : reached;
            passage ??= start.Surroundings.PassageOn(curve, reached);
            (curve, step, done) = (reached, 1.3 * (share - done), share);
        }

        return new Fitted(curve, passage);
    }

    /// <summary>A rod with its ends turned, and a loop with its link, as the problem asks.</summary>
    public static HermiteCurve Turned(Start start, HermiteCurve curve)
    {
        const int MostTurns = 100;
        if (start.Framing is not { } framing || start.Problem.Energy.Rod!.LiesFlat)
        {
            return Laths.Shown(start.Problem, curve);
        }

        // Spinning a straight rod only twists it. A formed one would be bent against its rest shape, unless it can follow.
        var rod = curve.HasSection ? curve : start.Framed(curve);
        double[] angles = framing.Missing(rod, start.Guide);
        double largest = Vectors.LargestMagnitude(angles);
        int stages = start.Relaxes ? (int)Math.Clamp(Math.Ceiling(largest / LargestTurn), 1, MostTurns) : 1;
        for (int stage = 1; stage <= stages; stage++)
        {
            rod = Framing.Spun(rod, Vectors.Scaled(1.0 / stages, angles));
            rod = stage < stages ? Relaxed(start, rod) : rod;
        }

        return framing.Recorded(rod);
    }

    private static CurveError Blocked => CurveError.BadInput(
        "curve",
        $"The curve cannot be moved from its sketch to its held points: an obstacle, the surface or the curve itself is in the way.",
        $"Sketch it through the held points.");

    /// <summary>The curve displaced to a stage's supports; null unless that way is free, and short beside the strain of sampling.</summary>
    private static HermiteCurve? Predicted(Start stage, HermiteCurve curve, Partition partition, double strained)
    {
        var constraints = stage.Problem.Constraints;

        // Round a loop, what is carried along would not meet itself again.
        var transport = constraints.Surface is { } surface && !curve.IsClosed ? new ParallelTransport(surface, curve) : null;
        var displaced = new Steering(constraints, stage.IsClosed, stage.Length).Displaced(curve, transport);
        if (TightConstraints.Restored(constraints, displaced.WithPartition(partition)) is not { } moved)
        {
            return null;
        }

        double turn = curve.Nodes.Zip(moved.Nodes, (before, after) => before.Tangent.AngleTo(after.Tangent)).Max();
        double strain = Vectors.LargestMagnitude(Stretch.Strains(moved)) - strained;
        bool isShort = Math.Max(turn, Cleaning.LargestTilt(constraints.Surface, curve, moved)) <= LargestTurn && strain <= LargestStrain;
        return isShort && stage.Surroundings.Releasing(curve).FreeShare(curve, moved) == 1 ? moved : null;
    }

    /// <summary>Near the least of its own energy. The loads come later, and so does the last of the way.</summary>
    private static HermiteCurve Relaxed(Start stage, HermiteCurve curve)
    {
        var model = Model.Of(stage.Problem, curve) with { Surroundings = stage.Surroundings, Loads = [], TotalLoad = 0 };
        var start = Iterate.Start(Member.Of(model, curve));
        var last = NewtonMethod.Minimise(start, MostIterations, (iterate, step) => step > 1 && iterate.StepLength < 0.01);
        return last.Structure.Members[0].Curve;
    }
}

/// <summary>An admissible first curve, and where it passed through itself on its way to the supports, if it did.</summary>
internal sealed record Fitted(HermiteCurve Curve, Vec3? Passage = null);
