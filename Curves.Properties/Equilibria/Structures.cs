using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>One Newton method, one estimate and one count of modes for all members.</summary>
public class Structures
{
    private static readonly Problem Rod = new()
    {
        Constraints = new() { Start = Support.Clamped },
        Energy = new() { Rod = new(CrossSection.Of(2, 1)) { Rest = RestShape.Sketch }, Loads = [Load.Point(7 * Vec3.UnitZ, 1)] },
    };

    private static readonly Sketched[] Members =
    [
        new(Cases.Cantilever(Load.Point(3 * Vec3.UnitZ, 1)), Cases.Straight()),
        new(Rod, Sketch.Open(t => new(Math.Sin(t), 1 - Math.Cos(t), 0), 0, 1)),
        new(Cases.Cone(0.25), Cases.ConeSketch(0.25)),
        new(
            Cases.Cantilever(Load.Point(-Vec3.UnitZ, 1)) with
            {
                Constraints = new() { Start = Support.Clamped, Pins = [new(0.4, new(0.4, 0, -0.1)) { Slides = true }] },
            },
            Cases.Straight()),
    ];

    [Spec(8)]
    public void Members_that_nothing_joins_rest_as_each_would_alone_in_any_order(Seed seed)
    {
        Sketched[] members = [.. Members];
        seed.Random().Shuffle(members);
        var together = Solver.Solve(new() { Tolerance = 1e-8 }, members).ThrowIfFail();
        double total = together.Sum(each => each.Energy().Elastic);
        foreach (var (m, (problem, sketch, _)) in members.Index())
        {
            var alone = Solver.Solve(problem, sketch, new() { Tolerance = 1e-8 }).ThrowIfFail();
            Near(alone.Energy().Elastic, together[m].Energy().Elastic, 3e-8 * total);
            Assert.All(alone.Reactions.Index(), each => Near(each.Item.Force, together[m].Reactions[each.Index].Force, 1e-4));
        }
    }

    [Fact]
    public void The_unstable_modes_of_members_add_up()
    {
        Sketched Strut(double load) => new(Cases.Cantilever(Load.Point(-load * Vec3.UnitX, 1)), Cases.Straight());
        var answers = Solver.Solve(new() { Stable = false }, Strut(1), Strut(5), Strut(30)).ThrowIfFail();
        Assert.Equal(0 + 2 + 4, answers[0].NegativeModes);
    }
}
