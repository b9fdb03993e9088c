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
            var iterate = Iterate.Start(model.Near(curve, norm), curve);
            if (iterate.At.IsFeasible || iteration == mostIterations)
            {
                return iterate.At.IsFeasible ? curve : null;
            }

            using var expansion = new Linearisation(iterate);
            if (Move.Convex(new(expansion), Convergence.LeastShift) is not { } proposal || !((mostTurn -= proposal.Stride) >= 0))
            {
                return null;
            }

            double share = Math.Min(1, Iterate.LongestStride / proposal.Stride);
            var (next, free) = Move.Along(expansion, proposal, share);
            if ((next ?? Move.Along(expansion, proposal, 0.5 * free * share).Reached) is not { } reached)
            {
                return null;
            }

            curve = reached.Curve;
        }
    }
}
