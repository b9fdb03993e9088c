using LanguageExt;

namespace Curves.Numerics;

/// <summary>An equilibrium at a value of the parameter.</summary>
internal sealed record BranchPoint(double Value, Equilibrium Equilibrium);

/// <summary>How far a branch was followed, and the weightiest event on the way.</summary>
internal readonly record struct Leg(BranchPoint Reached, BranchEvent Kind = BranchEvent.None, double? Where = null);

/// <summary>
/// Carries an equilibrium from one value of a parameter to the next, halving the step wherever the branch does not plainly go on.
/// </summary>
/// <remarks>
/// A step is plain if its middle lies about halfway, Newton's method leads back from its end to its start, and all have the same
/// unstable modes. Within the last bracket, a jump is a snap if it is longer than the way over a far wider bracket beside it.
/// </remarks>
internal sealed class Continuation(Func<double, Fin<SweepCase>> caseAt, double first, double last)
{
    /// <summary>Events are located to 2⁻¹³ of the step, but to no more than six digits of the value.</summary>
    private const int MostHalvings = 13;

    private const double Digits = 1e-6;

    /// <summary>A bracket in which no solve succeeds is halved only this often, and a whole step takes at most so many solves.</summary>
    private const int MostBlindHalvings = 4, MostSolves = 600;

    /// <summary>The way there needs only the right branch; the value itself is solved again to its tolerance.</summary>
    private const double RoughTolerance = 1e-5;

    /// <summary>The share of a plain step that either half may have, and by which the way back may miss its start.</summary>
    private const double LongerHalf = 0.7, Miss = 0.05;

    /// <summary>Over a bracket this much wider, a branch that splits off like a square root goes seven times as far.</summary>
    private const double Wider = 64;

    private int solves;

    /// <summary>The last point reached is short of the value if the way is barred.</summary>
    public static Leg Follow(Func<double, Fin<SweepCase>> caseAt, BranchPoint from, double to) =>
        new Continuation(caseAt, from.Value, to).Advance(from, to, 0);

    private static bool MayPassThrough(Equilibrium state, Problem next) =>
        state.Problem.Constraints.Obstacles.Zip(next.Constraints.Obstacles)
            .Any(pair => pair.Item1 != pair.Item2 && MovingBody.MayPass(Bodies.Of(pair.Item1), Bodies.Of(pair.Item2), state.Curve));

    private static double Distance(BranchPoint a, BranchPoint b) => BranchDistance.Of(a.Equilibrium, b.Equilibrium);

    private static bool AreAlike(BranchPoint a, BranchPoint? b) => a.Equilibrium.NegativeModes == b?.Equilibrium.NegativeModes;

    private Leg Advance(BranchPoint from, double to, int depth)
    {
        if (caseAt(to) is not { IsSucc: true } found)
        {
            return new(from);
        }

        var at = (SweepCase)found;
        double middle = 0.5 * (from.Value + to);
        bool isFinest = depth == MostHalvings || Math.Abs(to - from.Value) <= Digits * Math.Abs(to) || solves >= MostSolves;
        bool isBarred = !isFinest && (MayPassThrough(from.Equilibrium, at.Problem) || DragsThrough(at, from));
        var ahead = isBarred ? null : Solve(to, from, stable: false);
        if (ahead is not null && !isFinest && IsPlain(from, ahead))
        {
            return new(ahead);
        }

        // A parameter that takes only whole numbers, such as a count of elements, has nothing in between.
        bool hasLookedEnough = ahead is null && !isBarred && depth >= MostBlindHalvings;
        if (isFinest || (hasLookedEnough && Solve(to, from, at.Options.Stable) is null) || caseAt(middle).IsFail)
        {
            return Cross(from, to, ahead, at.Options.Stable, isLocated: isFinest);
        }

        var early = Advance(from, middle, depth + 1);
        if (early.Reached.Value != middle)
        {
            return early;
        }

        var late = Advance(early.Reached, to, depth + 1);
        return late.Kind > early.Kind ? late : early with { Reached = late.Reached };
    }

    private bool IsPlain(BranchPoint from, BranchPoint ahead)
    {
        if (!AreAlike(from, ahead))
        {
            return false;
        }

        double whole = Distance(from, ahead), blur = BranchDistance.Blur(from.Equilibrium, ahead.Equilibrium);
        if (whole <= blur)
        {
            return true;
        }

        return Solve(0.5 * (from.Value + ahead.Value), from, stable: false) is { } middle && AreAlike(from, middle)
            && Math.Max(Distance(from, middle), Distance(middle, ahead)) <= LongerHalf * whole + blur
            && Solve(from.Value, ahead, stable: false) is { } back && AreAlike(from, back) && Distance(from, back) <= Miss * whole + blur;
    }

    /// <summary>Goes over the last bracket, and says what happened in it.</summary>
    private Leg Cross(BranchPoint from, double to, BranchPoint? ahead, bool stable, bool isLocated)
    {
        if ((stable || ahead is null ? Solve(to, from, stable) : ahead) is not { } next)
        {
            return new(from);
        }

        double middle = 0.5 * (from.Value + to), reach = Wider * (to - from.Value);
        double Explained() => BranchDistance.Blur(from.Equilibrium, next.Equilibrium) + Math.Max(Beside(from, -reach), Beside(next, reach));
        if (isLocated && Distance(from, next) > Explained())
        {
            return new(next, BranchEvent.Snap, middle);
        }

        // Where a branch runs into another, it is the other whose stability changes.
        bool changes = (ahead is not null && !AreAlike(from, ahead))
            || (Solve(from.Value - 2 * (to - from.Value), next, stable: false) is { } back && !AreAlike(next, back));
        return changes ? new(next, BranchEvent.StabilityChange, middle) : new(next);

        double Beside(BranchPoint point, double offset) =>
            Solve(Math.Clamp(point.Value + offset, Math.Min(first, last), Math.Max(first, last)), point, stable) is { } other
                ? Distance(point, other)
                : 0;
    }

    /// <summary>Whether moving the held points would drag the curve through a body.</summary>
    private static bool DragsThrough(SweepCase at, BranchPoint from) =>
        at.Problem.Constraints.Obstacles.Any(obstacle => obstacle.Surface is not Plane)
        && at.Sketch.IsClosed == from.Equilibrium.Curve.IsClosed
        && at.Problem.Check(at.Sketch).IsEmpty
        && Start.OfSolve(FirstFit.WithDefaultSides(at.Problem, at.Sketch), at.Sketch, from.Equilibrium)
            .Exists(start => Route.Chosen(start).IsBarred);

    private BranchPoint? Solve(double value, BranchPoint from, bool stable)
    {
        solves++;
        var result = caseAt(value).Bind(at => Sweep.SolveFrom(
            at with { Options = new() { Stable = stable, Tolerance = Math.Max(RoughTolerance, at.Options.For(at.Problem).Tolerance) } },
            from.Equilibrium));
        return result.IsSucc ? new(value, (Equilibrium)result) : null;
    }
}
