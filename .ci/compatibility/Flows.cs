/// <summary>Both schemes, and the measures of their states.</summary>
internal static class Flows
{
    public static void Print()
    {
        var floor = new Obstacle(new Plane(-0.5 * Vec3.UnitZ, Vec3.UnitZ), Side.Outside);
        var problem = new Problem { Constraints = new() { Surface = new Sphere(1), Obstacles = [floor] }, Energy = Energy.Geodesic };
        var loop = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.8 * Math.Sin(2 * t)), 0, Math.Tau) with { Elements = 40 };
        var curve = Flow.Start(new() { Constraints = new() { Surface = new Sphere(1) } }, loop).ThrowIfFail().Curve;
        foreach (var metric in Enum.GetValues<Metric>())
        {
            var options = new FlowOptions { Tau = 0.001, Metric = metric, Penalty = 0.01, MidpointNormals = metric == Metric.H1 };
            var start = Flow.Start(problem with { Energy = problem.Energy with { Gamma = 0.5 } }, curve, options).ThrowIfFail();
            var state = start.Evolve().ElementAt(20);
            var (energy, violation) = (state.Energy(), state.Violation());
            Show($"{metric} state", state.Step, state.Time, state.Options.Tau, state.Curve.Nodes[3], state.Velocity().Nodes[3]);
            Show($"{metric} energy", energy.Total, energy.Bending, energy.GeodesicCorrection, energy.Penalty, energy.Loads);
            Show($"{metric} drift", violation.Arclength, violation.Surface, violation.Obstacle, state.Elongation(), state.ClearanceAt(1));
            Show($"{metric} more", state.VelocityNorm(), state.GeodesicEnergy().IfNone(0), state.SelfCrossing().IsSome);

            var resumed = start.ResumeAt(state.Curve, state.Step, state.Time).Bind(Flow.Next).ThrowIfFail();
            Show($"{metric} resumed", resumed.Curve == state.TryEvolve().ElementAt(1).ThrowIfFail().Curve, resumed.IsStationary(1e-9));
        }

        var hanging = new Problem
        {
            Constraints = new() { Start = Support.ClampedAt(Vec3.Zero, Vec3.UnitX) },
            Energy = new() { Stiffness = 2, Loads = [Load.PerLength(-Vec3.UnitZ)] },
        };
        var line = Flow.Start(hanging, Sketch.Open(t => t * Vec3.UnitX, 0, 1) with { Elements = 16 }).ThrowIfFail().Curve;
        var tight = Flow.Start(hanging, line, new() { Scheme = Scheme.Tight, Tau = 1 }).ThrowIfFail();
        var rest = tight.Evolve().UntilStationary(1e-8).Last();
        Show("tight", rest.Energy().Total, rest.Curve.PositionAt(1), rest.EstimateTension().Map(tension => tension.Length).IfNone(0));
        Show("bad flow", FaultOf(Flow.Start(hanging, Sketch.Exact(line), new() { Tau = -1 })), new FlowOptions().Check().Length);
    }
}
