using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>
/// An answer does not depend on how its problem is put: where, which way round, in what units, or under a load that does no work.
/// </summary>
public class Invariance
{
    /// <summary>Each of two answers may be off by the default tolerance.</summary>
    private const double Both = 2e-6;

    [Spec(30)]
    public void A_million_lengths_away_the_answer_is_the_same(Seed seed)
    {
        var draw = new Draw(seed.Value);
        AgreesWhenPlaced(Determinate(draw), Similarity.Identity with { Shift = 1e6 * draw.Direction() });
    }

    [Spec(30)]
    public void Turned_the_answer_is_the_same(Seed seed)
    {
        var draw = new Draw(seed.Value);
        AgreesWhenPlaced(Determinate(draw), Similarity.Identity with { Axis = draw.Direction(), Angle = draw.Between(0, 6) });
    }

    [Spec(30)]
    public void In_other_units_the_answer_is_the_same(Seed seed)
    {
        var draw = new Draw(seed.Value);
        AgreesWhenPlaced(Determinate(draw), Similarity.Identity with { Length = draw.Decades(-9, 9), Stiffness = draw.Decades(-25, 25) });
    }

    [Spec(30)]
    public void Reversed_the_answer_is_the_same(Seed seed)
    {
        var (problem, sketch, _) = Determinate(new(seed.Value));
        var held = problem.Constraints;
        static Support Back(Support end) => end.Tangent is { } tangent ? Support.ClampedAt(end.Position.Value, -tangent) : end;
        static Load FromOtherEnd(Load load) => load.Fraction is { } at ? Load.Point(load.Force, 1 - at) : load;
        var reversed = new Problem
        {
            Constraints = held with { Start = Back(held.End), End = Back(held.Start) },
            Energy = new() { Loads = [.. problem.Energy.Loads.Select(FromOtherEnd)] },
        };
        var backwards = sketch is FunctionSketch function
            ? function with { From = function.To, To = function.From }
            : Sketch.Through(Enumerable.Reverse(((PointSketch)sketch).Points)) with { Length = sketch.Length };
        var (forth, back) = (Solved(problem, sketch), Solved(reversed, backwards));
        Relative(forth.Energy().Bending, back.Energy().Bending, Both);
        Near(Middle(forth), Middle(back), 1e-5);
        Near(forth.Reactions[0].Force, back.Reactions[^1].Force, 2e-4 * forth.Reactions.Max(reaction => reaction.Force.Norm));
    }

    [Spec(30)]
    public void A_weight_that_the_table_takes_up_changes_nothing(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var (table, push) = (new Plane(default, Vec3.UnitZ), draw.Decades(-1, 1.3) * new Vec3(-1, draw.Between(0.01, 1), 0));
        var held = draw.Chance(0.5) ? new ConstraintSet { Surface = table } : new() { Obstacles = [new(table)] };
        var clamped = held with { Start = Support.Clamped };
        Equilibrium Under(params Load[] loads) =>
            Solved(new() { Constraints = clamped, Energy = new() { Loads = [.. loads] } }, Cases.Straight());
        var (light, heavy) = (Under(Load.Point(push, 1)), Under(Load.Point(push, 1), Load.PerLength(-draw.Decades(0, 10) * Vec3.UnitZ)));
        Relative(light.Energy().Bending, heavy.Energy().Bending, Both);
        Near(light.Curve.PositionAt(1), heavy.Curve.PositionAt(1), 1e-5);
        Near(light.Reactions[0].Moment, heavy.Reactions[0].Moment, 2e-4 * light.Reactions[0].Moment.Norm);
    }

    /// <summary>A problem with one minimum near its sketch, so that no rounding chooses between several.</summary>
    private static Trial Determinate(Draw draw)
    {
        var hard = new HardProblems(draw);
        var trial = draw.Below(3) switch { 0 => hard.ThroughRing(), 1 => hard.HeavyCable(), _ => hard.OverThinPegs() };
        var held = trial.Problem.Constraints;
        return held.Obstacles is [{ Surface: Cylinder }, ..]
            ? trial with { Problem = trial.Problem with { Constraints = held with { Surface = new Plane(default, Vec3.UnitY) } } }
            : trial;
    }

    private static Vec3 Middle(Equilibrium state) => state.Curve.PositionAt(state.Curve.Length / 2);

    private static void AgreesWhenPlaced(Trial trial, Similarity place)
    {
        var (here, there) = (Solved(trial.Problem, trial.Sketch), Solved(place.Of(trial.Problem), place.Of(trial.Sketch)));

        // Far away the input is rounded by 1e-10 of the length, which tells on a cable in proportion to its slack of 1e-4 or more.
        double rounding = 4e4 * Ulp * place.Shift.Norm;
        Relative(here.Energy().Bending, there.Energy().Bending / place.Energy, Both + rounding);
        Near(Middle(here), place.Back(Middle(there)), 1e-5);
        double largest = here.Reactions.Max(reaction => reaction.Force.Norm);
        Near(place.Turn(here.Reactions[0].Force), there.Reactions[0].Force / place.Force, 2e-4 * largest);
    }
}
