using LanguageExt;

namespace Curves.Numerics;

/// <summary>Algorithms 3.1, 3.3 and 3.5 of the paper, which are one scheme with different energy terms.</summary>
internal static class PaperStep
{
    /// <summary>A |t|² beyond this is no drift any more: an explicit term has blown up.</summary>
    private const double Diverged = 1e12;

    /// <summary>Solves (v, w)_* + τ (implicit part)[v, w] = −E′[u; w] for v and all w in F_h[u], and gives u + τ v.</summary>
    public static Fin<(HermiteCurve Curve, double Tau)> From(FlowState state)
    {
        var (curve, tau) = (state.Curve, state.Tau);
        using var space = NodalConstraints.NullSpaceAt(curve, state.Problem.Constraints);
        using var gradient = new Scratch<HermiteNode>(space.Nodes).Cleared();
        using var velocity = new Scratch<double>(space.Nodes * space.Stride);

        var assembler = new Assembler(space, new(new(space.Rows, space.Chain)));
        var form = SobolevForm.Of(state.Options.Metric);
        foreach (var term in Term.Of(state.Problem, curve, state.Options))
        {
            form += tau * term.ConstantHessian;
            term.AddImplicitPart(curve, tau, assembler);
            term.AddGradient(curve, new(gradient.Span));
        }

        space.Reduce(-tau, gradient.Span, velocity.Span);
        if (!PaperScheme.TrySolve(assembler, form, curve.Partition, velocity.Span))
        {
            return CurveError.Breakdown(
                $"Step {state.Step + 1} has no solution: the curve has reached a point where the surface has no normal, or lost a tangent.",
                $"Use a smaller tau, or a start that keeps clear of the surface's singular points.");
        }

        return Advance(curve, space, velocity.Span) is { } next
            ? (next, tau)
            : CurveError.Breakdown(
                $"The flow blew up in step {state.Step + 1}.", $"Use a smaller tau, a smaller gamma, the H2 metric or the tight scheme.");
    }

    private static HermiteCurve? Advance(HermiteCurve curve, NullSpace space, ReadOnlySpan<double> move)
    {
        var old = curve.Nodes.AsSpan();
        var nodes = GC.AllocateUninitializedArray<HermiteNode>(old.Length);
        bool sound = true;
        for (int j = 0; j < nodes.Length; j++)
        {
            var node = old[j] + space.Lift(j, move);
            sound &= node.Tangent.NormSquared < Diverged & node.Position.NormSquared < 1e200;
            nodes[j] = node;
        }

        return sound ? new(curve.Partition, nodes) : null;
    }
}
