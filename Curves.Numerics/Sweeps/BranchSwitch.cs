namespace Curves.Numerics;

/// <summary>Finds the branch that splits off at a bifurcation, by a step along the mode that changes there.</summary>
internal static class BranchSwitch
{
    private const int RigidMotions = 6;

    /// <summary>A point on it, to whichever side leads the parameter's way, and the change of shape that counts as large there.</summary>
    public static (BranchPoint Point, double Extent)? Beside(PathFollower follower, CriticalPoint met, PathScale scale, double sense)
    {
        // A shallow arch lives at slopes of its own, which the ratio of its energy to its forces tells.
        var (from, scales) = (met.Point, met.Point.Structure.Scales);
        double amplitude = 0.4 * Math.Min(0.1, Math.Sqrt(scales.Elastic / scales.Work));
        scale = scale with { Extent = Math.Max(scale.Extent, 5 * amplitude) };
        using var stability = new Stability(from.Structure, from.Level.IndicatedEnergy, isSymmetrised: true);
        var linearisation = stability.Linearisation;
        var modes = stability.LowestModes(met.Index + 1 + RigidMotions).Skip(met.Index);
        if (modes.FirstOrDefault(each => IsDeforming(linearisation, each)) is not { } mode)
        {
            return null;
        }

        var step = new Proposal(mode, linearisation.Structure, 0, 0, linearisation.StepLengthOf(mode), IsComplete: true);
        BranchPoint? Side(double sign)
        {
            var pushed = Move.Along(linearisation, step, sign * amplitude / step.StepLength).Reached is { } moved ? from.With(moved) : null;
            var reached = pushed is null ? null : follower.Corrected(pushed, scale);
            bool isOff = reached is not null && Heading.Between(from, reached).ShapeNorm > 0.5 * Heading.Between(from, pushed!).ShapeNorm;
            return isOff ? reached : null;
        }

        return new[] { Side(1), Side(-1) }.OfType<BranchPoint>().MaxBy(point => sense * point.Value) is { } next
            ? (next, scale.Extent)
            : null;
    }

    private static bool IsDeforming(Linearisation linearisation, double[] mode)
    {
        var (shapes, members) = (ModeShapes.Of(linearisation, mode), linearisation.Structure.Members);
        double turn = linearisation.Unknowns.Max(unknowns =>
            Enumerable.Range(0, unknowns.Space.Nodes).Max(j => unknowns.Space.Lift(j, mode).Tangent.Norm));
        return turn > 1e-3 * linearisation.StepLengthOf(mode)
            && members.Where((member, m) => !ModeShapes.IsRigid(member.Curve, shapes[m])).Any();
    }
}
