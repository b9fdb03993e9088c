namespace Curves.Numerics;

/// <summary>The tension in a curve that is not at rest, from the multipliers of one linearised time step.</summary>
internal static class MovingTension
{
    public static ImmutableArray<double>? Of(CurveState state)
    {
        var (problem, flow) = (state.Problem, state as FlowState);
        if (Fitting.OnNodalConstraints(problem.Constraints, state.Curve) is not { } curve)
        {
            return null;
        }

        var model = Model.Of(problem, curve, flow is null ? null : flow.Options with { MidpointNormals = false });
        model = model.Near(curve, flow is null ? model.Scales.Force * model.Scales.Metric : (1 / flow.Tau) * SobolevForm.Of(flow.Options.Metric));

        // Stretch that has drifted in stays; the step is only to add none. The second round has the first one's forces in its Hessian.
        var iterate = Iterate.Start(model, curve);
        iterate = iterate with { At = iterate.At with { Strains = new double[curve.Elements] } };
        for (int round = 0; round < 2; round++)
        {
            using var expansion = new Linearisation(iterate, model.Scales.Metric);
            var subproblem = new Subproblem(expansion, iterate.Estimate);
            if (subproblem.Solve(0, mustBeConvex: false) is not { } proposal)
            {
                return null;
            }

            iterate = iterate with { Anchor = subproblem.MultipliersOf(proposal), Estimate = subproblem.MultipliersOf(proposal) };
        }

        var tension = Tension.Of(problem, iterate, Mechanics.Imbalance(iterate));
        return tension.All(double.IsFinite) ? tension : null;
    }
}
