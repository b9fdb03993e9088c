namespace Curves.Domain;

/// <summary>The rules that settings obey, whatever the geometry.</summary>
internal static class ProblemChecks
{
    /// <summary>Held points nearer than this fraction of the length would make an element too short to compute with.</summary>
    public const double NearestHolds = 1e-4;

    public static IEnumerable<CurveError> Of(Problem problem, Sketch sketch) =>
    [
        .. OfSketch(sketch),
        .. MagnitudeChecks.Of(problem, sketch),
        .. OfHolds(problem.Constraints, sketch.IsClosed),
        .. OfRadius(problem.Constraints.Radius),
        .. OfEnergy(problem.Energy, problem.Constraints.Surface),
        .. AttachmentChecks.Of(problem, sketch.IsClosed),
        .. MassChecks.Of(problem.Energy),
        .. RodChecks.Of(problem, sketch.IsClosed),
    ];

    /// <summary>
    /// Whether two fractions of the length are too near. 0.3001 − 0.3 is not, though it rounds to less.
    /// </summary>
    public static bool IsTooShort(double difference) => difference < NearestHolds - 1e-15;

    public static IEnumerable<CurveError> Positive(string setting, string name, double? value) =>
        value is { } given && !Require.IsPositive(given)
            ? [CurveError.BadInput(setting, $"{name} is {given}.", $"Give a positive number.")]
            : [];

    public static IEnumerable<CurveError> Defined<T>(string setting, T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? []
            : [CurveError.BadInput(setting, $"{value} is no {typeof(T).Name}.", $"Take one of {string.Join(", ", Enum.GetNames<T>())}.")];

    private static IEnumerable<CurveError> OfSketch(Sketch sketch)
    {
        foreach (var error in Positive("curve.length", "The length", sketch.Length))
        {
            yield return error;
        }

        int fewest = sketch.IsClosed ? 3 : 1;
        if (sketch.Elements < fewest || sketch.Elements > Limits.Elements)
        {
            yield return CurveError.BadInput(
                "curve.elements", $"The curve has {sketch.Elements} elements.", $"Give from {fewest} to {Limits.Elements}.");
        }

        if (sketch.Perturbation != 0 && !Require.IsPositive(sketch.Perturbation))
        {
            yield return CurveError.BadInput(
                "curve.perturb", $"The perturbation is {sketch.Perturbation}.", $"Give a length of zero or more.");
        }

        if (sketch is FunctionSketch function && !Require.IsPositive(Math.Abs(function.To - function.From)))
        {
            yield return CurveError.BadInput(
                "curve.t", $"The sketch's parameter runs from {function.From} to {function.To}.", $"Give two different, finite ends.");
        }

        var points = (sketch as PointSketch)?.Points ?? [];
        if (points.Length > Limits.SketchPoints)
        {
            yield return CurveError.BadInput(
                "curve.points", $"The sketch has too many points.", $"Give at most {Limits.SketchPoints}.");
        }
        else if (points.Any(point => !point.IsFinite))
        {
            yield return CurveError.BadInput(
                "curve.points", $"The sketch has a point that is not finite.", $"Give finite coordinates.");
        }
    }

    private static IEnumerable<CurveError> OfRadius(double? radius) => radius is null or 0 || Require.IsPositive(radius.Value)
        ? []
        : [CurveError.BadInput("curve.radius", $"The radius is {radius}.", $"Give a length of zero or more.")];

    private static IEnumerable<CurveError> OfHolds(ConstraintSet constraints, bool closed)
    {
        List<double> taken = [];
        foreach (var (setting, support, at) in new[] { ("ends.start", constraints.Start, 0.0), ("ends.end", constraints.End, 1.0) })
        {
            if (support.Position is { IsFinite: false } || (support.Tangent is { } tangent && !Require.IsPositive(tangent.Norm)))
            {
                yield return CurveError.BadInput(
                    setting, $"An end is {support}.", $"Give finite coordinates, and a tangent other than zero.");
            }

            if (support.HoldsPosition && closed)
            {
                yield return CurveError.BadInput(
                    setting, $"A closed curve has no end to hold.", $"Leave the ends free and use a pin, or open the curve.");
            }
            else if (support.HoldsPosition)
            {
                taken.Add(at);
            }
        }

        for (int i = 0; i < constraints.Pins.Length; i++)
        {
            var (at, position) = constraints.Pins[i];
            if (at is not (>= 0 and <= 1))
            {
                yield return CurveError.BadInput($"pin[{i}].at", $"A pin is at {at}.", $"Give a fraction of the length, from 0 to 1.");
            }
            else if (taken.Exists(other => IsTooShort(Distance(at, other))))
            {
                yield return CurveError.BadInput(
                    $"pin[{i}].at",
                    $"The curve is already held at {at}.",
                    $"Remove this pin, or move it by at least {NearestHolds} of the length.");
            }
            else if (at is not (0 or 1) && IsTooShort(Math.Min(at, 1 - at)))
            {
                yield return CurveError.BadInput(
                    $"pin[{i}].at",
                    $"A pin at {at} is all but at the end.",
                    $"Put it at {Math.Round(at)}, or at least {NearestHolds} away.");
            }

            if (position is { IsFinite: false })
            {
                yield return CurveError.BadInput($"pin[{i}].position", $"A pin is held at {position}.", $"Give finite coordinates.");
            }

            taken.Add(at);
        }

        double Distance(double a, double b) => Math.Abs(closed ? Math.IEEERemainder(a - b, 1) : a - b);
    }

    private static IEnumerable<CurveError> OfEnergy(Energy energy, Surface? surface)
    {
        foreach (var error in Positive("energy.stiffness", "The stiffness", energy.Stiffness).Concat(Defined("energy.kind", energy.Kind)))
        {
            yield return error;
        }

        if (energy.Gamma is not (null or (>= 0 and <= 1)))
        {
            yield return CurveError.BadInput("energy.gamma", $"The damping gamma is {energy.Gamma}.", $"Give a number from 0 to 1.");
        }
        else if (energy is { Kind: EnergyKind.Bending, Gamma: not null })
        {
            yield return CurveError.BadInput(
                "energy.gamma", $"The bending energy has no damping gamma.", $"Remove gamma, or take the geodesic energy.");
        }

        if (energy.Kind == EnergyKind.Geodesic && surface is null)
        {
            yield return CurveError.BadInput(
                "energy.kind", $"The geodesic energy needs a surface.", $"Add a surface, or take the bending energy.");
        }

        for (int i = 0; i < energy.Loads.Length; i++)
        {
            if (energy.Loads[i].Fraction is not (null or (>= 0 and <= 1)))
            {
                yield return CurveError.BadInput(
                    $"load[{i}].at", $"A force acts at {energy.Loads[i].Fraction}.", $"Give a fraction of the length, from 0 to 1.");
            }
        }
    }
}
