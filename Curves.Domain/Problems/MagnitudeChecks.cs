namespace Curves.Domain;

/// <summary>
/// Refuses a finite number whose square overflows, as the solver needs its norm or its distance from another.
/// </summary>
internal static class MagnitudeChecks
{
    public static IEnumerable<CurveError> Of(Problem problem, Sketch sketch)
    {
        var (constraints, energy) = (problem.Constraints, problem.Energy);
        return
        [
            .. OfSketch(sketch),
            .. OfEnd("ends.start", constraints.Start),
            .. OfEnd("ends.end", constraints.End),
            .. constraints.Pins.SelectMany((pin, i) => Vector($"pin[{i}].position", "A pin's position", pin.Position)),
            .. energy.Loads.SelectMany((load, i) => Vector($"load[{i}]", "A load", load.Force)),
            .. energy.Loads.SelectMany((load, i) => Vector($"load[{i}].moment", "A moment", load.Moment)),
            .. Number("energy.axial", "The axial stiffness", energy.Axial?.At(0) ?? 0),
            .. Number("energy.stiffness", "The stiffness", energy.Stiffness),
            .. OfSection("rod", energy.Rod?.Section),
            .. energy.Segments.SelectMany((segment, i) => OfSegment($"segment[{i}]", segment)),
        ];
    }

    /// <summary>Whether all of its coordinates are finite, but not its norm.</summary>
    private static bool Overflows(Vec3 vector) => vector.IsFinite && !double.IsFinite(vector.NormSquared);

    private static CurveError[] OfSketch(Sketch sketch)
    {
        const string Name = "A point of the sketch";
        if (sketch is FunctionSketch function && double.IsFinite(function.To - function.From))
        {
            Vec3[] ends = [function.Path(function.From), function.Path(function.To)];
            return Vector("curve", Name, ends.FirstOrDefault(Overflows));
        }

        return Vector("curve.points", Name, (sketch as PointSketch)?.Points.FirstOrDefault(Overflows));
    }

    private static CurveError[] OfEnd(string setting, Support end) =>
    [
        .. Vector(setting, "The end's position", end.Position),
        .. Vector(setting, "The end's direction of sliding", end.Slide),
        .. Vector(setting, "The end's director", end.Director),
    ];

    private static CurveError[] OfSegment(string setting, Segment segment) =>
        [.. Number(setting, "The stiffness", segment.Stiffness?.At(0) ?? 0), .. OfSection(setting, segment.Section)];

    private static CurveError[] OfSection(string setting, CrossSection? section)
    {
        if (section is null)
        {
            return [];
        }

        double size = Math.Max(section.Width.At(0), section.Thickness.At(0));
        double stiffness = Math.Max(section.Torsion.At(0), Math.Max(section.Bending1.At(0), section.Bending2.At(0)));
        return [.. Number(setting, "The section's size", size), .. Number(setting, "The rod's stiffness", stiffness)];
    }

    private static CurveError[] Number(string setting, string name, double value) =>
        Overflows(new(value, 0, 0)) ? [TooLarge(setting, name, value)] : [];

    private static CurveError[] Vector(string setting, string name, Vec3? value) =>
        value is { } vector && Overflows(vector) ? [TooLarge(setting, name, vector)] : [];

    private static CurveError TooLarge(string setting, string name, object value) => CurveError.BadInput(
        setting,
        $"{name} is {value}, which is too large to compute with.",
        $"Check its exponent, or use units in which it is nearer to 1.");
}
