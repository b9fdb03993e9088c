using LanguageExt;

namespace Curves.Numerics;

/// <summary>An equilibrium at a value of the parameter.</summary>
internal sealed record BranchPoint(double Value, Equilibrium Equilibrium);

/// <summary>Carries an equilibrium from one value of a parameter to the next, halving the step wherever the branch does not plainly go on.</summary>
internal sealed class Continuation(Func<double, Fin<SweepCase>> caseAt)
{
    /// <summary>Events are located to 2⁻¹² of the step.</summary>
    private const int MostHalvings = 12, MostSolves = 200;

    /// <summary>The way there needs only the right branch; the value itself is solved again to its tolerance.</summary>
    private const double RoughTolerance = 1e-3;

    private int solves;

    /// <summary>The last point reached, which is short of the value if the way is barred, and the weightiest event on the way.</summary>
    public (BranchPoint? Reached, BranchEvent Kind, double? Where) Advance(BranchPoint from, double to) => Advance(from, to, 0);

    /// <summary>The change of shape in units of the length, by measures that sliding and turning about an axis of symmetry leave alone.</summary>
    private static double Distance(Equilibrium a, Equilibrium b)
    {
        var (first, second) = (a.Curve, b.Curve);
        if (Stability.Slides(a.Problem, first))
        {
            return Math.Abs(Bending(a) - Bending(b)) / (2 * Math.PI) + Math.Abs(Spread(first) - Spread(second)) + (Centre(first) - Centre(second)).Norm / first.Length;
        }

        return Enumerable.Range(0, 33).Max(i => (first.TangentAt(i * first.Length / 32) - second.TangentAt(i * second.Length / 32)).Norm / 4
            + (first.PositionAt(i * first.Length / 32) - second.PositionAt(i * second.Length / 32)).Norm / first.Length);

        static double Bending(Equilibrium state) => Math.Sqrt(2 * state.Energy().Bending * state.Curve.Length / state.Problem.Energy.Stiffness);
        static Vec3 Centre(HermiteCurve curve) => curve.Nodes.Aggregate(Vec3.Zero, (sum, node) => sum + node.Position) / curve.Nodes.Length;
        static double Spread(HermiteCurve curve) => Centre(curve) is var centre ? Math.Sqrt(curve.Nodes.Average(node => (node.Position - centre).NormSquared)) / curve.Length : 0;
    }

    /// <summary>Whether an obstacle may get to the curve's other side as it moves: it comes within its move of a point whose normal turns far.</summary>
    private static bool MayPassThrough(Equilibrium state, ImmutableArray<Obstacle> moved)
    {
        var curve = state.Curve;
        Vec3[] points = [.. curve.Nodes.Select(node => node.Position), .. state.Contacts.SelectMany(contact => contact.PointForces).Select(force => curve.PositionAt(force.Arclength))];
        return state.Problem.Constraints.Obstacles.Zip(moved, (before, after) => before != after && Array.Exists(points, point =>
        {
            Gap GapOf(Obstacle obstacle, Vec3 at) => Gap.Of(obstacle, at, curve.Length);
            double Move(Gap gap, Obstacle other) => Math.Abs(GapOf(other, point - gap.Distance * gap.Normal).Distance);
            var (first, last) = (GapOf(before, point), GapOf(after, point));
            return first.Normal.Dot(last.Normal) < 0.7 && Math.Min(first.Distance, last.Distance) <= Math.Max(Move(first, after), Move(last, before)) + 1e-6 * curve.Length;
        })).Contains(true);
    }

    private (BranchPoint? Reached, BranchEvent Kind, double? Where) Advance(BranchPoint from, double to, int depth)
    {
        if (caseAt(to) is not { IsSucc: true } found)
        {
            return (from, BranchEvent.None, null);
        }

        var at = (SweepCase)found;
        bool mayJump = depth < MostHalvings && MayPassThrough(from.Equilibrium, at.Problem.Constraints.Obstacles);
        var onBranch = mayJump ? null : SolveRoughly(at, from, stable: false);
        bool near = onBranch is not null && Distance(from.Equilibrium, onBranch) < 0.05;
        if (near && onBranch!.NegativeModes == from.Equilibrium.NegativeModes)
        {
            return (new(to, onBranch), BranchEvent.None, null);
        }

        // A parameter that takes only whole numbers, such as a count of elements, has nothing in between.
        double middle = 0.5 * (from.Value + to);
        if (depth < (onBranch is null && !mayJump ? 4 : MostHalvings) && solves < MostSolves && caseAt(middle).IsSucc)
        {
            var first = Advance(from, middle, depth + 1);
            if (first.Reached?.Value != middle)
            {
                return first;
            }

            var second = Advance(first.Reached, to, depth + 1);
            return second.Kind > first.Kind ? second : (second.Reached, first.Kind, first.Where);
        }

        if ((at.Options.Stable || mayJump ? SolveRoughly(at, from, at.Options.Stable) : onBranch) is not { } next)
        {
            return (from, BranchEvent.None, null);
        }

        var kind = Distance(from.Equilibrium, next) >= 0.05 ? BranchEvent.Snap : near ? BranchEvent.StabilityChange : BranchEvent.None;
        return (new(to, next), kind, kind == BranchEvent.None ? null : middle);
    }

    private Equilibrium? SolveRoughly(SweepCase at, BranchPoint from, bool stable)
    {
        solves++;
        var result = Sweep.SolveFrom(at with { Options = new() { Stable = stable, Tolerance = Math.Max(RoughTolerance, at.Options.Tolerance) } }, from.Equilibrium.Curve);
        return result.IsSucc ? (Equilibrium)result : null;
    }
}
