namespace Curves.Numerics;

/// <summary>A solve as it was asked for.</summary>
internal sealed record Request(SolveOptions Options, params Sketched[] Members)
{
    /// <summary>What it aims for, as yet without starts; or all that is wrong with it.</summary>
    public LanguageExt.Fin<Goal> Checked()
    {
        bool lacksMass = Options.Modes > 0 && !Array.Exists(Members, member => member.Problem.Energy.HasMass);
        CurveError[] ofMass = lacksMass ? [MassChecks.Missing("solve.modes", "Natural frequencies need")] : [];
        if (CurveError.Gather([.. Members.SelectMany(each => each.Check()), .. Options.Check(), .. ofMass]) is { } faults)
        {
            return faults;
        }

        var tolerances = new Tolerances(Members.Max(each => Options.For(each.Problem).Tolerance));
        int[] elements = [.. Members.Select(each => each.Sketch.Elements).OfType<int>()];
        return new Goal(tolerances, Options.Stable, elements.Length == Members.Length ? elements : null) { Modes = Options.Modes };
    }

    /// <summary>The same, to be begun from earlier results.</summary>
    public Request From(IReadOnlyList<CurveState> guides) =>
        this with { Members = [.. Members.Select((each, m) => each with { Guide = guides[m] })] };
}
