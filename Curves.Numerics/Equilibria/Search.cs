namespace Curves.Numerics;
/// <summary>What a solve is asked for.</summary>
/// <param name="Tolerances">Those to refine for.</param>
/// <param name="Stable">Whether to leave saddles.</param>
/// <param name="Elements">The number of equal elements for each member to end on; null to adapt the meshes.</param>
internal sealed record Goal(Tolerances Tolerances, bool Stable, int[]? Elements)
{
    /// <summary>Each member's problem and sketch.</summary>
    public Start[] Starts { get; init; } = [];
    /// <summary>The assembly that they are of, if any.</summary>
    public RodAssembly? Assembly { get; init; }

    public JointSet Joints { get; private init; } = JointSet.None;

    /// <summary>How many natural frequencies to find.</summary>
    public int Modes { get; init; }

    /// <summary>
    /// Newton's tolerances on an even mesh. They are fine however coarse it is, since flat valleys are cheapest to follow there. On a
    /// graded mesh they are the error that it is made for, below which a curve would only chase that error into the longer elements.
    /// </summary>
    public Tolerances OnEvenMesh => Elements is null ? Tolerances.Default : new(Math.Min(Tolerances.Default.Energy, Tolerances.Energy));
    /// <summary>The same with its starts, and the joints that these settle.</summary>
    public LanguageExt.Fin<Goal> With(Start[] starts) => Joining.Of(Assembly, starts).Bind<Goal>(joints =>
        Assembly is not null && Joining.Unheld(Assembly, starts, joints) is { } loose
            ? loose
            : this with { Starts = starts, Joints = joints });

    /// <summary>The first of its members' states, standing for all.</summary>
    public TState Lead<TState>(TState[] states)
        where TState : CurveState =>
        Assembly is null ? states[0] : (TState)(states[0] with { Fellows = new(Assembly, [.. states.Skip(1)], Joints.Ties) });

    /// <summary>Whether a member may still be given more elements.</summary>
    public bool MayRefine(Structure structure) =>
        Elements is null || structure.Members.Where((member, m) => member.Curve.Elements < Elements[m]).Any();
}
/// <summary>The parts of a solve. It never goes back to an earlier one.</summary>
internal enum Phase
{
    /// <summary>The curve is on its way from the sketch, and <see cref="Loading"/> may take loads off.</summary>
    Approach,
    /// <summary>The loads are put on again, and the mesh is refined until the error is within the tolerance.</summary>
    Refinement,
    /// <summary>The result had an unstable mode along which rounding hid the fall in energy. It has been pushed that way.</summary>
    Perturbation,
    /// <summary>The result's forces did not balance, so Newton's method goes on with finer tolerances.</summary>
    Polishing,
}
/// <summary>The solver's whole state between two of its steps.</summary>
internal sealed record Search(Goal Goal, Iterate Iterate)
{
    public Structure Structure => Iterate.Structure;
    public Phase Phase { get; init; } = Phase.Refinement;
    /// <summary>The share of the loads that is on so far.</summary>
    public double LoadShare { get; init; } = 1;
    /// <summary>Newton's iterations over all meshes.</summary>
    public int Steps { get; init; }
    public int StepsOnMesh { get; init; }
    /// <summary>Each member's partition before the last step, which tells which spans are closing.</summary>
    public Partition[] LastPartitions { get; init; } = [];
    /// <summary>The eyelet that last passed a joint or a loop's seam, that station's fraction, and how often in a row it did.</summary>
    public (int Member, int Pin, double At, int Count) LastPass { get; init; }
    /// <summary>How many meshes came before this one.</summary>
    public int Meshes { get; init; }
    /// <summary>On how many meshes Newton's method got nowhere.</summary>
    public int Failures { get; init; }
    /// <summary>How many of the last iterates were beyond an open edge of the surface.</summary>
    public int StepsOffEdge { get; init; }
    /// <summary>The level before, if this mesh halves all of its elements.</summary>
    public Level? Coarser { get; init; }
    /// <summary>The best level so far whose errors are known.</summary>
    public Estimate? Best { get; init; }
    /// <summary>The most unstable modes on a mesh coarse enough that rounding hides none.</summary>
    public int CoarseModes { get; init; }
    /// <summary>Iterates that are known already and come next.</summary>
    public ImmutableList<Iterate> Ahead { get; init; } = [];
    /// <summary>Where each member first passed through itself.</summary>
    public Vec3?[] SelfPassages { get; init; } = new Vec3?[Iterate.Structure.Members.Length];
    /// <summary>The same search from another structure, with no estimate of the error so far.</summary>
    public Search Restarted(Iterate iterate) => this with { Iterate = iterate, StepsOnMesh = 0, Coarser = null, Best = null };
}
/// <summary>A level with its errors.</summary>
internal sealed record Estimate(Level Level, Errors Errors);
/// <summary>What a step of the solver leads to.</summary>
internal abstract record Outcome
{
    private Outcome()
    {
    }
    /// <summary>Why there is no answer, or not the one that was asked for.</summary>
    public CurveError? Fault => (this as Failed)?.Error ?? (this as AtRest)?.Shortfall;

    /// <summary>The curves have moved.</summary>
    public sealed record Stepped(Search Search) : Outcome;
    /// <summary>They are on other meshes.</summary>
    public sealed record Remeshed(Search Search) : Outcome;
    /// <summary>They are at rest, with an answer for each. With a shortfall, that is not all that was asked.</summary>
    public sealed record AtRest(Search Search, Estimate Result, Equilibrium[] Answers, CurveError? Shortfall) : Outcome;
    public sealed record Failed(CurveError Error) : Outcome;
}
