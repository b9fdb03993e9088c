using LanguageExt;

namespace Curves.Numerics;

/// <summary>The meshes that a solve climbs, each with about twice the elements of the one before, and how a curve gets from one to the next.</summary>
/// <param name="start">The problem and its sketch.</param>
/// <param name="elements">The number of elements to end on; null to go on as far as needed.</param>
/// <param name="keepsSymmetry">Whether to avoid odd meshes, which break the symmetry that holds a curve on a saddle.</param>
internal sealed class Ladder(Start start, int? elements, bool keepsSymmetry)
{
    private readonly Problem problem = start.Problem;

    public bool IsFixed => elements is not null;

    public bool IsFinest(int count) => elements is { } asked ? count >= asked : 2 * count > Limits.SolverElements;

    public int Next(int count)
    {
        int next = elements ?? 2 * count;
        while ((next + 1) / 2 > count)
        {
            next = (next + 1) / 2;
        }

        return next;
    }

    /// <summary>The first mesh from here on with a number of elements, but low enough to leave three more above it.</summary>
    public int Reaching(int count, double wanted) => count >= wanted || 16 * count > Limits.SolverElements || IsFinest(count) ? count : Reaching(Next(count), wanted);

    /// <summary>The fitted sketch on the coarsest mesh that will do. One that cannot be fitted there may still fit on a finer one.</summary>
    public (int Count, Fin<Iterate> Start) First()
    {
        int suggested = start.SuggestedElements(), count = elements ?? suggested;
        while (count >= 2 * suggested && (!keepsSymmetry || count % 4 == 0 || count >= 16 * suggested))
        {
            count = (count + 1) / 2;
        }

        var curve = start.Tight(count);
        for (int retry = 0; curve.IsFail && !IsFinest(count) && (retry < 2 || (count < 768 && start.AllButTight(count) is not null)); retry++)
        {
            curve = start.Tight(count = Next(count));
        }

        return (count, curve.Map(fitted => Iterate.Start(Model.AtRest(problem, fitted), fitted)));
    }

    /// <summary>The curve on a finer mesh, with its multipliers if they have converged.</summary>
    public Iterate Refined(Iterate coarse, int count)
    {
        bool converged = coarse.Progress == Progress.Converged;
        var resampled = coarse.Curve.Resampled(converged && !IsFixed ? Graded(start.PartitionOf(count), coarse) : start.PartitionOf(count));
        var curve = Fitting.OnNodalConstraints(problem.Constraints, ThinWalls.OnCoarseSide(problem.Constraints.Obstacles, coarse.Curve, resampled)) ?? resampled;
        return Iterate.Start(Model.AtRest(problem, curve), curve, converged ? coarse.Estimate.Transferred(coarse.Curve, curve) : null);
    }

    /// <summary>Contact at a single point falls between nodes and errs like h², not h⁴, so the elements about it are divided further.</summary>
    private static Partition Graded(Partition even, Iterate coarse)
    {
        double[] points = [.. new RollingContact(coarse).Points.Take(24)];
        double width = even.Length / even.Elements;
        return even.Elements < 96 || points.Length == 0 ? even : even.Divided(Parts);

        int Parts(int e) => (points.Min(s => Apart(s, even.Points[e] + 0.5 * even.Width(e))) / width) switch
        {
            < 1.5 when even.Elements >= 768 => 16,
            < 5 => 4,
            _ => 1,
        };
        double Apart(double a, double b) => Math.Abs(coarse.Curve.IsClosed ? Math.IEEERemainder(a - b, even.Length) : a - b);
    }
}
