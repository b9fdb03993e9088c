namespace Curves.Properties;

/// <summary>A problem with what is known of its answer.</summary>
internal sealed record Trial(Problem Problem, Sketch Sketch, string Label)
{
    /// <summary>What a curve, in the problem's first coordinates, and its elastic energy fail to meet; or null.</summary>
    public Func<Func<double, Vec3>, double, string> Expectation { get; init; } = (_, _) => null;

    /// <summary>How a result's knot type or link differs from the sketch's; or null.</summary>
    public Func<Equilibrium, string> Topology { get; init; } = _ => null;

    /// <summary>The check of its equations, if the usual one for its kind will not do.</summary>
    public Func<Equilibrium, string> Equations { get; init; }

    private Similarity Place { get; init; } = Similarity.Identity;

    public Trial Placed(Similarity place) =>
        this with { Problem = place.Of(Problem), Sketch = place.Of(Sketch), Label = $"{Label}, {place}", Place = place };

    /// <summary>Why a result is wrong, or null.</summary>
    public string Objection(Equilibrium result)
    {
        Vec3 Path(double fraction) => Place.Back(result.Curve.PositionAt(fraction * result.Curve.Length));
        return Flaw(result) ?? Expectation(Path, result.Energy().Bending / Place.Energy);
    }

    /// <summary>Why a result is no equilibrium that is wound as its sketch, or null.</summary>
    public string Flaw(Equilibrium result) => Topology(result) ?? Statics(result);

    private string Statics(Equilibrium result) => Equations is not null ? Equations(result)
        : result.SelfContact.IsSome ? TubeCheck.Objection(result)
        : Problem.Energy.Rod is null or { LiesFlat: true } ? IndependentCheck.Objection(result)
        : RodCheck.Objection(result, Problem.Energy.Rod.Rest.IsSketch ? Unstressed(result.Curve.Partition) : null);

    /// <summary>The sketch with its sections, on a result's own mesh, so that the errors of interpolation cancel.</summary>
    private HermiteCurve Unstressed(Partition partition)
    {
        var start = Start.OfSolve(Problem, Sketch, null).ThrowIfFail();
        return start.Framed(start.Sketch.Scaled(start.Length, default).Interpolant(partition));
    }
}
