using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Tendons and clamps that are carried round, against circular arcs and helices.</summary>
public class TendonsAndTurnedClamps
{
    [Theory]
    [InlineData(1)]
    [InlineData(0.6)]
    public void A_tendon_bends_a_rod_into_an_arc_and_does_not_buckle_it(double to)
    {
        var rest = Solved(Steered(new Tendon(0.02, 0, 100) { To = to }), Cases.Straight());
        var (sin, cos) = Math.SinCos(2 * to);
        Near(0.5 * new Vec3(sin, 1 - cos, 0) + (1 - to) * new Vec3(cos, sin, 0), rest.Curve.PositionAt(1), 1e-5);
        Relative(-100, rest.Tension.Min(), 1e-4);
        Relative(0.5, rest.MinBendRadius, 1e-3);
        Assert.Equal(0, rest.NegativeModes);
    }

    [Fact]
    public void Opposite_tendons_only_compress_a_rod()
    {
        var rest = Solved(Steered(new(0.02, 0, 100), new(-0.02, 0, 100)), Cases.Straight());
        Near(Vec3.UnitX, rest.Curve.PositionAt(1), 1e-9);
        Relative(-200, rest.Tension.Max(), 1e-9);
    }

    [Fact]
    public void The_work_of_a_helical_tendon_along_a_sweep_is_the_energy_stored()
    {
        Problem Pulled(double tension) =>
            Steered(new Tendon(Profile.Of(s => 0.05 * Math.Cos(5 * s)), Profile.Of(s => 0.05 * Math.Sin(5 * s)), tension));
        double[] tensions = [.. Enumerable.Range(1, 8).Select(k => 5.0 * k)];
        var rests = Sweep.Follow(tensions, tension => new SweepCase(Pulled(tension), Cases.Straight())).Select(p => p.Result.ThrowIfFail());
        var energies = rests.Select(rest => rest.Energy()).ToArray();

        // By parts the work is T × travel less ∫ travel dT, and Simpson's rule sums that.
        double[] travel = [.. energies.Select((energy, k) => Slack() - energy.Loads / tensions[k]).Prepend(0)];
        double integral = 5.0 / 3 * travel.Select((each, k) => each * (k is 0 or 8 ? 1 : k % 2 == 1 ? 4 : 2)).Sum();
        Relative(energies[^1].Elastic, 40 * travel[^1] - integral, 1e-4);

        // How much longer than the straight rod the tendon is, with the slope 0.05 × 5.
        static double Slack() => Math.Sqrt(1 + 0.25 * 0.25) - 1;
    }

    [Theory]
    [InlineData(false, 0.3)]
    [InlineData(false, 1.5)]
    [InlineData(false, -1.9)]
    [InlineData(true, 0.7)]
    [InlineData(true, 1.5)]
    public void A_clamp_that_is_carried_round_bends_an_arc_of_its_angle(bool isRod, double halfTurns)
    {
        double angle = Math.PI * halfTurns;
        var end = Support.ClampedAt(new Vec3(Math.Sin(angle), 1 - Math.Cos(angle), 0) / angle) with { Rotation = angle * Vec3.UnitZ };
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, End = end, Surface = isRod ? null : new Plane(default, Vec3.UnitZ) },
            Energy = new() { Rod = isRod ? new(CrossSection.Of(1, 1)) : null },
        };
        var rest = Solved(problem, Cases.Straight());
        Relative(0.5 * angle * angle, rest.Energy().Total, 1e-5);
        Near(angle * Vec3.UnitZ, rest.Reactions[1].Moment, 1e-3);
    }

    [Theory]
    [InlineData(7, 0, 0)]
    [InlineData(0.5, 0, 0.6)]
    [InlineData(2, 1, 2)]
    [InlineData(-3, 0, 2.5)]
    public void An_oblique_rotation_winds_a_rod_of_equal_stiffnesses_into_a_helix(double x, double y, double z)
    {
        Vec3 rotation = new(x, y, z), axis = rotation.Normalized(), across = Vec3.UnitX.Across(axis);
        double angle = rotation.Norm;
        var tip = axis.X * axis + (Math.Sin(angle) * across + (1 - Math.Cos(angle)) * axis.Cross(across)) / angle;
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, End = Support.ClampedAt(tip) with { Rotation = rotation } },
            Energy = new() { Rod = new(CrossSection.Of(1, 1)) },
        };
        var rest = Solved(problem, Cases.Straight());
        Relative(0.5 * angle * angle, rest.Energy().Total, 1e-5);
        Near(rotation, rest.Reactions[1].Moment, 2e-3);
        Relative(rest.Energy().Total, Solver.Continue(problem, Cases.Straight(), rest).ThrowIfFail().Energy().Total, 1e-5);
    }

    [Theory]
    [InlineData("[[tendon]]\noffset = [0.1, 0]\ntension = 1", "[rod]")]
    [InlineData("[rod]\nbending = 1\ntorsion = 1\n[[tendon]]\noffset = [0.1, 0]\ntension = -1", "cannot push")]
    [InlineData("[ends]\nend = { position = [0, 0, 0], tangent = [1, 0, 0], rotate = [0, 0, 1] }", "without a tangent")]
    public void Bad_input_gets_its_cause_and_remedy(string keys, string words) =>
        Failure(ProblemFile.Parse($"[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n{keys}"), words);

    private static Problem Steered(params Tendon[] tendons) => new()
    {
        Constraints = new() { Start = Support.Clamped },
        Energy = new() { Rod = new(CrossSection.Of(1, 0.8)) { Director = Vec3.UnitY }, Tendons = [.. tendons] },
    };
}
