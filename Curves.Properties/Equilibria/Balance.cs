using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Reactions balance the loads, in force and in moment, for every kind of support.</summary>
public class Balance
{
    private static readonly Vec3[] Axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    private static readonly ConstraintSet[] OpenSupports =
    [
        new() { Start = Support.Clamped },
        new() { End = Support.Clamped },
        new() { Start = Support.Pinned },
        new() { Start = Support.Pinned, End = Support.Pinned },
        new() { Start = Support.Clamped, End = Support.Pinned },
        new() { Start = Support.Clamped, End = Support.Clamped },
        new() { End = Support.Clamped, Pins = [new(0.4)] },
    ];

    private static readonly ConstraintSet LoopSupports = new() { Pins = [new(0), new(0.4)] };

    [Spec(3)]
    public void In_space_the_reactions_balance_the_loads(Seed seed) => HoldsForEverySupport(seed, null, Axes, Axes, Vec3.Zero);

    /// <summary>A surface pushes along its normal, so it does no work in a motion that slides it within itself.</summary>
    [Spec(2)]
    public void On_a_surface_the_reactions_balance_the_loads_along_its_symmetries(Seed seed)
    {
        HoldsForEverySupport(seed, Body.Plane, slides: [Vec3.UnitX, Vec3.UnitY], spins: [Vec3.UnitZ], Vec3.Zero);
        HoldsForEverySupport(seed, Body.Sphere, slides: [], spins: Axes, Vec3.Zero);
        HoldsForEverySupport(seed, Body.Cylinder, slides: [Vec3.UnitY], spins: [Vec3.UnitY], Vec3.Zero);
        HoldsForEverySupport(seed, Body.Torus, slides: [], spins: [Vec3.UnitY], centre: -2 * Vec3.UnitZ);
    }

    [Spec(2)]
    public void A_clamp_and_an_obstacle_balance_the_loads_together(Seed seed)
    {
        var random = seed.Random();
        Assert.All(Enum.GetValues<Body>(), body =>
        {
            var motion = body.RandomMotion(random);
            var rest = LoadedWire.Draw(random).RestingOn(body, motion);
            Assert.NotEmpty(rest.Contacts[0].PointForces);
            Balances(rest, Axes, Axes, motion.Shift);
        });
    }

    private static void HoldsForEverySupport(Seed seed, Body? body, Vec3[] slides, Vec3[] spins, Vec3 centre)
    {
        var random = seed.Random();
        Assert.All([.. OpenSupports, LoopSupports], (ConstraintSet supports) =>
        {
            var (wire, motion) = (LoadedWire.Draw(random), Motion.Any(random));
            var kind = body is null ? EnergyKind.Bending : random.GetItems(Enum.GetValues<EnergyKind>(), 1)[0];
            var constraints = supports with { Surface = body?.At(motion) };
            var problem = new Problem { Constraints = constraints, Energy = wire.EnergyAt(motion, kind) };
            var rest = Solved(problem, supports == LoopSupports ? wire.Loop(motion) : wire.Arc(motion));
            Balances(rest, [.. slides.Select(motion.Turn)], [.. spins.Select(motion.Turn)], motion.Move(centre));
        });
    }

    /// <summary>The forces sum to zero along each slide, and their moments about each spin through a centre.</summary>
    private static void Balances(Equilibrium rest, Vec3[] slides, Vec3[] spins, Vec3 centre)
    {
        (Vec3 Point, Vec3 Force)[] forces = [.. ForcesOn(rest)];
        Vec3[] couples = [.. rest.Reactions.Select(reaction => reaction.Moment)];
        SumsToZero([.. forces.Select(each => each.Force)], slides);
        SumsToZero([.. forces.Select(each => (each.Point - centre).Cross(each.Force)), .. couples], spins);
    }

    private static void SumsToZero(Vec3[] terms, Vec3[] directions)
    {
        double tolerance = LoadedWire.ForceAccuracy * terms.Sum(term => term.Norm);
        Assert.All(directions, direction => Near(0, terms.Sum(direction.Dot), tolerance));
    }

    /// <summary>The forces of the supports, the obstacles and the loads, each with its point of attack.</summary>
    private static IEnumerable<(Vec3 Point, Vec3 Force)> ForcesOn(Equilibrium rest)
    {
        const int Samples = 400;
        var curve = rest.Curve;
        Vec3 At(double fraction) => curve.PositionAt(fraction * curve.Length);
        var centroid = Enumerable.Range(0, Samples).Aggregate(Vec3.Zero, (sum, i) => sum + At((i + 0.5) / Samples)) / Samples;
        (Vec3, Vec3) Resultant(Load load) => load.Fraction is { } at ? (At(at), load.Force) : (centroid, curve.Length * load.Force);
        var pushes = rest.Contacts.SelectMany(contact => contact.PointForces);
        return
        [
            .. rest.Reactions.Select(reaction => (At(reaction.Fraction), reaction.Force)),
            .. pushes.Select(push => (curve.PositionAt(push.Arclength), -push.Force)),
            .. rest.Problem.Energy.Loads.Select(Resultant),
        ];
    }
}
