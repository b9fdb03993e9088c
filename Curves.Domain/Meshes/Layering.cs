namespace Curves.Domain;

/// <summary>How a patch stands to those that face the other way, within the radius of a fit.</summary>
/// <param name="Coherence">|⟨n⟩| at the patch: 1 on a plane, 0.7 on a right-angled edge, and near 0 on a thin part.</param>
/// <param name="Opening">
/// The width of the gap before it, or minus that of the wall behind it, if it is well within one of just two sheets; else zero.
/// </param>
/// <param name="IsLost">Whether a plain fit passes far from it, as it does from a thin peg that the floor beneath outweighs.</param>
internal sealed record Layering(double Coherence, double Opening, bool IsLost)
{
    /// <summary>
    /// In units of the radius: a sheet farther off than this has under 1% of the weight, and does not disturb a plain fit.
    /// </summary>
    private const double Widest = 0.7;

    /// <summary>
    /// In units of the radius: the mean point lies 0.2 to the side at a sheet's rim, and this far a patch's width within it.
    /// </summary>
    private const double RimOffset = 0.07;

    /// <summary>The weight, midway between a plane's and its rim's, that tells a sheet from a narrow strip or a rod.</summary>
    private const double Broad = 0.75;

    /// <summary>In units of the radius: a patch so far from its neighbours' planes is lost, and a part so narrow may be.</summary>
    private const double Lost = 0.4, Thin = 0.4;

    /// <summary>The cosine from which two patches are across a thin part from each other, and not across an edge.</summary>
    private const double Opposite = -0.7;

    public static Layering Of(PatchCloud cloud, Patch patch) => patch.Layering ??= Measure(cloud, patch);

    private static Layering Measure(PatchCloud cloud, Patch patch)
    {
        var own = MovingLeastSquares.At(cloud, patch.Centre, patch.Normal);
        var other = MovingLeastSquares.At(cloud, patch.Centre, -patch.Normal);
        var whole = MovingLeastSquares.At(cloud, patch.Centre);
        double opening = own.Level(0) + other.Level(0), near = RimOffset * cloud.Radius;
        bool IsWithin(MovingLeastSquares sheet) => sheet.Offset.Across(sheet.Normal.Normalized()).Norm < near;

        // A third sheet draws the fit away from the patch.
        bool isSheet = own.Weight > Broad && IsWithin(own) && Math.Abs(own.Level(0)) < near;
        bool isPair = isSheet && other.IsSound && IsWithin(other) && Math.Abs(opening) < Widest * cloud.Radius;
        return new(whole.Normal.Norm, isPair ? opening : 0, IsLostBy(whole, cloud, patch));
    }

    /// <summary>
    /// A patch of a thin part lies behind the planes of its neighbours. Where ground nearby outweighs them and it lies before,
    /// the part comes off the ground. The same goes for a slot, with the signs reversed.
    /// </summary>
    private static bool IsLostBy(MovingLeastSquares fit, PatchCloud cloud, Patch patch)
    {
        return Math.Abs(fit.Height) > Lost * cloud.Radius || cloud.Within(patch.Centre, Thin * cloud.Radius).Exists(IsAcross);

        bool IsAcross(Patch other) => other.Normal.Dot(patch.Normal) < Opposite * other.Area * patch.Area
            && fit.Height * (patch.Normal / patch.Area - other.Normal / other.Area).Dot(other.Centre - patch.Centre) < 0;
    }
}
