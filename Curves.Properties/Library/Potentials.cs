using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Energies of one's own, against closed forms and against the built-in terms that they can stand for.</summary>
public class Potentials
{
    private static readonly Problem Clamped = new() { Constraints = new() { Start = Support.Clamped } };

    [Theory]
    [InlineData(0)]
    [InlineData(1e6)]
    public void A_beam_on_an_elastic_bed_sinks_as_Winkler_has_it_wherever_it_lies(double away)
    {
        var bed = Load.Potential(p => 2 * Expr.Pow(p.Position.Y - away, 2));
        var start = new Vec3(away, away, 0);
        var rest = Solved(With(Clamped, bed, Load.Point(new(0, -1e-3, 0), 0.5)), Sketch.Through([start, start + 40 * Vec3.UnitX]));
        Relative(-1.25e-4, rest.Curve.PositionAt(20).Y - away, 1e-4);
        Relative(4000, rest.MinBendRadius, 1e-3);
        Relative(1e-3 * (away - 1.25e-4 / 2), rest.Energy().Total, 1e-5);
    }

    [Fact]
    public void A_magnetised_wire_bends_as_under_a_tip_force_that_its_clamp_does_not_feel()
    {
        var rest = Solved(With(Clamped, Load.Potential(p => -5 * p.Tangent.Y)), Cases.Straight());
        Near(new Vec3(0.612371639, 0.713791524, 0), rest.Curve.PositionAt(1), 1e-5);
        Relative(3.0618582, rest.Reactions[0].Moment.Norm, 1e-4);
        AtMost(1e-4, rest.Reactions[0].Force.Norm);
    }

    [Fact]
    public void A_spinning_shaft_whirls_at_its_lowest_frequency()
    {
        var onPlane = Cases.OnPlane with { Constraints = Cases.OnPlane.Constraints with { Start = Support.Clamped } };
        SweepCase At(double q) => new(With(onPlane, Load.Potential(p => -q / 2 * p.Position.Y * p.Position.Y)), Cases.Straight());
        Relative(12.36236337, Sweep.Follow([11, 12.5], q => At(q)).Last().EventValue.Value, 1e-4);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 0.6)]
    [InlineData(true, 1)]
    public void A_spontaneous_curvature_curls_a_free_end_without_any_moment(bool isRod, double upTo)
    {
        var curling = Load.Potential(p => -2 * p.Tangent.Cross(p.Curvature).Z) with { To = upTo };
        var problem = new Problem
        {
            Constraints = new() { Start = Support.Clamped, Surface = isRod ? null : new Plane(default, Vec3.UnitZ) },
            Energy = new() { Rod = isRod ? new(CrossSection.Of(1, 1)) : null, Loads = [curling] },
        };
        var rest = Solved(problem, Cases.Straight());
        double angle = 2 * upTo;
        var tip = 0.5 * new Vec3(Math.Sin(angle), 1 - Math.Cos(angle), 0) + (1 - upTo) * new Vec3(Math.Cos(angle), Math.Sin(angle), 0);
        Near(tip, rest.Curve.PositionAt(1), 1e-5);
        Relative(0.5, rest.MinBendRadius, 1e-3);
        AtMost(1e-4, rest.Reactions[0].Moment.Norm);
        AtMost(100, rest.Curve.Elements);
    }

    [Fact]
    public void A_density_in_the_curvature_adds_to_the_stiffness()
    {
        var weight = Load.PerLength(new(0, -9, 0));
        var stiff = Solved(Cases.Cantilever(weight, stiffness: 3), Cases.Straight());
        var rest = Solved(With(Clamped, weight, Load.Potential(p => p.Curvature.NormSquared)), Cases.Straight());
        Near(stiff.Curve.PositionAt(1), rest.Curve.PositionAt(1), 1e-5);
        Near(stiff.Reactions[0].Moment, rest.Reactions[0].Moment, 1e-4);
        Relative(stiff.MinBendRadius, rest.MinBendRadius, 1e-3);
    }

    [Spec(30)]
    public Property A_linear_potential_is_a_dead_load_in_the_papers_flow(FlowCase data) => data.Check(() =>
    {
        var (start, force) = (data.Bending(), new Vec3(0.3, -0.2, 0.1));
        var dead = Restarted(start, Load.PerLength(force)).Next().ThrowIfFail();
        var own = Restarted(start, Load.Potential(p => -p.Position.Dot(force))).Next().ThrowIfFail();
        Relative(dead.Energy().Total, own.Energy().Total, 1e-8);
    });

    [Spec(30)]
    public Property The_papers_flow_lowers_the_energy_on_a_bed_however_stiff(FlowCase data) => data.Check(() =>
    {
        var bed = Load.Potential(p => 1e4 * Expr.Pow(p.Position.Z + 0.5 * p.Tangent.X, 2));
        double[] energies = [.. Restarted(data.Bending(), bed).Evolve().Take(4).Select(state => state.Energy().Total)];
        Assert.All(energies.Index().Skip(1), each => AtMost(energies[each.Index - 1] + 1e-9 * energies[0], each.Item));
    });

    [Fact]
    public void The_tight_flow_ends_where_a_solve_does()
    {
        var problem = With(Clamped, Load.Potential(p => -5 * p.Tangent.Y));
        var start = Flow.Start(problem, Cases.Straight() with { Elements = 20 }, new() { Scheme = Scheme.Tight, Tau = 1 }).ThrowIfFail();
        Near(new Vec3(0.612371639, 0.713791524, 0), start.Evolve().ElementAt(30).Curve.PositionAt(1), 1e-5);
    }

    [Fact]
    public void A_potential_without_a_derivative_on_the_first_curve_is_refused()
    {
        var problem = With(Clamped, Load.Potential(p => Expr.Sqrt(p.Position.Y)));
        Assert.Equal("load[0].potential", Failure(Solver.Solve(problem, Cases.Straight()), "not finite").Setting);
        Assert.Equal("load[0].potential", Failure(Flow.Start(problem, Cases.Straight()), "not finite").Setting);
    }

    [Fact]
    public void A_files_parameter_wins_over_a_variable()
    {
        const string Text = "[curve]\npoints = [[0, 0, 0], [1, 0, 0]]\n[ends]\nstart = 'clamped'\n[[load]]\npotential = '-5*ty'\n";
        double TipOf(string text) =>
            ProblemFile.Parse(text).Map(file => Solved(file.Problem, file.Sketch)).ThrowIfFail().Curve.PositionAt(1).Y;
        Near(0.713791524, TipOf(Text), 1e-5);
        Near(0, TipOf(Text + "[parameters]\nty = 1"), 1e-12);
    }

    private static Problem With(Problem problem, params Load[] loads) =>
        problem with { Energy = problem.Energy with { Loads = [.. loads] } };

    private static FlowState Restarted(FlowState state, Load load) =>
        Flow.Start(With(state.Problem, load), state.Curve, state.Options).ThrowIfFail();
}
