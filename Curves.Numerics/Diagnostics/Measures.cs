using LanguageExt;

namespace Curves.Numerics;

/// <summary>Diagnostics of a state. Each is computed when it is asked for, in O(J) unless it says otherwise.</summary>
public static class Measures
{
    /// <summary>The energy, by term.</summary>
    public static EnergyTerms Energy(this CurveState state)
    {
        if (state.Centred is var (centred, origin))
        {
            var about = centred.Energy();
            double offset = -state.Problem.Energy.Loads.Sum(load => new LoadTerm(load).Net(state.Curve).Dot(origin));
            return about with { Total = about.Total + offset, Loads = about.Loads + offset };
        }

        double reeled = state.Problem.Energy.Tension * state.Curve.Length;
        EnergyTerms terms = new() { Total = reeled, Loads = reeled };
        foreach (var term in Term.Of(state.Problem, state.Curve, (state as FlowState)?.Options))
        {
            double value = term.Value(state.Curve);
            terms = term.Book(terms with { Total = terms.Total + value }, state.Curve, value);
        }

        return terms;
    }

    /// <summary>EI/2 ∫ κ_g², as EI/2 ∫|u″ × n|², whichever energy is minimised; none without a surface.</summary>
    public static Option<double> GeodesicEnergy(this CurveState state)
    {
        state = state.Centred?.State ?? state;
        if (state.Problem.Constraints.Surface is not { } surface)
        {
            return default;
        }

        var sections = new Sections(state.Problem.Energy, state.Curve.Length);
        double sum = 0;
        for (int e = 0; e < state.Curve.Elements; e++)
        {
            var cubic = state.Curve.Element(e);
            foreach (var point in GaussPoint.Rule)
            {
                double stiffness = sections.StiffnessAt(new Site(e, point.Xi).Arclength(state.Curve)).X;
                var bend = state.Curve.Stretches ? StretchedBendingTerm.Turning(state.Curve, e, cubic, point.Xi) : cubic.Bend(point.Xi);
                var across = bend.Cross(surface.NormalAt(cubic.Position(point.Xi)));
                sum += stiffness * point.Weight * cubic.Width * across.NormSquared;
            }
        }

        return 0.5 * sum;
    }

    /// <summary>A rod's twist, writhe and link; none for a wire. O(J²).</summary>
    public static Option<Topology> Topology(this CurveState state) =>
        (state.Centred?.State ?? state).Curve is { HasSection: true } rod
            ? new Topology(Winding.Twist(rod), Winding.Writhe(rod))
            : Option<Topology>.None;

    /// <summary>How far the curve is from meeting its constraints.</summary>
    public static Violation Violation(this CurveState state)
    {
        var (curve, constraints) = (state.Curve, state.Problem.Constraints);
        double arclength = 0, depth = 0;
        foreach (ref readonly var node in curve.Nodes.AsSpan())
        {
            arclength = Math.Max(arclength, Math.Abs(node.Tangent.NormSquared - 1));
        }

        foreach (var obstacle in constraints.Obstacles)
        {
            foreach (var node in curve.Nodes)
            {
                depth = Math.Max(depth, -Penetration.Of(obstacle, node.Position, 1e-6 * curve.Length).Distance);
            }
        }

        double away = constraints.Surface is { } surface ? SurfaceDistance.Largest(surface, curve) : 0;
        return new() { Arclength = arclength, Obstacle = depth, Surface = away };
    }

    /// <summary>Where each of the problem's probes is.</summary>
    public static ImmutableArray<ProbeReading> Probes(this CurveState state)
    {
        return state.Problem.Probes.IsEmpty ? [] : [.. state.Problem.Probes.Select(Read)];

        ProbeReading Read(Probe probe)
        {
            var (position, tangent) = state.Curve.NodeAt(probe.Fraction * state.Curve.Length);
            return new(probe.Name, position, position - (probe.Sketched ?? position), tangent.Normalized());
        }
    }

    /// <summary>The drift of the nodes, which the paper bounds by τ. <see cref="Violation"/> adds the error between them.</summary>
    public static NodalDrift Drift(this CurveState state) => state.Curve.Drift(state.Problem.Constraints);

    /// <summary>The same of any curve, such as one from a scheme of one's own.</summary>
    public static NodalDrift Drift(this HermiteCurve curve, ConstraintSet constraints)
    {
        double arclength = 0, distance = 0;
        foreach (var (position, tangent) in curve.Nodes)
        {
            arclength = Math.Max(arclength, Math.Abs(tangent.NormSquared - 1));
            if (constraints.Surface?.ValueAndGradient(position) is var (value, gradient))
            {
                distance = Math.Max(distance, Math.Abs(value) / gradient.Norm);
            }
        }

        return new(arclength, distance);
    }

    /// <summary>
    /// The relative change of the curve's true length. In the paper's scheme, elements stretch under force although their nodal tangents
    /// stay unit.
    /// </summary>
    public static double Elongation(this CurveState state) => Enumerable.Range(0, state.Curve.Elements).Select(state.Curve.Element)
        .Sum(cubic => cubic.Width * GaussPoint.Rule.Sum(point => point.Weight * cubic.Tangent(point.Xi).Norm)) / state.Curve.Length - 1;

    /// <summary>
    /// The distance of the point at an arclength from the nearest obstacle, to first order: negative within one, infinite without any.
    /// </summary>
    public static double ClearanceAt(this CurveState state, double s) => state.Problem.Constraints.Obstacles
        .Aggregate(double.PositiveInfinity, (least, obstacle) =>
            Math.Min(least, Penetration.Of(obstacle, state.Curve.PositionAt(s), 1e-6 * state.Curve.Length).Distance));

    /// <summary>
    /// A close upper bound of how far any point of the curve is within the real triangles of the obstacle with an index; zero if
    /// that is no mesh. The time grows with the length in contact over the smoothing.
    /// </summary>
    public static double DepthInTriangles(this CurveState state, int obstacle) =>
        state.Problem.Constraints.Obstacles[obstacle] is { Surface: MeshSurface mesh } body
            ? MeshDepth.Of(body, mesh, state.Curve) : 0;

    /// <summary>
    /// The force along a moving curve at each node: what keeps it from stretching in its next step. None where that step has no solution.
    /// That of a motion has the forces of inertia; right after a velocity is given there is none. An <see cref="Equilibrium"/> has its own.
    /// </summary>
    public static Option<ImmutableArray<double>> EstimateTension(this CurveState state) =>
        MovingTension.Of(state) is [var tension, ..] ? tension : Option<ImmutableArray<double>>.None;

    /// <summary>The same for each member of an assembly. A member on its own has no estimate, since the others pull on it.</summary>
    public static Option<ImmutableArray<ImmutableArray<double>>> EstimateTension<TState>(this AssemblyState<TState> state)
        where TState : CurveState =>
        MovingTension.Of(state.Lead) is { } tensions ? tensions.ToImmutableArray() : Option<ImmutableArray<ImmutableArray<double>>>.None;

    /// <summary>The velocity (uᵏ − uᵏ⁻¹)/τ of the step that led here, as a Hermite field; zero at the start.</summary>
    /// <remarks>In the inertial scheme it is the velocity at the state's own time.</remarks>
    public static HermiteCurve Velocity(this FlowState state) => new(
        state.Curve.Partition,
        state.Inertia is { } inertia
            ? Masses.NodesOf(inertia.Velocity, state.Curve)
            : ProximityTerm.Difference(state.Curve, state.Previous, RateOf(state)));

    /// <summary>The norm of <see cref="Velocity"/> in the flow's metric. It is zero at the start, where no step has been taken.</summary>
    public static double VelocityNorm(this FlowState state)
    {
        var metric = SobolevForm.Of(state.Options.Metric);
        if (state.Curve.Stretches)
        {
            return RateOf(state) * Math.Sqrt(2 * new ProximityTerm(state.Previous, metric).Value(state.Curve));
        }

        using var velocity = new Scratch<HermiteNode>(state.Curve.Nodes.Length);
        Vectors.Difference(state.Curve.Nodes.AsSpan(), state.Previous.Nodes.AsSpan(), RateOf(state), velocity.Span);
        return Math.Sqrt(metric.Square(state.Curve.Partition.Points.AsSpan(), velocity.Span));
    }

    /// <summary>A point where the curve passes through or touches itself, if any. A tube with self-contact has none. O(J log J).</summary>
    public static Option<Vec3> SelfCrossing(this CurveState state) =>
        state.Problem.Constraints.SelfRadius == 0 && SelfPassage.On(state.Curve, state.Curve) is { } point ? point : Option<Vec3>.None;

    private static double RateOf(FlowState state) => state.LastTau > 0 ? 1 / state.LastTau : 0;
}
