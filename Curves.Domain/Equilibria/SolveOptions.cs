namespace Curves.Domain;

/// <summary>What the equilibrium solver aims for.</summary>
public sealed record SolveOptions
{
    /// <summary>The default, and the coarsest that a mesh may make it, at which the shape is still settled to the eye.</summary>
    private const double Usual = 1e-6, Coarsest = 1e-2;

    private const int MostModes = 100;

    private readonly double? given;

    /// <summary>
    /// The relative error of the elastic energy to refine for, unless the sketch fixes the number of elements. Left unset it is
    /// 1e-6, which a mesh may raise: see <see cref="For"/>.
    /// </summary>
    public double Tolerance { get => given ?? Usual; init => given = value; }

    /// <summary>Whether to descend from saddles. If false, the solver stops at the nearest stationary point, stable or not.</summary>
    public bool Stable { get; init; } = true;

    /// <summary>How many of the lowest natural frequencies to find, each to the tolerance. They need a mass.</summary>
    public int Modes { get; init; }

    /// <summary>
    /// The error of the forces and the shape that the solver refines for too, while that helps: a tenth of the tolerance's root.
    /// </summary>
    public double ForceTolerance => 0.1 * Math.Sqrt(Tolerance);

    /// <summary>
    /// The options that a problem is solved with. An unset tolerance is raised to its meshes' fidelity, rounded up to one digit.
    /// </summary>
    public SolveOptions For(Problem problem)
    {
        if (given is not null)
        {
            return this;
        }

        double fidelity = problem.Constraints.Surface?.Fidelity ?? 0;
        foreach (var obstacle in problem.Constraints.Obstacles)
        {
            fidelity = Math.Max(fidelity, obstacle.Surface.Fidelity);
        }

        double scale = Math.Pow(10, -Math.Floor(Math.Log10(fidelity)));
        return fidelity > Usual ? this with { Tolerance = Math.Min(Math.Ceiling(fidelity * scale) / scale, Coarsest) } : this;
    }

    /// <summary>Lists the options that are out of range.</summary>
    public ImmutableArray<CurveError> Check()
    {
        List<CurveError> errors = [];
        if (Tolerance is not (>= 1e-12 and < 1))
        {
            errors.Add(CurveError.BadInput(
                "solve.tolerance", $"The tolerance is {Tolerance}.", $"Give a relative error from 1e-12 to below 1, such as 1e-6."));
        }

        if (Modes is < 0 or > MostModes)
        {
            errors.Add(CurveError.BadInput("solve.modes", $"{Modes} modes are asked for.", $"Ask for 0 to {MostModes}."));
        }

        return [.. errors];
    }

    /// <summary>Compares the values, whether they were set or left at their defaults.</summary>
    public bool Equals(SolveOptions? other) =>
        other is not null && Tolerance.Equals(other.Tolerance) && (Stable, Modes) == (other.Stable, other.Modes);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Tolerance, Stable);

    /// <summary>Lists the values that can be set.</summary>
    public override string ToString() => $"{nameof(SolveOptions)} {{ {nameof(Tolerance)} = {Tolerance}, {nameof(Stable)} = {Stable}"
        + (Modes > 0 ? $", {nameof(Modes)} = {Modes} }}" : " }");
}
