/// <summary>The solver, its forces and its sweeps.</summary>
internal static class Equilibria
{
    private static readonly SolveOptions Fine = new() { Tolerance = 1e-9 };

    public static void Print()
    {
        Show("options", new SolveOptions(), new SolveOptions() == Fine with { Tolerance = 1e-6 }, Fine.Stable, Fine.Check().Length);

        var cup = new Obstacle(new Plane(0.25 * Vec3.UnitZ, Vec3.UnitZ));
        var cone = new Problem { Constraints = new() { Surface = new Sphere(1), Obstacles = [cup] } };
        var loop = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.25), 0, Math.Tau) with { Length = Math.Tau, Perturbation = 0.01 };
        var rest = Solver.Solve(cone, loop with { Seed = 3 }).ThrowIfFail();
        var contact = rest.Contacts[0];
        Show("cone", rest.Energy().Total, rest.NegativeModes, rest.ErrorEstimate <= 1e-6, rest.Steps > 0, rest.Problem == cone);
        Show("contact", Math.Round(contact.Force.Z, 1), Math.Round(contact.NormalForce, 1), contact.Intervals.Length > 0);
        Show("contact", contact.PointForces.All(each => each.Force.Z < 0), rest.Tension.Length == rest.Curve.Nodes.Length);

        var beam = new Problem
        {
            Constraints = new() { Start = Support.Clamped, End = Support.Free, Pins = [new Pin(0.5, new Vec3(0.49, 0, 0.05))] },
            Energy = new() { Kind = EnergyKind.Bending, Loads = [Load.Point(new(0, 0, -2), fraction: 1)] },
        };
        var line = Sketch.Through([Vec3.Zero, Vec3.UnitX]);
        var bent = Solver.Iterate(beam, line, Fine).Last().ThrowIfFail().Equilibrium.IfNone(() => throw new InvalidOperationException());
        Show("beam", bent.Energy().Total, bent.Curve.PositionAt(1), beam.Check(line).Length);
        foreach (var reaction in bent.Reactions)
        {
            Show("reaction", reaction.Fraction, Math.Round(reaction.Force.Z, 2), Math.Round(reaction.Moment.Y, 2), reaction.IsWedged);
        }

        var heavy = new Energy { Loads = [Load.PerLength(-Vec3.UnitZ)] };
        var inBowl = new Problem { Constraints = new() { Surface = new Bowl(0.5) }, Energy = heavy };
        var ring = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.5), 0, Math.Tau);
        Show("bowl", Solver.Solve(inBowl, ring, new() { Stable = false }).ThrowIfFail().Energy().Total);

        var held = new Problem { Constraints = new() { Start = Support.PinnedAt(Vec3.Zero), End = Support.Pinned } };
        Show("too short", FaultOf(Solver.Solve(held, line with { Length = 0.5 })), held.Constraints.Start.HoldsTangent);

        double[] loads = [2, 2.25, 2.5, 2.75];
        foreach (var point in Sweep.Follow(loads, load => Column(load)).Concat(Sweep.Independent(loads, load => Column(load))))
        {
            Show("sweep", point.Value, point.Event, Math.Round(point.EventValue ?? 0, 2), point.Result.ThrowIfFail().Energy().Total);
        }
    }

    private static SweepCase Column(double load) => new(
        new() { Constraints = new() { Start = Support.Clamped }, Energy = new() { Loads = [Load.Point(new(0, 0, -load), 1)] } },
        Sketch.Through([Vec3.Zero, Vec3.UnitZ]))
    { Options = Fine };
}
