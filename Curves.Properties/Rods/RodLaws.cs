using static Curves.Properties.Expect;
using static Curves.Properties.RodCases;

namespace Curves.Properties;

/// <summary>What holds for every rod.</summary>
public class RodLaws
{
    [Spec(20)]
    public void A_rigid_motion_changes_no_stored_energy(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var trial = new RandomRods(draw).Open(mayTouch: false);
        var result = Solved(trial.Problem, trial.Sketch);
        var curve = result.Curve;
        var place = Similarity.Identity with { Axis = draw.Direction(), Angle = draw.Between(0, 6), Shift = draw.Direction() };
        var nodes = curve.Nodes.Select(node => new HermiteNode(place.Point(node.Position), place.Turn(node.Tangent)));
        var moved = new HermiteCurve(curve.Partition, [.. nodes])
        {
            Frames = curve.Frames with { Directors = [.. curve.Frames.Directors.Select(director => place.Turn(director))] },
        };
        Near(result.Energy().Elastic, new SectionTerm(result.Problem.Energy, null).Value(moved), 1e-9 * (1 + result.Energy().Elastic));
    }

    [Spec(30)]
    public void The_moment_in_each_section_balances_all_that_acts_behind_it(Seed seed)
    {
        var trial = RandomRods.Make(seed.Value);
        Assert.Null(trial.Flaw(Solved(trial.Problem, trial.Sketch)));
    }

    [Spec(20)]
    public void Reactions_balance_the_loads_in_force_and_in_moment(Seed seed)
    {
        var trial = new RandomRods(new(seed.Value)).Open(mayTouch: false);
        var result = Solved(trial.Problem, trial.Sketch);
        var curve = result.Curve;
        Vec3 Centroid(Load load) => Enumerable.Range(0, 2000)
            .Aggregate(Vec3.Zero, (sum, i) => sum + curve.PositionAt(curve.Length * double.Lerp(load.From, 1, (i + 0.5) / 2000))) / 2000;
        (Vec3, Vec3) Resultant(Load load) => load.Fraction is { } at
            ? (curve.PositionAt(at * curve.Length), load.Force)
            : (Centroid(load), (1 - load.From) * curve.Length * load.Force);
        List<(Vec3 At, Vec3 Force)> forces =
        [
            .. result.Reactions.Select(reaction => (curve.PositionAt(reaction.Fraction * curve.Length), reaction.Force)),
            .. trial.Problem.Energy.Loads.Select(Resultant),
        ];
        double size = 1 + forces.Sum(force => force.Force.Norm);
        Near(default, forces.Aggregate(Vec3.Zero, (sum, force) => sum + force.Force), 1e-8 * size);
        var couple = result.Reactions.Aggregate(Vec3.Zero, (sum, reaction) => sum + reaction.Moment);
        Near(default, forces.Aggregate(couple, (sum, force) => sum + force.At.Cross(force.Force)), 1e-5 * size);
    }

    [Spec(15)]
    public void A_round_rod_that_spins_freely_is_the_wire(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var section = CrossSection.Of(1, draw.Decades(-1, 1));
        Load weight = Load.PerLength(draw.Between(1, 6) * draw.Direction()), push = Load.Point(draw.Direction(), 1);
        var problem = Clamped(new(section), Support.Free, weight, push);
        var rod = Finely(problem, Cases.Straight());
        var wire = Finely(problem with { Energy = problem.Energy with { Rod = null } }, Cases.Straight());
        Relative(wire.Energy().Bending, rod.Energy().Elastic, 3e-8);
        Near(wire.Tip(), rod.Tip(), 1e-7);
        AtMost(1e-10 * wire.Energy().Bending, rod.Energy().Twist);
    }

    [Spec(15)]
    public void Between_clamps_a_round_rods_twist_is_uniform_and_with_its_writhe_makes_the_turn(Seed seed)
    {
        var draw = new Draw(seed.Value);
        double turn = draw.Between(-8, 8), height = draw.Between(0.05, 0.15);
        var arch = Sketch.Open(t => new(t, 0, height * Math.Pow(Math.Sin(Math.PI * t), 2)), 0, 1);
        var rod = Solved(Clamped(Round, Support.Clamped with { Turn = turn }), arch);
        Assert.All(rod.Forces, cut => Near(Cases.TwoPi * rod.Wound().Twist / rod.Curve.Length, cut.Twist, 1e-4));
        Near(turn / Cases.TwoPi, rod.Wound().Link, 1e-6);
    }

    [Spec(15)]
    public void A_rest_shape_with_no_load_stores_nothing(Seed seed)
    {
        var trial = new RandomRods(new(seed.Value)).Open(mayTouch: false);
        var energy = trial.Problem.Energy with { Loads = [] };
        AtMost(1e-12, Solved(new() { Constraints = new() { Start = Support.Clamped }, Energy = energy }, trial.Sketch).Energy().Elastic);
    }

    [Spec(15)]
    public void A_loops_link_is_that_of_its_centreline_with_its_edge_and_is_twist_plus_writhe(Seed seed)
    {
        const int Samples = 1200;
        var draw = new Draw(seed.Value);
        double link = draw.Below(7) - 3, lift = draw.Between(-0.5, 0.5), phase = draw.Between(0, 6);
        static double Reach(double t) => 2 + 0.6 * Math.Cos(3 * t);
        Vec3 Loop(double t) => new(Reach(t) * Math.Cos(t), Reach(t) * Math.Sin(t), lift * Math.Sin(3 * t + phase));
        var sketch = Sketch.Closed(Loop, 0, Cases.TwoPi);
        var state = Flow.Start(Ring(Round with { Link = link }), sketch, new() { Scheme = Scheme.Tight }).ThrowIfFail();
        double[] places = [.. Enumerable.Range(0, Samples + 1).Select(i => state.Curve.Length * i / Samples)];
        Vec3[] centre = [.. places.Select(state.Curve.PositionAt)];
        Vec3[] edge = [.. places.Select((s, i) => centre[i] + 0.1 * (Vec3)state.Curve.DirectorAt(s))];
        double gauss = 0;
        for (int i = 0; i < Samples; i++)
        {
            for (int k = 0; k < Samples; k++)
            {
                var apart = 0.5 * (centre[i] + centre[i + 1] - edge[k] - edge[k + 1]);
                gauss += apart.Dot((centre[i + 1] - centre[i]).Cross(edge[k + 1] - edge[k])) / Math.Pow(apart.Norm, 3);
            }
        }

        Near(link, gauss / (4 * Math.PI), 0.02);
        Near(link, state.Wound().Twist + state.Wound().Writhe, 1e-6);
    }

    [Spec(12)]
    public void A_tight_step_never_raises_the_energy(Seed seed)
    {
        var trial = RandomRods.Make(seed.Value);
        var start = Flow.Start(trial.Problem, trial.Sketch with { Elements = 24 }, new() { Scheme = Scheme.Tight }).ThrowIfFail();
        double[] energies = [.. start.Evolve().Take(6).Select(state => state.Energy().Total)];
        Assert.All(Enumerable.Range(1, 5), step => AtMost(energies[step - 1], energies[step]));

        // A flow that never moved would pass the above. This one must, unless it starts at the solver's answer.
        double gain = energies[0] - Solved(trial.Problem, trial.Sketch with { Elements = 24 }, stable: false).Energy().Total;
        Assert.True(energies[^1] < energies[0] || gain <= 1e-6 * (1 + Math.Abs(energies[0])), "The flow has not moved.");
    }

    [Fact]
    public void A_tight_flow_relaxes_a_rod_to_the_solvers_answer()
    {
        var flow = Flow.Start(Curled, Cases.Straight() with { Elements = 32 }, new() { Scheme = Scheme.Tight, Tau = 10 }).ThrowIfFail();
        Relative(-1.7071233411, flow.Evolve().UntilStationary(1e-6).Take(500).Last().Energy().Total, 1e-6);
    }

    [Fact]
    public void What_a_rod_cannot_be_is_refused_with_its_cause()
    {
        Failure(Flow.Start(Curled, Cases.Straight()), "tight scheme");
        Failure(Solver.Solve(Clamped(Round with { Director = Vec3.UnitX }, Support.Free), Cases.Straight()), "no part across the tangent");
        Failure(Solver.Solve(Clamped(new(CrossSection.Of(Profile.Of(s => 0.5 - s), 1)), Support.Free), Cases.Straight()), "not positive");
    }
}
