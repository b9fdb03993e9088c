using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Arches of wire and of flat rod on every kind of support, with springs and tendons at random.</summary>
public class RandomAttachments
{
    private static readonly Sketch Arch = Sketch.Open(t => new(0.9 * t, 0, 0.2 * Math.Sin(Math.PI * t)), 0, 1) with { Length = 1 };

    [Spec(60)]
    public void Each_passes_the_audit_and_agrees_with_a_solve_a_hundred_times_finer(Seed seed)
    {
        var random = seed.Random();
        var constraints = Supports(random);
        var problem = new Problem { Constraints = constraints, Energy = EnergyOf(random, isHeld: constraints.Start.HoldsPosition) };
        var (rough, fine) = (Solved(problem, Arch).Energy(), Solver.Solve(problem, Arch, new() { Tolerance = 1e-8 }).ThrowIfFail().Energy());
        Near(fine.Total, rough.Total, 1e-5 * (fine.Elastic + fine.Springs));
    }

    private static ConstraintSet Supports(Random random)
    {
        var (hinge, clamp) = (Support.Pinned with { Hinge = Vec3.UnitY }, Support.Clamped);
        var along = Vec3.UnitX + 0.2 * random.NextVector();
        return random.Next(8) switch
        {
            0 => new() { Start = hinge, End = hinge },
            1 => new() { Start = hinge, End = hinge with { Slide = Vec3.UnitX } },
            2 => new() { Start = hinge, Obstacles = [new(new Plane(new(0, 0, -0.1), Vec3.UnitZ))] },
            3 => new() { Start = clamp, Pins = [new(0.2 + 0.6 * random.NextDouble()) { Slide = random.NextVector() }] },
            4 => new() { Start = clamp, End = Support.Pinned, Pins = [new(0.5) { Slides = true, Tangent = along }] },
            5 => new() { Start = clamp, Pins = [new(0.5) { Tangent = along }] },
            6 => new() { Start = clamp, End = clamp with { Rotation = 3 * random.NextVector() } },
            _ => new(),
        };
    }

    private static Energy EnergyOf(Random random, bool isHeld)
    {
        bool isRod = random.Next(2) == 0;
        double stiffness = Math.Pow(10, 4 * random.NextDouble());
        var tendon = new Tendon(0.03 * random.NextDouble(), Profile.Of(s => 0.02 * s), 60 * random.NextDouble());
        Spring spring = new(random.NextDouble()) { Stiffness = stiffness, Direction = random.NextVector(), Turning = 2 };
        Spring ground = new(0) { Stiffness = 10 * stiffness, Turning = stiffness };
        return new()
        {
            Rod = isRod ? new(CrossSection.Of(1, 1 + 2 * random.NextDouble(), 0.8)) : null,
            Loads = [Load.PerLength(8 * random.NextVector())],
            Springs = !isHeld ? [ground, spring] : random.Next(2) == 0 ? [spring] : [],
            Tendons = isRod && random.Next(2) == 0 ? [tendon with { To = 0.3 + 0.7 * random.NextDouble() }] : [],
        };
    }
}
