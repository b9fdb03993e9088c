namespace Curves.Numerics;

/// <summary>A solve as it was asked for.</summary>
internal sealed record Request(SolveOptions Options, params Sketched[] Members)
{
    /// <summary>The assembly that the members are of; null for curves that are not.</summary>
    public RodAssembly? Assembly { get; private init; }

    public static LanguageExt.Fin<Request> Of(RodAssembly assembly, SolveOptions options) => Locating.Of(assembly).Map(located =>
        new Request(options, [.. located.Members.Select(member => new Sketched(member.Problem, member.Sketch))]) { Assembly = located });

    /// <summary>What it aims for, as yet without starts; or all that is wrong with it.</summary>
    public LanguageExt.Fin<Goal> Checked()
    {
        bool lacksMass = Options.Modes > 0 && !Array.Exists(Members, member => member.Problem.Energy.HasMass);
        CurveError[] ofMass = lacksMass ? [MassChecks.Missing("solve.modes", "Natural frequencies need")] : [];
        var ofMembers = Members.SelectMany((each, m) => Assembly?.Naming(m, each.Check()) ?? each.Check());
        if (CurveError.Gather([.. ofMembers, .. Options.Check(), .. ofMass]) is { } faults)
        {
            return faults;
        }

        var tolerances = new Tolerances(Members.Max(each => Options.For(each.Problem).Tolerance));
        int[] elements = [.. Members.Select(each => each.Sketch.Elements).OfType<int>()];
        return new Goal(tolerances, Options.Stable, elements.Length == Members.Length ? elements : null)
        {
            Modes = Options.Modes,
            Assembly = Assembly,
        };
    }

    /// <summary>The same, to be begun from earlier results.</summary>
    public Request From(IReadOnlyList<CurveState> guides) =>
        this with { Members = [.. Members.Select((each, m) => each with { Guide = guides[m] })] };
}
