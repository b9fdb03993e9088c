namespace Curves.Domain;

/// <summary>The rules for masses and densities.</summary>
internal static class MassChecks
{
    public static IEnumerable<CurveError> Of(Energy energy) =>
    [
        .. OfPart(energy.Rod is null ? "energy" : "rod", energy.Mass, energy.Rod?.Density, energy.Rod?.Section),
        .. energy.Segments.SelectMany((part, i) => OfPart($"segment[{i}]", part.Mass, part.Density, part.Section ?? energy.Rod?.Section)),
        .. energy.Masses.SelectMany((point, i) => ProblemChecks.Positive($"mass[{i}].mass", "A point mass", point.Mass)),
        .. energy.Masses.SelectMany((point, i) => AttachmentChecks.Fraction($"mass[{i}].at", "A point mass", point.Fraction)),
    ];

    /// <summary>For a job that needs inertia.</summary>
    public static CurveError Missing(string setting, string job) => CurveError.BadInput(
        setting, $"{job} a mass, and the curve has none.", $"Give a mass per length, a density with a section, or a point mass.");

    private static IEnumerable<CurveError> OfPart(string setting, Profile? mass, double? density, CrossSection? section)
    {
        var errors = ProblemChecks.Positive($"{setting}.mass", "The mass per length", mass is { IsConstant: true } ? mass.At(0) : null)
            .Concat(ProblemChecks.Positive($"{setting}.density", "The density", density));
        return density is not null && (mass is not null || section?.Material is null)
            ? errors.Append(CurveError.BadInput(
                $"{setting}.density",
                $"A density needs a section with a shape, and takes the place of a mass per length.",
                $"Give mass alone, or density with a section."))
            : errors;
    }
}
