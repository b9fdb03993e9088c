using LanguageExt;

namespace Curves.Numerics;

/// <summary>The parts of the paper's step, from which to build a scheme of one's own.</summary>
public static class PaperScheme
{
    /// <summary>
    /// The paper's constrained solve: the v in F_h[u] with a(v, w) = b(w) for all w in F_h[u]. That space holds the fields that keep
    /// the nodal constraints to first order at u. The time is O(J).
    /// </summary>
    /// <param name="constraints">The surface and the held points. Obstacles are part of the energy.</param>
    /// <param name="at">The curve u at which the constraints are linearised. It need not meet them.</param>
    /// <param name="form">The form a.</param>
    /// <param name="rightSide">b, by its values on the position and the tangent of each node.</param>
    public static Fin<HermiteCurve> Solve(ConstraintSet constraints, HermiteCurve at, SobolevForm form, IEnumerable<HermiteNode> rightSide)
    {
        HermiteNode[] values = [.. rightSide.Take(at.Nodes.Length + 1)];
        if (values.Length != at.Nodes.Length || !Array.TrueForAll(values, value => value.IsFinite))
        {
            return CurveError.BadInput(
                null, $"The right side does not fit the curve.", $"Give {at.Nodes.Length} finite values, one a node.");
        }

        if (constraints.IsLengthFree || constraints.Pins.Any(pin => pin.Slides) || Holds.AnyGuided(constraints))
        {
            return CurveError.BadInput(null, $"In the paper's scheme nothing slides or has a hinge.", $"Fix the length and the supports.");
        }

        using var space = NodalConstraints.NullSpaceAt(at.Centreline, constraints);
        using var motion = new Scratch<double>(space.Nodes * space.Stride);
        space.Reduce(1, values, motion.Span);
        if (!TrySolve(new(space, new(new(space.Rows, space.Chain))), form, at.Partition, motion.Span))
        {
            return CurveError.Breakdown(
                $"The form is not positive on the fields that keep the constraints, or these cannot be linearised.",
                $"Give it a positive mass, and a curve that has a tangent and a normal of the surface at each node.");
        }

        for (int j = 0; j < values.Length; j++)
        {
            values[j] = space.Lift(j, motion.Span);
        }

        return HermiteCurve.Create(at.Partition, values, at.IsClosed);
    }

    /// <summary>E′[u; w] of a flow's energy at any curve u, by its values on each node: a right side for <see cref="Solve"/>.</summary>
    public static ImmutableArray<HermiteNode> GradientAt(this FlowState flow, HermiteCurve curve)
    {
        var gradient = new HermiteNode[curve.Nodes.Length];
        foreach (var term in Term.Of(flow.Problem, curve, flow.Options))
        {
            term.AddGradient(curve, new(gradient));
        }

        return [.. gradient];
    }

    /// <summary>Adds a form to what has been assembled, and turns a reduced right side into the solution. False unless positive.</summary>
    internal static bool TrySolve(Assembler assembler, SobolevForm form, Partition partition, Span<double> rightSide)
    {
        form.AddTo(assembler, partition);
        assembler.PadUnusedLanes(assembler.Space.Rows);
        using var factor = Factor.Of(assembler.Matrix);
        if (factor is not { Negative: 0 })
        {
            return false;
        }

        factor.Solve(rightSide);
        return true;
    }
}
