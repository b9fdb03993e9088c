namespace Curves.Numerics;

/// <summary>The tension in a curve that is not at rest, from the multipliers of one linearised time step.</summary>
internal static class MovingTension
{
    public static ImmutableArray<double>? Of(CurveState state)
    {
        var (problem, flow) = (state.Problem, state as FlowState);
        if (TightConstraints.Restored(problem.Constraints, state.Curve) is not { } curve)
        {
            return null;
        }

        var model = Model.Of(problem, curve, flow is null ? null : flow.Options with { MidpointNormals = false });
        model = flow is null ? model : model.Near(curve, (1 / flow.Tau) * SobolevForm.Of(flow.Options.Metric));

        // Stretch that has drifted in stays; the step is only to add none. The second round has the first one's forces in its Hessian.
        var member = Member.Of(model, curve);
        member = new(model, member.At with { Strains = new double[curve.Elements] }, member.Multipliers);
        for (int round = 0; round < 2; round++)
        {
            using var linearisation = new Linearisation(new(member));
            if (new Subproblem(linearisation).Solve(flow is null ? 1 : 0, mustBeConvex: false) is not { } proposal)
            {
                return null;
            }

            member = proposal.Loaded.Members[0];
        }

        var cuts = new Cuts(member, ContactForces.Of(member));
        var tension = Mechanics.TensionOf(cuts.Member, cuts.AtNodes(cuts.Sides()));
        return tension.All(double.IsFinite) ? tension : null;
    }
}
