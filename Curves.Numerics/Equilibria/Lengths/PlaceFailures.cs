namespace Curves.Numerics;

/// <summary>Why a free length or an eyelet came to no rest.</summary>
internal static class PlaceFailures
{
    /// <summary>A length that has changed by this factor, and whose energy still falls, is taken to have no minimum.</summary>
    private const double Endless = 1e3;

    /// <summary>Past this factor, a search that fails for another reason is put down to the same.</summary>
    private const double Far = 10;

    /// <summary>Null while the length is within bounds.</summary>
    public static CurveError? OfLength(Member member, double factor = Endless)
    {
        double ratio = member.Length / member.Layout.First[^1], slope = Vectors.Dot(member.Slopes, member.Places);
        var error = ratio > factor && slope < 0
            ? CurveError.NotConverged(
                $"The free length has no minimum: it grows without end, and at {member.Length:G3} the energy still falls.",
                $"Give it more tension, fix the length, or sketch the curve nearer to the length that you expect.")
            : ratio < 1 / factor && slope > 0
            ? CurveError.NotConverged(
                $"The free length has no minimum: it shrinks without end, and at {member.Length:G3} the energy still falls.",
                $"Hold both ends apart, give it less tension, or fix the length.")
            : null;
        return error is null ? null : error with { Setting = "curve.length" };
    }

    /// <summary>For a bay whose stations have met.</summary>
    public static CurveError OfBay(Member member, Bay bay)
    {
        var (eyelet, other) = bay.From.IsEyelet ? (bay.From, bay.To) : (bay.To, bay.From);
        string kind = other.IsEyelet ? "eyelet" : "held point";
        var error = other.Position is null
            ? CurveError.NotConverged(
                $"The curve slides out of the eyelet at {eyelet.Position}.",
                $"Hold or load the end that slips through, make the curve longer, or fix the pin.")
            : CurveError.NotConverged(
                $"The eyelet at {eyelet.Position} meets the {kind} at {other.Position}: no curve is left between them.",
                $"Move them apart, or remove one.");
        return OfLength(member, Far) ?? error with { Setting = eyelet.Setting };
    }

    /// <summary>For a search that got nowhere.</summary>
    public static CurveError Stalled(Member member)
    {
        FormattableString reason = $"at the length {member.Length:G6} the energy still falls, but no equilibrium nearby is lower";
        return OfLength(member, Far) ?? CurveError.NotConverged(
            $"The solver found no rest for {Subject(member)}: {reason}.",
            $"Sketch the curve closer to the shape that you expect, or fix the length and the pins and sweep them.");
    }

    public static CurveError Inexact(Member member, double error) => CurveError.NotConverged(
        $"The error estimate is still {error:G2}, as rounding or the mesh leaves {Subject(member)} no better known.",
        $"Ask for a tolerance above that, or fix the length and the pins.");

    public static CurveError TooTaut(double error) => CurveError.NotConverged(
        $"The curve is so nearly taut that rounding hides its slack, and the error estimate is still {error:G2}.",
        $"Ask for a tolerance above that, or raise the loads across it: so small a deflection is in proportion to them.");

    private static string Subject(Member member) =>
        !member.Layout.IsLengthFree ? "the eyelets" : member.Layout.Unknowns == 1 ? "the free length" : "the free length and the eyelets";
}
