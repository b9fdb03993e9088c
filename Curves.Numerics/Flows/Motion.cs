using LanguageExt;

namespace Curves.Numerics;

/// <summary>Flows with inertia: how to set one going, and what it carries. <see cref="Flow"/> starts and steps it as any other.</summary>
public static class Motion
{
    /// <summary>The first state of a motion whose loads, tendons and supports depend on the time. All else is that of time zero.</summary>
    /// <param name="problemAt">The problem at a time.</param>
    /// <param name="sketch">The sketch.</param>
    /// <param name="options">Those of the inertial scheme.</param>
    public static Fin<FlowState> Driven(Func<double, Fin<Problem>> problemAt, Sketch sketch, FlowOptions options)
    {
        var traced = sketch with { Memo = new() };
        return problemAt(0).Bind(first => Flow.Start(first, sketch, options))
            .Bind(state => Driving(state, options, time => problemAt(time).Map<(Problem, Sketch)[]>(problem => [(problem, traced)])));
    }

    /// <summary>The same for an assembly.</summary>
    public static Fin<AssemblyState<FlowState>> Driven(Func<double, Fin<RodAssembly>> assemblyAt, FlowOptions options)
    {
        var memory = new SketchMemory();
        Fin<(Problem, Sketch)[]> Drive(double time) => assemblyAt(time).Map(memory.Recalled).Bind(Locating.Of)
            .Map<(Problem, Sketch)[]>(located => [.. located.Members.Select(member => (member.Problem, member.Sketch))]);
        return assemblyAt(0).Bind(first => AssemblyFlow.Begin(first, options)).Bind(lead => Driving(lead, options, Drive))
            .Map(lead => new AssemblyState<FlowState>(lead));
    }

    /// <summary>A motion's state with another velocity. What the constraints do not allow of that is lost in the next step.</summary>
    /// <param name="state">The state.</param>
    /// <param name="velocity">The velocity at an arclength; a smooth function.</param>
    /// <exception cref="InvalidOperationException">The flow's scheme is not inertial.</exception>
    public static FlowState WithVelocity(this FlowState state, Func<double, Vec3> velocity)
    {
        // One-sided differences of second order stay within the element.
        const double Share = 1e-3;
        var inertia = state.Inertia ?? throw new InvalidOperationException("Only the inertial scheme has a velocity of its own.");
        HermiteNode At(double s, double way) =>
            new(velocity(s), (4 * velocity(s + way) - 3 * velocity(s) - velocity(s + 2 * way)) / (2 * way));
        var partition = state.Curve.Partition;
        var field = Enumerable.Range(0, partition.Elements).SelectMany(e =>
            new[] { At(partition.Points[e], Share * partition.Width(e)), At(partition.Points[e + 1], -Share * partition.Width(e)) });
        return state with { Inertia = inertia with { Velocity = [.. field], LastStep = 0 } };
    }

    /// <summary>The same for an assembly, by the member's name and the arclength.</summary>
    public static AssemblyState<FlowState> WithVelocity(this AssemblyState<FlowState> state, Func<string, double, Vec3> velocity) =>
        new((FlowState)Flow.Each(state.Lead, (member, m) => member.WithVelocity(s => velocity(state.Assembly.Members[m].Name, s))));

    /// <summary>½ ∫ m |v|² ds, with the point masses; zero unless the scheme is inertial.</summary>
    public static double KineticEnergy(this FlowState state) =>
        state.Inertia is { } inertia ? new Masses(state.Problem.Energy, state.Curve).KineticEnergy(inertia.Velocity) : 0;

    /// <summary>∫ m v ds, likewise.</summary>
    public static Vec3 Momentum(this FlowState state) =>
        state.Inertia is { } inertia ? new Masses(state.Problem.Energy, state.Curve).Momentum(inertia.Velocity) : default;

    /// <summary>A fitted first state, at rest where its options ask; any other flow's as it is.</summary>
    internal static Fin<FlowState> Begun(FlowState state)
    {
        if (state.Options.Scheme != Scheme.Inertial)
        {
            return state;
        }

        if (!state.Members.Any(member => member.Problem.Energy.HasMass))
        {
            return MassChecks.Missing("flow.scheme", "The inertial scheme needs");
        }

        var curves = state.Options.StartsInEquilibrium ? AtRest(TightStep.Begin(state)) : [.. state.Members.Select(member => member.Curve)];
        return curves is null
            ? CurveError.NotConverged($"No equilibrium to start from was found on these elements.", $"Use more, or start on the sketch.")
            : Flow.Each(state, (member, m) =>
                member with { Curve = curves[m], Previous = curves[m], Inertia = Inertia.AtRest(curves[m].Elements) });
    }

    /// <summary>A hundredth of the period of a beam's second mode, which its loads stiffen as a tension would.</summary>
    internal static double UsualStep(Problem problem, HermiteCurve curve)
    {
        double wave = 1.5 * Math.PI / curve.Length, mass = MassForm.Total(problem.Energy, curve) / curve.Length;
        double stiffness = Sections.Least(problem.Energy, curve) * Math.Pow(wave, 4) + problem.Energy.TotalLoad(curve) * wave * wave;
        return mass > 0 ? Math.Tau / DriveStep.StepsInPeriod * Math.Sqrt(mass / stiffness) : double.MaxValue;
    }

    /// <summary>The equilibrium on the motion's own mesh, so that nothing stirs without a cause.</summary>
    private static HermiteCurve[]? AtRest(Structure structure)
    {
        const int MostSteps = 2000;
        var iterate = Iterate.Start(structure);
        for (int step = 0; step < MostSteps && !iterate.IsOver; step++)
        {
            iterate = NewtonStep.Descend(iterate, leaveSaddles: true);
            iterate = iterate.Progress == Progress.Converged ? NegativeCurvature.Step(iterate) ?? iterate : iterate;
        }

        return iterate.Progress == Progress.Converged ? TightStep.Shown(iterate.Structure) : null;
    }

    private static Fin<FlowState> Driving(FlowState state, FlowOptions asked, Func<double, Fin<(Problem, Sketch)[]>> drive)
    {
        if (state.Inertia is null)
        {
            return CurveError.BadInput(
                "flow.scheme", $"Only in a motion may loads and supports depend on the time.", $"Take the inertial scheme.");
        }

        var options = state.Options with { Tau = asked.Tau ?? DriveStep.Shortened(state, drive) };
        return Flow.Each(state, (member, _) => member with { Options = options, Inertia = member.Inertia! with { Drive = drive } });
    }
}
