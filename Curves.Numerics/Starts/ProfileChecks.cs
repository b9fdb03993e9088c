namespace Curves.Numerics;

/// <summary>The rules for what may vary along a curve: its stiffness, section, rest shape and loads.</summary>
/// <remarks>Functions of the arclength can be judged only once the length is known, and only at samples.</remarks>
internal static class ProfileChecks
{
    private const int Samples = 1024;

    /// <summary>Of a larger angle, in radians, rounding leaves less than a millionth.</summary>
    public const double LargestAngle = 1e9;

    /// <summary>Null if all are sound.</summary>
    public static CurveError? FirstError(Energy energy, double length)
    {
        var sections = new Sections(energy, length);
        foreach (double s in Sections.IsConstant(energy) ? [0] : Enumerable.Range(0, Samples + 1).Select(i => length * i / Samples))
        {
            var (stiffness, rest, section) = (sections.StiffnessAt(s), sections.RestAt(s), sections.SectionAt(s));
            if (!IsSolid(section, s) || !IsPositiveAndFinite(stiffness))
            {
                return CurveError.BadInput(
                    section is null ? "energy.stiffness" : "rod",
                    $"A stiffness or a size of the section is not positive, or too large to compute with, at s = {s:G6}.",
                    $"Keep each positive for s from 0 to {length:G6}, and a tube's wall within its radius.");
            }

            if (sections.AxialAt(s) is { } axial && !Require.IsPositive(axial))
            {
                return CurveError.BadInput(
                    energy.Rod is null ? "energy.axial" : "rod.axial",
                    $"The axial stiffness is {axial} at s = {s:G6}.",
                    $"Keep it positive and finite for s from 0 to {length:G6}.");
            }

            if (sections.MassAt(s) is not (>= 0 and < double.PositiveInfinity))
            {
                return CurveError.BadInput(
                    energy.Rod is null ? "energy.mass" : "rod.mass",
                    $"The mass per length is {sections.MassAt(s)} at s = {s:G6}.",
                    $"Keep it positive and finite for s from 0 to {length:G6}.");
            }

            double bending = Math.Abs(rest.Curvature1.At(s)) + Math.Abs(rest.Curvature2.At(s)), twist = Math.Abs(rest.Twist.At(s));
            if (!((bending + twist) * length <= LargestAngle))
            {
                return CurveError.BadInput(
                    bending * length <= LargestAngle ? "rod.rest_twist" : "rod.rest_curvature",
                    $"The rest shape is undefined at s = {s:G6}, or too large: it may turn by {LargestAngle:G1} radians over the length.",
                    $"Keep it finite and below that for s from 0 to {length:G6}.");
            }
        }

        foreach (var (i, tendon) in energy.Tendons.Index())
        {
            var paths = Enumerable.Range(0, Samples + 1).Select(k => tendon.PathAt(tendon.To * length * k / Samples, length));
            if (!paths.All(path => double.IsFinite(path.Offset.Norm + path.Slope.Norm)))
            {
                return CurveError.BadInput(
                    $"tendon[{i}].offset", $"A tendon's offset is not finite somewhere.", $"Keep it finite for s from 0 to {length:G6}.");
            }
        }

        // Finite loads may still overflow in their sum.
        int faulty = energy.Loads.TakeWhile(load => double.IsFinite(load.Total(length).Size)).Count();
        return double.IsFinite(energy.TotalLoad(length))
            ? null
            : CurveError.BadInput(
                $"load[{(faulty < energy.Loads.Length ? faulty : 0)}]",
                $"A load is too large to compute with, or not finite, somewhere along the curve.",
                $"Keep it finite for s from 0 to {length:G6}.");
    }

    private static bool IsSolid(CrossSection? section, double s) =>
        section is not { Shape: not SectionShape.Unknown }
        || (Math.Min(section.Width.At(s), section.Thickness.At(s)) > 0 && section.Bore.At(s) >= 0);

    private static bool IsPositiveAndFinite(Vec3 stiffness) =>
        Math.Min(stiffness.Z, Math.Min(stiffness.X, stiffness.Y)) > 0 && double.IsFinite(stiffness.Norm);
}
