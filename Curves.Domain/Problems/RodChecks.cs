namespace Curves.Domain;

/// <summary>The rules for rods, segments and what slides, whatever the geometry.</summary>
internal static class RodChecks
{
    public static IEnumerable<CurveError> Of(Problem problem, bool closed) =>
    [
        .. OfEnd("ends.start", problem.Constraints.Start, problem.Energy.Rod),
        .. OfEnd("ends.end", problem.Constraints.End, problem.Energy.Rod),
        .. OfSliding(problem, closed),
        .. OfParts(problem.Energy),
        .. OfStretch(problem.Energy),
        .. problem.Energy.Rod is { } rod ? OfRod(rod, problem, closed) : [],
    ];

    private static IEnumerable<CurveError> OfEnd(string setting, Support end, Rod? rod)
    {
        if (end.Slide is { } slide && !(end.HoldsPosition && slide.IsFinite && slide.Norm > 0))
        {
            yield return CurveError.BadInput(
                setting, $"The end cannot slide along {slide}.", $"Hold the end, and give a direction other than zero.");
        }

        if (end is { Director: null, Turn: null, Torque: null })
        {
            yield break;
        }

        if (rod is null or { LiesFlat: true })
        {
            yield return rod is null
                ? CurveError.BadInput(
                    setting, $"A wire has no section to hold or turn.", $"Make it a rod, or remove director, turn and torque.")
                : CurveError.BadInput(
                    setting, $"The surface turns the section of a rod that lies flat.", $"Remove director, turn and torque from the end.");
        }
        else if (!end.HoldsTangent)
        {
            yield return CurveError.BadInput(setting, $"An end can be turned only about a held tangent.", $"Give it a tangent too.");
        }
        else if (end.Torque is not null && (end.Director is not null || end.Turn is not null))
        {
            yield return CurveError.BadInput(
                setting, $"An end under a torque spins freely, so it cannot be held too.", $"Give torque, or director and turn.");
        }
        else if (!double.IsFinite(end.Turn ?? end.Torque ?? 0) || end.Director is { IsFinite: false })
        {
            yield return CurveError.BadInput(setting, $"The end's director, turn or torque is not finite.", $"Give finite numbers.");
        }
    }

    private static IEnumerable<CurveError> OfSliding(Problem problem, bool closed)
    {
        var (constraints, energy) = (problem.Constraints, problem.Energy);
        if (!double.IsFinite(energy.Tension) || (energy.Tension != 0 && !constraints.IsLengthFree))
        {
            yield return CurveError.BadInput(
                "curve.tension",
                $"The tension {energy.Tension} cannot act.",
                $"Give a finite one with a free length; a curve of fixed length is pulled by a load.");
        }

        var rests = energy.Segments.Select(segment => segment.Rest).Append(energy.Rod?.Rest);
        if (constraints.IsLengthFree && rests.Any(rest => rest is { IsSketch: true }))
        {
            yield return CurveError.BadInput(
                "curve.length", $"A rod whose rest shape is its sketch has that length.", $"Fix the length, or give rest curvatures.");
        }

        for (int i = 0; i < constraints.Pins.Length; i++)
        {
            if (constraints.Pins[i] is { Slides: true, Fraction: 0 or 1 } && !closed)
            {
                yield return CurveError.BadInput(
                    $"pin[{i}].at",
                    $"An eyelet at the very end has no curve running through it.",
                    $"Start it further along, or fix the pin.");
            }
        }
    }

    private static IEnumerable<CurveError> OfParts(Energy energy)
    {
        foreach (var (i, load) in energy.Loads.Index().Where(each => (each.Item.From, each.Item.To) != (0, 1)))
        {
            if (load.Fraction is not null || !(load.From >= 0 && load.From < load.To && load.To <= 1))
            {
                yield return CurveError.BadInput(
                    $"load[{i}].from",
                    $"A load cannot act from {load.From} to {load.To}.",
                    $"Give a force per length, and rising fractions of the length from 0 to 1.");
            }
        }

        foreach (var (i, segment) in energy.Segments.Index())
        {
            if (!(segment.From >= 0 && segment.To <= 1) || ProblemChecks.IsTooShort(segment.To - segment.From))
            {
                yield return CurveError.BadInput(
                    $"segment[{i}].from",
                    $"A segment runs from {segment.From} to {segment.To}.",
                    $"Give fractions of the length from 0 to 1, at least {ProblemChecks.NearestHolds} apart.");
            }
            else if (energy.Segments.Take(i).FirstOrDefault(other => Overlap(other, segment) > 1e-12) is { } other)
            {
                yield return CurveError.BadInput(
                    $"segment[{i}].from",
                    $"The segment from {segment.From} to {segment.To} overlaps that from {other.From} to {other.To}.",
                    $"Let one end where the other starts.");
            }

            if (energy.Rod is null ? segment.Section is not null || segment.Rest is not null : segment.Stiffness is not null)
            {
                yield return energy.Rod is null
                    ? CurveError.BadInput(
                        $"segment[{i}]", $"A wire's segment has no section or rest shape.", $"Give its stiffness, or make the curve a rod.")
                    : CurveError.BadInput(
                        $"segment[{i}].stiffness",
                        $"A rod's segment has no single stiffness.",
                        $"Give its bending and torsion, or its section.");
            }
        }
    }

    private static IEnumerable<CurveError> OfStretch(Energy energy)
    {
        var given = energy.Segments.Select((part, i) => (Setting: $"segment[{i}].axial", part.Axial))
            .Append(("energy.axial", energy.Axial));
        foreach (var (setting, axial) in given.Where(each => each.Axial is { IsConstant: true } && !Require.IsPositive(each.Axial.At(0))))
        {
            yield return CurveError.BadInput(
                setting, $"The axial stiffness is {axial}.", $"Give a positive number, or leave it out for a curve that does not stretch.");
        }

        if (energy.Rod is not { Stretches: true } rod)
        {
            yield break;
        }

        var sections = energy.Segments.Where(part => part.Axial is null).Select(part => part.Section ?? rod.Section).Append(rod.Section);
        if (energy.Axial is not null)
        {
            yield return CurveError.BadInput(
                "rod.stretches", $"The rod has an axial stiffness, and is to take one from its section too.", $"Keep axial or stretches.");
        }
        else if (sections.Any(section => section.Material is null))
        {
            yield return CurveError.BadInput(
                "rod.stretches",
                $"A section that is given by its stiffnesses has no area to take EA from.",
                $"Give axial, or give the section's shape and material.");
        }
    }

    private static double Overlap(Segment a, Segment b) => Math.Min(a.To, b.To) - Math.Max(a.From, b.From);

    private static IEnumerable<CurveError> OfRod(Rod rod, Problem problem, bool closed)
    {
        var (energy, constraints) = (problem.Energy, problem.Constraints);
        if (energy.Kind != EnergyKind.Bending || energy.Stiffness != 1 || energy.StiffnessAlong is not null)
        {
            yield return CurveError.BadInput(
                "energy", $"A rod takes the place of the energy's kind and stiffness.", $"Remove those, or the rod.");
        }

        if (rod.LiesFlat && (constraints.Surface is null || rod.Director is not null || rod.Link is not null))
        {
            yield return CurveError.BadInput(
                "rod.director",
                $"A rod that lies flat takes its director and its link from a surface.",
                $"Give a surface, and no director or link.");
        }

        CrossSection[] sections = [rod.Section, .. energy.Segments.Select(segment => segment.Section).OfType<CrossSection>()];
        if (rod.Link is { } link && (!closed || !double.IsFinite(link)))
        {
            yield return CurveError.BadInput(
                "rod.link",
                $"The link {link} cannot be had.",
                $"Give a finite one for a closed rod; an open rod is twisted by turning an end.");
        }
        else if (rod.Link is { } turns && Math.Abs(Math.IEEERemainder(turns, 0.5)) > 1e-12
            && !Array.TrueForAll(sections, section => section.IsRound))
        {
            yield return CurveError.BadInput(
                "rod.link", $"With a link of {turns}, the ends of a section that is not round do not meet.", $"Give whole or half turns.");
        }

        foreach (var material in sections.Select(section => section.Material).OfType<Material>().Distinct())
        {
            if (!Require.IsPositive(material.YoungsModulus) || material.PoissonRatio is not (> -1 and <= 0.5))
            {
                yield return CurveError.BadInput(
                    "rod.youngs_modulus",
                    $"Young's modulus is {material.YoungsModulus} and Poisson's ratio {material.PoissonRatio}.",
                    $"Give a positive modulus, and a ratio above -1 and at most 0.5.");
            }
        }

        double torque = constraints.Start.Torque.GetValueOrDefault() + constraints.End.Torque.GetValueOrDefault();
        bool spinsFreely = Array.TrueForAll(sections, section => section.IsRound)
            && rod.Rest == RestShape.Straight
            && energy.Segments.All(segment => segment.Rest is null);
        if (torque != 0 && spinsFreely && !constraints.Start.HoldsSection && !constraints.End.HoldsSection
            && !constraints.Pins.Any(pin => pin.HoldsSection))
        {
            yield return CurveError.BadInput(
                "ends",
                $"The torques add up to {torque} and nothing holds the section, so the rod spins for ever.",
                $"Clamp the other end, or balance them.");
        }
    }
}
