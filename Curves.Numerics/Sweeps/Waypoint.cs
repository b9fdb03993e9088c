using LanguageExt;

namespace Curves.Numerics;

/// <summary>A point of a sweep or a trace, with the answer of each member.</summary>
internal sealed record Waypoint(double Value, Fin<Equilibrium[]> Result)
{
    /// <summary>The events since the point before.</summary>
    public ImmutableArray<LocatedEvent> Events { get; init; } = [];

    /// <summary>The states since the point before.</summary>
    public ImmutableArray<Passed> Way { get; init; } = [];

    /// <summary>Where a branch goes on from; null without a result.</summary>
    public BranchPoint? Point { get; init; }

    /// <summary>A solve of its own.</summary>
    public static Waypoint Solved(double value, Fin<Request> request) => request.Bind(FirstSearch.Of).Match(
        search => Of(search, new(value, search.Goal, search.Structure)), error => new(value, error));

    /// <summary>The answer at an equilibrium of a branch: to the tolerance, with its error, and audited.</summary>
    public static Waypoint At(BranchPoint point, Vec3?[] passages)
    {
        var search = new Search(point.Goal, new(point.Structure) { Progress = Progress.Converged }) { SelfPassages = passages };

        // The solver would look at the stability once more, which the branch has done.
        var next = point.Goal.Elements is null ? Refinement.After(search, point.Level) as Outcome.Remeshed : null;
        return Of(next?.Search ?? search, point);
    }

    public static Passed PassedAt(BranchPoint point, int modes) =>
        new(point.Value, modes, [.. point.Structure.Members.Select((member, m) => member.Curve.Translated(point.Goal.Starts[m].Origin))]);

    /// <summary>The same with a warning on its result, or in front of its failure.</summary>
    public Waypoint Saying(string words) => this with
    {
        Result = Result.BiMap(
            Equilibrium[] (answers) => [answers[0] with { Warnings = answers[0].Warnings.Add(words) }, .. answers[1..]],
            error => CurveError.ListOf(error)[0] is var first
                ? new CurveError(first.Kind, $"{words} {first.Cause}", first.Remedy) { Setting = first.Setting, Reason = first.Reason }
                : error),
    };

    /// <summary>The branch goes on from the first meshes that were fit to be halved, as those after them only serve the answer.</summary>
    private static Waypoint Of(Search search, BranchPoint point)
    {
        const double Same = 1e-3;
        var (first, last) = (search.Coarser, (Outcome?)null);
        foreach (var outcome in Driver.Unfold(search))
        {
            (first, last) = (first ?? (outcome as Outcome.Remeshed)?.Search.Coarser, outcome);
        }

        if (last is not Outcome.AtRest { Fault: null } rest)
        {
            return new(point.Value, last!.Fault!);
        }

        BranchPoint latest =
            point.With((rest.Search.Coarser ?? rest.Result.Level).Structure), earliest = point.With(first?.Structure ?? latest.Structure);
        bool isSame = earliest.Structure == latest.Structure || Heading.Between(earliest, latest).ShapeNorm <= Same;
        var next = isSame ? earliest : latest;
        return new(point.Value, rest.Answers) { Point = next.Structure == point.Structure ? point : next };
    }
}
