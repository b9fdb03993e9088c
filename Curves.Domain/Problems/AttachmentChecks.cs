namespace Curves.Domain;

/// <summary>The rules for hinges, turned clamps, rollers, sleeves, springs, tendons and probes, whatever the geometry.</summary>
internal static class AttachmentChecks
{
    public static IEnumerable<CurveError> Of(Problem problem, bool closed) =>
    [
        .. OfHinge("ends.start.hinge", problem.Constraints.Start, problem.Constraints.Surface),
        .. OfHinge("ends.end.hinge", problem.Constraints.End, problem.Constraints.Surface),
        .. problem.Constraints.Pins.SelectMany((pin, i) => OfPin($"pin[{i}]", pin, problem.Constraints.Surface)),
        .. problem.Energy.Springs.SelectMany((spring, i) => OfSpring($"spring[{i}]", spring)),
        .. problem.Energy.Tendons.SelectMany((tendon, i) => OfTendon($"tendon[{i}]", tendon, problem, closed)),
        .. OfRotation("ends.start.rotate", problem.Constraints.Start),
        .. OfRotation("ends.end.rotate", problem.Constraints.End),
        .. OfProbes(problem.Probes),
        .. problem.Energy.Loads.SelectMany((load, i) => OfMoment($"load[{i}].moment", load)),
    ];

    private static CurveError[] OfHinge(string setting, Support end, Surface? surface)
    {
        if (end.Hinge is null)
        {
            return [];
        }

        if (!end.HoldsPosition || end.HoldsTangent)
        {
            return [CurveError.BadInput(
                setting, $"A support that is {end} cannot turn about a hinge.", $"Give a hinge a position, and no tangent.")];
        }

        return surface is null
            ? Direction(setting, end.Hinge)
            : [CurveError.BadInput(setting, $"On a surface a pinned point already turns about the normal alone.", $"Leave the hinge out.")];
    }

    private static CurveError[] OfMoment(string setting, Load load) =>
        load.Moment == default || (load.Fraction is not null && load.Moment.IsFinite)
            ? []
            : [CurveError.BadInput(setting, $"The moment {load.Moment} cannot act.", $"Give a finite one, at a point of the curve.")];

    private static CurveError[] OfRotation(string setting, Support end) => end switch
    {
        { Rotation: null } => [],
        { Rotation.IsFinite: false } => [CurveError.BadInput(setting, $"The rotation is {end.Rotation}.", $"Give a finite vector.")],
        { HoldsTangent: true, Director: null, Turn: null, Torque: null } when end.Tangent is null || end.IsPlaced => [],
        _ => [CurveError.BadInput(
            setting,
            $"A rotation turns a clamp from where the sketch has it.",
            $"Give it to a clamp without a tangent, director, turn or torque of its own.")],
    };

    private static IEnumerable<CurveError> OfTendon(string setting, Tendon tendon, Problem problem, bool closed)
    {
        if (problem.Energy.Rod is null || closed || problem.Constraints.IsLengthFree)
        {
            yield return CurveError.BadInput(
                setting,
                $"A tendon runs within an open rod of fixed length.",
                $"Make the curve such a rod, with a [rod] table, or remove the tendon.");
        }

        if (!(tendon.Tension >= 0 && double.IsFinite(tendon.Tension * tendon.Tension)))
        {
            yield return CurveError.BadInput(
                $"{setting}.tension", $"A tendon's tension is {tendon.Tension}.", $"Give a finite one of zero or more: it cannot push.");
        }

        if (tendon.To is not (>= ProblemChecks.NearestHolds and <= 1))
        {
            yield return CurveError.BadInput(
                $"{setting}.to", $"A tendon ends at {tendon.To}.", $"Give a fraction of the length, above 0 and at most 1.");
        }
    }

    private static IEnumerable<CurveError> OfPin(string setting, Pin pin, Surface? surface)
    {
        IEnumerable<CurveError> errors =
        [
            .. Direction($"{setting}.slide", pin.Slide),
            .. Direction($"{setting}.tangent", pin.Tangent),
            .. OfHinge($"{setting}.hinge", pin.AsSupport(), surface),
            .. OfRotation($"{setting}.rotate", pin.AsSupport()),
        ];
        if (pin.Slides && (pin.Hinge ?? pin.Rotation) is not null)
        {
            errors = errors.Append(CurveError.BadInput(
                $"{setting}.slides",
                $"A hinge or a turned clamp holds one point of the curve, which cannot run through it.",
                $"Remove slides; or give a sleeve its direction as a tangent."));
        }

        return pin is { Slides: true, Slide: not null }
            ? errors.Append(CurveError.BadInput(
                $"{setting}.slide",
                $"A pin cannot be both an eyelet and a roller.",
                $"Keep slides for a place that the curve runs through, or slide for a point of the curve that moves along a line."))
            : errors;
    }

    private static List<CurveError> OfSpring(string setting, Spring spring)
    {
        List<CurveError> errors =
        [
            .. Fraction($"{setting}.at", "A spring", spring.Fraction),
            .. ProblemChecks.Positive($"{setting}.stiffness", "A spring's stiffness", spring.Stiffness),
            .. ProblemChecks.Positive($"{setting}.turning", "A spring's stiffness against turning", spring.Turning),
            .. Direction($"{setting}.direction", spring.Direction),
        ];
        if (spring.Stiffness is null && (spring.Turning is null || spring.Direction is not null))
        {
            errors.Add(CurveError.BadInput(
                setting, $"The spring has no stiffness.", $"Give stiffness, with a direction if it has one, or turning alone."));
        }

        return errors;
    }

    private static List<CurveError> OfProbes(ImmutableArray<Probe> probes)
    {
        List<CurveError> errors = [];
        HashSet<string> names = [];
        foreach (var (i, (name, at)) in probes.Index())
        {
            errors.AddRange(Fraction($"probe[{i}].at", "A probe", at));
            if (string.IsNullOrEmpty(name) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
            {
                errors.Add(CurveError.BadInput($"probe[{i}].name", $"A probe cannot be named \"{name}\".", $"Use a to z, digits and _."));
            }
            else if (name.EndsWith("_force", StringComparison.Ordinal) || name.EndsWith("_moment", StringComparison.Ordinal))
            {
                errors.Add(CurveError.BadInput(
                    $"probe[{i}].name", $"Columns named like \"{name}\" hold a sweep's reactions.", $"Give the probe another name."));
            }
            else if (!names.Add(name))
            {
                errors.Add(CurveError.BadInput($"probe[{i}].name", $"Two probes are named \"{name}\".", $"Give each a name of its own."));
            }
        }

        return errors;
    }

    public static CurveError[] Fraction(string setting, string name, double at) =>
        at is >= 0 and <= 1 ? [] : [CurveError.BadInput(setting, $"{name} is at {at}.", $"Give a fraction of the length, from 0 to 1.")];

    private static CurveError[] Direction(string setting, Vec3? direction) => direction is { } given && !Require.IsPositive(given.Norm)
        ? [CurveError.BadInput(setting, $"{given} is no direction.", $"Give a finite vector other than zero.")]
        : [];
}
