namespace Curves.Numerics;

/// <summary>What a check of a finished equilibrium has found. It reads the problem and the result, and nothing of the solver.</summary>
/// <param name="Balance">The largest relative misfit of a force or a moment, beyond what the mesh explains.</param>
/// <param name="Objection">The first check that failed, with its finding; null if none did.</param>
internal sealed record Audit(double Balance, string? Objection)
{
    /// <param name="result">The equilibrium.</param>
    /// <param name="sketch">The curve whose winding it must have, about the result's own origin; null if that is not known.</param>
    /// <param name="allowed">The relative misfit above which forces are wrong.</param>
    public static Audit Of(Equilibrium result, HermiteCurve? sketch, double allowed)
    {
        var state = result.Centred?.State ?? result;
        var body = new FreeBody(state.Problem, state.Curve, result);
        var (check, misfit) = BalanceChecks.Worst(body);
        double ofShape = MomentCheck.Misfit(body);
        (check, misfit) = ofShape > misfit || double.IsNaN(ofShape) ? ("moments of the shape", ofShape) : (check, misfit);
        double ofStrain = StretchCheck.Misfit(body);
        (check, misfit) = ofStrain > misfit ? ("tensions of the strain", ofStrain) : (check, misfit);
        double ofEyelets = AlongEyelets(state, result.Reactions) / body.ForceScale;
        (check, misfit) = ofEyelets > misfit ? ("forces in the eyelets", ofEyelets) : (check, misfit);

        string? objection = ShapeChecks.Objection(state.Problem, state.Curve)
            ?? (misfit <= allowed ? null : FormattableString.Invariant($"{check}: they are off by {misfit:G2}"))
            ?? (sketch is null ? null : TopologyChecks.Objection(state.Problem, sketch, state.Curve, result.SelfPassage.IsSome));
        return new(double.IsNaN(misfit) ? 1 : misfit, objection);
    }

    /// <summary>The largest force with which an eyelet resists sliding. Without friction it has none.</summary>
    private static double AlongEyelets(CurveState state, ImmutableArray<Reaction> reactions)
    {
        var eyelets = state.Problem.Constraints.Pins.Where(pin => pin.Slides).Select(pin => pin.Fraction).ToHashSet();
        return reactions.Where(reaction => eyelets.Contains(reaction.Fraction)).Select(each => Along(state.Curve, each)).Append(0).Max();
    }

    /// <summary>A sleeve's force along the curve makes up for the work of its moment on the curvature that is drawn through it.</summary>
    private static double Along(HermiteCurve curve, Reaction reaction)
    {
        int node = curve.NodeNear(reaction.Fraction);
        Cubic before = curve.Element(curve.ElementBefore(node)), after = curve.Element(node % curve.Elements);
        var tangent = curve.Nodes[node].Tangent;
        double work = reaction.Force.Dot(tangent) + 0.5 * reaction.Moment.Dot(tangent.Cross(before.EndBend + after.StartBend));
        double unresolved = 0.1 * (before.Width * before.Jerk.Norm + after.Width * after.Jerk.Norm);
        return Math.Abs(work) - reaction.Moment.Norm * unresolved;
    }
}
