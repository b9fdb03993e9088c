namespace Curves.Numerics;

/// <summary>Finds the admissible curve next to one that is almost so.</summary>
/// <remarks>
/// Gauss–Newton: without multipliers the Hessian is the norm alone, so each step is the shortest that meets the linearised constraints.
/// </remarks>
internal static class Projection
{
    /// <summary>Null if that takes more iterations, or more turn of a tangent over all of them.</summary>
    public static HermiteCurve? Of(Model model, HermiteCurve curve, int mostIterations, double mostTurn)
    {
        var norm = Growth.Norm(model, curve.Length);
        for (int iteration = 0; ; iteration++)
        {
            var near = model.Near(curve, norm);
            var member = Member.Of(curve.Stretches ? near with { Stored = [.. near.Stored, AxialNorm(model, curve)] } : near, curve);
            if (member.At.IsFeasible || iteration == mostIterations)
            {
                return member.At.IsFeasible ? curve : null;
            }

            using var linearisation = new Linearisation(new(member));
            var proposal = new Subproblem(linearisation).Convex(Tolerances.LeastShift);
            mostTurn -= proposal?.StepLength ?? 0;
            if (proposal is null || !(mostTurn >= 0))
            {
                return null;
            }

            double share = Math.Min(1, Iterate.LongestStep / proposal.StepLength);
            var (next, free) = Move.Along(linearisation, proposal, share);
            if ((next ?? Move.Along(linearisation, proposal, 0.5 * free * share).Reached) is not { } reached)
            {
                return null;
            }

            curve = reached.Members[0].Curve;
        }
    }

    /// <summary>Stretch costs what it does in the curve, but no more than a slight bend. A taut curve has no other way to give.</summary>
    private static AxialTerm AxialNorm(Model model, HermiteCurve curve)
    {
        const double Stiffest = 1e4;
        double least = new AxialTerm(model.Problem.Energy).On(curve).Min(axial => axial.Y);
        double factor = Math.Min(1, Stiffest * model.Stiffness[0] / (curve.Length * curve.Length * least));
        return new(model.Problem.Energy) { Rest = curve, Factor = factor };
    }
}
