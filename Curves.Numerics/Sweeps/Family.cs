using LanguageExt;

namespace Curves.Numerics;

/// <summary>The problems along a parameter. It carries a structure from one to another, with its nodes where they are.</summary>
/// <param name="requestAt">The problem at a value.</param>
/// <param name="guides">A result on the branch, which stands in for the sketch's shape.</param>
internal sealed class Family(Func<double, Fin<Request>> requestAt, IReadOnlyList<CurveState> guides)
{
    private const int Remembered = 8;

    private readonly OrderedDictionary<double, Fin<Goal>> goals = [];

    public Fin<Goal> GoalAt(double value)
    {
        if (!goals.TryGetValue(value, out var goal))
        {
            goal = goals[value] = requestAt(value).Bind(GoalOf);
        }

        if (goals.Count > Remembered)
        {
            goals.RemoveAt(0);
        }

        return goal;
    }

    /// <summary>
    /// A point at another value, with only its supports moved. Null where there is no such problem, or a body may pass it.
    /// </summary>
    public BranchPoint? Carried(BranchPoint from, double value) => value == from.Value ? from : Carried(from, value, isNudge: false);

    /// <summary>The same at a value so near that it keeps its pairs, for a difference.</summary>
    public BranchPoint? Nudged(BranchPoint from, double value) => Carried(from, value, isNudge: true);

    private static bool MayPassThrough(Member member, Problem next) =>
        member.Problem.Constraints.Obstacles.Zip(next.Constraints.Obstacles)
            .Any(pair => pair.Item1 != pair.Item2 && MovingBody.MayPass(Bodies.Of(pair.Item1), Bodies.Of(pair.Item2), member.Curve));

    /// <summary>The nodes at pins, joints and loads go where the next problem has those. Null if they would pass each other.</summary>
    private static Partition? Following(Member member, Problem next, double length)
    {
        var (old, before, after) = (member.Curve.Partition, Marks.Of(member.Problem, 1), Marks.Of(next, 1));
        if (before.Count != after.Count || before.Zip(after).All(pair => pair.Item1.At == pair.Item2.At))
        {
            return old.ScaledTo(length);
        }

        SortedDictionary<int, double> places = new() { [0] = 0, [old.Elements] = 1 };
        foreach (var (was, now) in before.Zip(after, (first, second) => (first.At, second.At)))
        {
            int point = old.NearestPoint(was * old.Length);
            if (Math.Abs(old.Points[point] / old.Length - was) < 1e-9 && !places.TryAdd(point, now) && places[point] != now)
            {
                return null;
            }
        }

        List<double> points = [0];
        foreach (var (from, to) in places.Zip(places.Skip(1), (from, to) => (from, to)))
        {
            double start = old.Points[from.Key], span = old.Points[to.Key] - start;
            var within = Enumerable.Range(from.Key + 1, to.Key - from.Key);
            points.AddRange(within.Select(j => length * double.Lerp(from.Value, to.Value, (old.Points[j] - start) / span)));
        }

        return Partition.Create(points).Case as Partition;
    }

    private static (Model Model, HermiteCurve Curve)? Carried(Member member, Start from, Start to, bool isNudge)
    {
        double length = to.Problem.Constraints.IsLengthFree ? member.Curve.Length : to.OwnLength;
        var (start, old) = (to.At(member), member.Curve.Translated(from.Origin - to.Origin));
        if (Following(member, start.Problem, length) is not { } partition
            || TightConstraints.Restored(start.Problem.Constraints, old.WithPartition(partition)) is not { } held
            || (!isNudge && (MayPassThrough(member, start.Problem) || start.Surroundings.FreeShare(old, held) < 1)))
        {
            return null;
        }

        var curve = MovingSupports.Turned(start, held);
        var model = Model.OfSolve(start.Problem, curve, start.Origin) with
        {
            Surroundings = start.Surroundings,
            Home = member.Model.Home,
            Tolerances = member.Model.Tolerances,
            IsGauged = member.Model.IsGauged,
            Lengths = member.Model.Lengths,
        };
        return (model, curve);
    }

    /// <summary>An open mesh keeps the side that the branch began on.</summary>
    private static Problem WithSides(Problem problem, Problem earlier)
    {
        var obstacles = problem.Constraints.Obstacles.Zip(
            earlier.Constraints.Obstacles, (own, known) => own.IsSideOpen ? own with { Keep = known.Keep, IsSideOpen = false } : own);
        return problem with { Constraints = problem.Constraints with { Obstacles = [.. obstacles] } };
    }

    /// <summary>Whether a problem has the parts of a result, so that one can be carried to the other.</summary>
    private static bool IsAlike(Sketched member, CurveState guide)
    {
        static object Parts(Problem problem) => (
            problem.Constraints.Pins.Length,
            problem.Constraints.Obstacles.Length,
            problem.Constraints.Surface is null,
            problem.Constraints.IsLengthFree,
            problem.Energy.Rod?.LiesFlat,
            problem.Energy.Stretches,
            problem.Constraints.Membership?.Joints.Length,
            string.Concat(Holds.Of(problem.Constraints).Select(held => (held.Setting, held.Hold, held.IsEyelet))));
        return member.Sketch.IsClosed == guide.Curve.IsClosed && Parts(member.Problem).Equals(Parts(guide.Problem));
    }

    private BranchPoint? Carried(BranchPoint from, double value, bool isNudge)
    {
        if (GoalAt(value).Case is not Goal goal || !(goal.Elements ?? []).SequenceEqual(from.Goal.Elements ?? [])
            || goal.Starts.Where((start, m) => start.Surroundings.Count != from.Goal.Starts[m].Surroundings.Count).Any())
        {
            return null;
        }

        var old = from.Structure;
        var moved = old.Members.Select((member, m) => Carried(member, from.Goal.Starts[m], goal.Starts[m], isNudge))
            .OfType<(Model Model, HermiteCurve Curve)>().ToArray();
        var curves = moved.Length < old.Members.Length
            ? null
            : goal.Joints.Restored([.. moved.Select(each => each.Model)], [.. moved.Select(each => each.Curve)]);
        if (curves is null || (!isNudge && old.Mutual.Tubes?.Barring(old.Curves, curves) is not null))
        {
            return null;
        }

        Member Carry(Member member, int m) => isNudge
            ? member.Nudged(moved[m].Model, curves[m])
            : new Member(moved[m].Model, member.At, member.Multipliers).MovedTo(curves[m]).Renewed();
        return from.Next(value, goal, old.As([.. old.Members.Select(Carry)], goal.Joints, isNudge));
    }

    private Fin<Goal> GoalOf(Request request)
    {
        if (request.Members.Length != guides.Count || request.Members.Where((member, m) => !IsAlike(member, guides[m])).Any())
        {
            return CurveError.BadInput(null, $"The problem has other parts than the one before.", $"Vary only its numbers.");
        }

        return from goal in request.Checked()
               let starts = request.Members.Select((member, m) => StartOf(member, guides[m])).ToArray()
               from whole in Locating.Errors(goal.Assembly, starts) is { } faults
                   ? faults
                   : goal.With([.. starts.Select(start => (Start)start)])
               select whole;
    }

    private static Fin<Start> StartOf(Sketched member, CurveState guide) => FirstLengths
        .FirstThatFits(member.Problem, slackening =>
            Start.OfSolve(WithSides(member.Problem, guide.Problem), member.Sketch, guide, slackening).Bind(Feasibility.OfEquilibrium))
        .Map(start => (start with { Length = start.OwnLength }).Opened());
}
