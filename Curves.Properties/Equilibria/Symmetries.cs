using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Moving and turning a whole problem moves and turns its answer. A clamp leaves each problem here a single answer.</summary>
public class Symmetries
{
    /// <summary>
    /// Two answers may lie on different meshes. Each has an estimated error below the solver's tolerance,
    /// and docs/speed.md holds the true error to 10 times the estimate.
    /// </summary>
    private static readonly double EnergyAccuracy = 2 * 10 * new SolveOptions().Tolerance;

    /// <summary>At a minimum the energy's error is the square of the shape's.</summary>
    private static readonly double ShapeAccuracy = Math.Sqrt(EnergyAccuracy);

    [Spec(3)]
    public void The_answer_moves_with_its_problem_on_every_built_in_surface(Seed seed)
    {
        var random = seed.Random();
        Assert.All(Enum.GetValues<Body>(), body =>
        {
            var wire = LoadedWire.Draw(random);
            var kind = random.GetItems(Enum.GetValues<EnergyKind>(), 1)[0];
            var end = random.GetItems([Support.Free, Support.Pinned, Support.Clamped], 1)[0];
            ConstraintSet HeldAt(Motion motion) => new() { Surface = body.At(motion), Start = Support.Clamped, End = end };
            Commutes(
                body.RandomMotion(random),
                motion => Solved(new() { Constraints = HeldAt(motion), Energy = wire.EnergyAt(motion, kind) }, wire.Arc(motion)));
        });
    }

    [Spec(2)]
    public void The_answer_moves_with_its_problem_against_every_built_in_obstacle(Seed seed)
    {
        var random = seed.Random();
        Assert.All(Enum.GetValues<Body>(), body =>
        {
            var wire = LoadedWire.Draw(random);
            Commutes(body.RandomMotion(random), motion => wire.RestingOn(body, motion));
        });
    }

    [Fact]
    public void Every_built_in_surface_is_among_the_bodies() => Assert.Equal(
        typeof(Surface).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(Surface))).ToHashSet(),
        Enum.GetValues<Body>().Select(body => body.At(Motion.None).GetType()).ToHashSet());

    private static void Commutes(Motion motion, Func<Motion, Equilibrium> solveAt)
    {
        Equilibrium home = solveAt(Motion.None), moved = solveAt(motion);
        double length = home.Curve.Length;
        foreach (double s in home.Curve.Partition.Points)
        {
            Near(motion.Move(home.Curve.PositionAt(s)), moved.Curve.PositionAt(s), ShapeAccuracy * length);
        }

        // The loads' potential is zero at the origin, so the shift adds its work.
        double work = moved.Problem.Energy.Loads.Sum(load => load.Force.Dot(motion.Shift) * (load.Fraction is null ? length : 1));
        Near(home.Energy().Total - work, moved.Energy().Total, EnergyAccuracy * home.Energy().Bending);
        HasTurnedForces(home, moved, motion);
    }

    private static void HasTurnedForces(Equilibrium home, Equilibrium moved, Motion motion)
    {
        double length = home.Curve.Length;
        double tolerance = 2 * LoadedWire.ForceAccuracy * home.Reactions.Sum(each => each.Force.Norm + each.Moment.Norm / length);
        Assert.Equal(home.Reactions.Length, moved.Reactions.Length);
        foreach (var (before, after) in home.Reactions.Zip(moved.Reactions))
        {
            Near(motion.Turn(before.Force), after.Force, tolerance);
            Near(motion.Turn(before.Moment), after.Moment, tolerance * length);
        }

        foreach (var (before, after) in home.Contacts.Zip(moved.Contacts))
        {
            Near(motion.Turn(before.Force), after.Force, tolerance);
        }
    }
}
