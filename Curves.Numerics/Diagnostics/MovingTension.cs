namespace Curves.Numerics;

/// <summary>The tension in curves that are not at rest, from the multipliers of one linearised time step.</summary>
internal static class MovingTension
{
    /// <summary>That of each member. Null without the rest of an assembly, and for a motion that was just given a velocity.</summary>
    public static ImmutableArray<double>[]? Of(CurveState state)
    {
        if (state is { Fellows: null, Problem.Constraints.Membership: not null } || state.Members.Any(IsJustStruck))
        {
            return null;
        }

        Member[] members = [.. state.Members.Select(MemberOf).OfType<Member>()];
        if (members.Length < state.Members.Length)
        {
            return null;
        }

        // The second round has the first one's forces in its Hessian.
        var structure = Structure.Of(members, state);
        for (int round = 0; round < 2; round++)
        {
            using var linearisation = new Linearisation(structure);
            if (new Subproblem(linearisation).Solve(state is FlowState ? 0 : 1, mustBeConvex: false) is not { } proposal)
            {
                return null;
            }

            structure = proposal.Loaded;
        }

        ImmutableArray<double>[] tensions = [.. structure.Members
            .Select((member, m) => new Cuts(member, ContactForces.Of(member).With(structure.Mutual.On(m))))
            .Select(cuts => Mechanics.TensionOf(cuts.Member, cuts.AtNodes(cuts.Sides())))];
        return tensions.All(tension => tension.All(double.IsFinite)) ? tensions : null;
    }

    private static bool IsJustStruck(CurveState state) =>
        state is FlowState { Inertia: { LastStep: 0 } inertia } && inertia.Velocity.Any(node => node != default);

    private static Member? MemberOf(CurveState state)
    {
        var (problem, flow) = (state.Problem, state as FlowState);
        if (TightConstraints.Restored(problem.Constraints, state.Curve) is not { } curve)
        {
            return null;
        }

        var model = Model.Of(problem, curve, flow is null ? null : flow.Options with { MidpointNormals = false });
        model = flow switch
        {
            null => model,
            { Inertia: { } inertia } => Accelerated(model, curve, inertia, flow.Tau, flow.Options.Drag),
            _ => model.Near(curve, (1 / flow.Tau) * SobolevForm.Of(flow.Options.Metric)),
        };

        // Stretch that has drifted in stays; the step is only to add none.
        var member = Member.Of(model, curve);
        return new(model, member.At with { Strains = new double[curve.Elements] }, member.Multipliers);
    }

    /// <summary>D'Alembert's principle: with its inertial forces and its drag as loads, a moving curve is in equilibrium.</summary>
    private static Model Accelerated(Model model, HermiteCurve curve, Inertia inertia, double step, double drag)
    {
        var here = Masses.FieldOf(curve);
        InertiaTerm Against(Energy carrier, HermiteNode[] rate, double scale) =>
            new(new(carrier, curve), Masses.Sum(here, -scale, rate), 1 / scale);
        Term[] stored = [.. model.Stored, Against(model.Problem.Energy, inertia.Acceleration, step * step)];
        return model with { Stored = drag > 0 ? [.. stored, Against(new() { Mass = drag }, inertia.Velocity, step)] : stored };
    }
}
