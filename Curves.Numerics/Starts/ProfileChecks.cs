namespace Curves.Numerics;

/// <summary>The rules for what may vary along a curve: its stiffness, section, rest shape and loads.</summary>
/// <remarks>Functions of the arclength can be judged only once the length is known, and only at samples.</remarks>
internal static class ProfileChecks
{
    private const int Samples = 1024;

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
                    $"A stiffness or a size of the section is not positive and finite at s = {s:G6}.",
                    $"Keep each positive for s from 0 to {length:G6}, and a tube's wall within its radius.");
            }

            if (!double.IsFinite(rest.Curvature1.At(s) + rest.Curvature2.At(s) + rest.Twist.At(s)))
            {
                return CurveError.BadInput(
                    "rod.rest_curvature", $"The rest shape is not finite at s = {s:G6}.", $"Keep it finite for s from 0 to {length:G6}.");
            }
        }

        // Finite loads may still overflow in their sum.
        int faulty = energy.Loads.TakeWhile(load => double.IsFinite(load.Total(length).Size)).Count();
        return double.IsFinite(energy.TotalLoad(length))
            ? null
            : CurveError.BadInput(
                $"load[{(faulty < energy.Loads.Length ? faulty : 0)}]",
                $"A load is not finite all along the curve.",
                $"Keep it finite for s from 0 to {length:G6}.");
    }

    private static bool IsSolid(CrossSection? section, double s) =>
        section is not { Shape: not SectionShape.Unknown }
        || (Math.Min(section.Width.At(s), section.Thickness.At(s)) > 0 && section.Bore.At(s) >= 0);

    private static bool IsPositiveAndFinite(Vec3 stiffness) =>
        Math.Min(stiffness.Z, Math.Min(stiffness.X, stiffness.Y)) > 0 && double.IsFinite(stiffness.Norm);
}
