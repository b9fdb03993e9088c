using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Free lengths and eyelets as unknowns of Newton's method.</summary>
public class LengthUnknowns
{
    [Spec(30)]
    public void A_random_answer_is_an_equilibrium_whose_eyelets_push_across_the_curve(Seed seed)
    {
        var trial = RandomLengths.Make(seed.Value);
        var rest = Solved(trial.Problem, trial.Sketch);
        Assert.Null(trial.Objection(rest));
        double largest = rest.Reactions.Select(each => each.Force.Norm).Append(0).Max();
        foreach (var pin in rest.Problem.Constraints.Pins)
        {
            var force = rest.Reactions.Single(each => each.Fraction == pin.Fraction).Force;
            Near(0, force.Dot(rest.Curve.TangentAt(pin.Fraction * rest.Curve.Length)), 2e-3 * largest);
        }
    }

    [Theory]
    [InlineData(2, 1e-9)]
    [InlineData(9, 1e-2)]
    [InlineData(10, 1e-5)]
    [InlineData(60, 1e-2)]
    public void A_light_beam_over_many_spans_has_the_reactions_of_the_three_moment_equation(int spans, double weight)
    {
        // M₋ + 4 M + M₊ = −w/2 on unit spans, with no moment at the ends.
        double root = Math.Sqrt(3) - 2;
        double Moment(int k) => -weight / 12 * (1 - (Math.Pow(root, k) + Math.Pow(root, spans - k)) / (1 + Math.Pow(root, spans)));
        double FromSpan(int k, int other) => other < 0 || other > spans ? 0 : weight / 2 + Moment(other) - Moment(k);
        var problem = new Problem
        {
            Constraints = new()
            {
                Start = Support.Pinned,
                End = Support.Pinned with { Slide = Vec3.UnitX },
                Pins = [.. Enumerable.Range(1, spans - 1).Select(k => new Pin((double)k / spans) { Slides = true })],
            },
            Energy = new() { Loads = [Load.PerLength(-weight * Vec3.UnitZ)] },
        };
        foreach (var (k, reaction) in Solved(problem, Cases.Straight(spans)).Reactions.Index())
        {
            Relative(FromSpan(k, k - 1) + FromSpan(k, k + 1), reaction.Force.Z, 1e-5);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_straight_wire_has_the_stress_of_its_reel_or_of_the_pull_through_an_eyelet(bool isReeled)
    {
        var energy = new Energy { Rod = new(CrossSection.Circle(1, new(210_000, 0.3))) };
        var problem = isReeled
            ? new Problem
            {
                Constraints = new() { Start = Support.Pinned, End = Support.Pinned, IsLengthFree = true },
                Energy = energy with { Tension = 50 },
            }
            : new Problem
            {
                Constraints = new() { Start = Support.Clamped, Pins = [new(0.5) { Slides = true }] },
                Energy = energy with { Loads = [Load.Point(50 * Vec3.UnitX, 1)] },
            };
        Relative(200 / Math.PI, (double)Solved(problem, Cases.Straight(100)).MaxStress, 1e-6);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.41)]
    [InlineData(0.45)]
    public void A_joint_between_like_segments_passes_through_an_eyelet_and_changes_nothing(double first)
    {
        var plain = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Pins = [new(first, new(0.4, 0, -0.15)) { Slides = true }] },
            Energy = new() { Loads = [Load.Point(-Vec3.UnitZ, 1)] },
        };
        var expected = Solved(plain, Cases.Straight()).Reactions[1].Fraction;
        foreach (double joint in new[] { first, 0.5 * (first + expected), expected + 2e-4 })
        {
            var jointed = plain with { Energy = plain.Energy with { Segments = [new(joint, 1) { Stiffness = 1 }] } };
            Near(expected, Solved(jointed, Cases.Straight()).Reactions[1].Fraction, 1e-6);
        }
    }

    [Theory]
    [InlineData(22150147, 6.021489e-4)]
    [InlineData(22153225, 4.658634e-4)]
    public void A_beam_whose_stiffness_jumps_in_an_eyelet_is_not_pushed_along_by_it(int seed, double elastic)
    {
        // The energies are those of release 1.1.0.
        var trial = RandomLengths.Make(seed);
        var rest = Solved(trial.Problem, trial.Sketch);
        Relative(elastic, rest.Energy().Elastic, 1e-5);
        AtMost(1e-3, rest.Balance);
    }

    [Fact]
    public void A_hoops_eyelet_passes_the_joint_to_a_stiffer_part()
    {
        // Release 1.1.0, which solves for each place of the eyelets in turn, finds the same.
        var trial = RandomLengths.Make(22140219);
        Relative(4.718206, Solved(trial.Problem, trial.Sketch).Energy().Total, 1e-6);
    }

    [Theory]
    [InlineData(1, 9)]
    [InlineData(9, 1)]
    public void A_strip_under_great_tension_turns_to_sag_about_its_softer_axis(double first, double second)
    {
        // A string has the curvature w/T.
        const double Tension = 2e5, Weight = 400;
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Pinned, End = Support.Pinned, IsLengthFree = true },
            Energy =
                new() { Rod = new(CrossSection.Of(first, second, 0.8)), Tension = Tension, Loads = [Load.PerLength(-Weight * Vec3.UnitZ)] },
        };
        Relative(0.5 * Math.Pow(Weight / Tension, 2), Solved(problem, Cases.Straight()).Energy().Elastic, 1e-2);
    }

    [Fact]
    public void The_audit_objects_to_an_eyelet_that_holds_like_a_pin()
    {
        var pin = new Pin(0.45, new(0.4, 0, -0.15));
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Pins = [pin] },
            Energy = new() { Loads = [Load.Point(-Vec3.UnitZ, 1)] },
        };
        var pinned = Solved(problem, Cases.Straight());
        var claimed = pinned.Problem with { Constraints = pinned.Problem.Constraints with { Pins = [pin with { Slides = true }] } };
        Assert.Null(Audit.Of(pinned, null, 1e-2).Objection);
        Assert.Contains("eyelets", Audit.Of(pinned with { Problem = claimed }, null, 1e-2).Objection, StringComparison.Ordinal);
    }

    [Fact]
    public void A_tight_belt_needs_hundreds_of_elements()
    {
        // The length is by shooting. A string's would be 2 + π/2.
        static Obstacle Pulley(double x) => new(new Cylinder(0.25, x * Vec3.UnitX, Vec3.UnitZ));
        var problem = new Problem
        {
            Constraints = new() { IsLengthFree = true, Obstacles = [Pulley(0.5), Pulley(-0.5)] },
            Energy = new() { Stiffness = 0.01, Tension = 100 },
        };
        var belt = Solved(problem, Sketch.Closed(t => new(0.9 * Math.Cos(t), 0.4 * Math.Sin(t), 0), 0, Math.Tau));
        Relative(3.570802, belt.Curve.Length, 1e-6);
        AtMost(800, belt.Curve.Elements);
    }
}
