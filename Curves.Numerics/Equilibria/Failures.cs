namespace Curves.Numerics;

/// <summary>Why a solve gave no equilibrium, or not the one that was asked for.</summary>
internal static class Failures
{
    public static CurveError SlidesAway =>
        CurveError.NotConverged($"The curve slides away without coming to rest.", $"Hold it with an end, a pin or an obstacle.");

    public static CurveError CutsThrough(int elements) =>
        CurveError.NotConverged(
            $"On {elements} equal elements the curve would cut through an obstacle.", $"Use more elements, or leave their number out.");

    public static CurveError OfAudit(string objection, Goal goal) => CurveError.NotConverged(
        $"The result fails the audit of its {objection}.",
        $"{(goal.Elements is null ? "Ask for a smaller tolerance" : "Use more elements")}, or sketch the curve closer to its rest.");

    /// <summary>For a search that got nowhere.</summary>
    public static CurveError Of(Search search)
    {
        var known = search.Structure.Members.Select((member, m) => Of(search.Goal, search.Goal.Starts[m], member));
        var (cause, remedy) = Obstruction.Of(search.Iterate);
        return known.FirstOrDefault(error => error is not null)
            ?? CurveError.NotConverged($"The solver found no equilibrium on {search.Structure.Elements} elements: {cause}.", remedy);
    }

    /// <summary>Null if an equilibrium is all that was asked.</summary>
    public static CurveError? Shortfall(Goal goal, Estimate estimate, int negativeModes)
    {
        double error = estimate.Errors.Energy;
        if (goal.Stable && negativeModes > 0)
        {
            return CurveError.NotConverged(
                $"The solver could not leave an equilibrium with {negativeModes} unstable modes.",
                $"Perturb the sketch, or accept unstable equilibria.");
        }

        if (goal.Elements is not null || error <= goal.Tolerances.Energy)
        {
            return null;
        }

        int elements = estimate.Level.Structure.Elements;
        return error < 1
            ? CurveError.NotConverged(
                $"The error estimate is still {error:G2} with {elements} elements, and no finer mesh did better.",
                $"Ask for a tolerance above that.")
            : CurveError.NotConverged(
                $"The solver did not converge on two meshes in a row, so it cannot estimate its error.",
                $"Ask for a larger tolerance, or set the number of elements.");
    }

    /// <summary>A cause that lies in how one member was asked for; null if there is none.</summary>
    private static CurveError? Of(Goal goal, Start start, Member member)
    {
        if (Slippage.OfFarLength(start, member) is { } endless)
        {
            return endless;
        }

        if (member.Curve.Strains?.Any(strains => Math.Min(strains.X, Math.Min(strains.Y, strains.Z)) < 0.9 * Tolerances.Crushed) == true)
        {
            return CurveError.NotConverged(
                $"The curve is crushed: its compression comes near its axial stiffness EA.", $"Make it stiffer, or lighten the loads.");
        }

        if (goal.Elements is not null && Sizing.LargestTurn(member.Curve) > Sizing.SharpestTurn)
        {
            return CurveError.NotConverged(
                $"The curve bends too sharply for {member.Curve.Elements} elements.", $"Use more elements, or leave their number out.");
        }

        if (HeldSpan.Taut(start.Stated, start.IsClosed, start.Length) is not [var taut, ..])
        {
            return null;
        }

        var (from, to) = (taut.From.Position, taut.To.Position);
        return CurveError.NotConverged(
            $"The solver found no equilibrium. The curve is taut from {from} to {to}, so no finite tension lets it bend there.",
            $"{Feasibility.TautRemedy}");
    }
}
