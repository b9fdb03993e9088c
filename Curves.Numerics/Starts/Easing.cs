using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// Eases apart a curve whose tube overlaps itself: the radius grows in stages, and each moves the curve as little as it can.
/// </summary>
/// <remarks>
/// No stage overlaps by much, so each strand is pushed to the side that it is on. Where no stage fits, the knot is tight.
/// </remarks>
internal static class Easing
{
    /// <summary>The largest stage and the least, as shares of the radius reached.</summary>
    private const double MostGrowth = 3, LeastGrowth = 0.004;

    private const int MostIterations = 12, MostStages = 200;

    /// <summary>A tube that a curve has room for, and would have if it shrank to a fraction of its size.</summary>
    public static Tube Thinned(Tube tube, HermiteCurve curve) =>
        new(Math.Min(tube.Radius, tube.Radius + 0.5 * tube.LeastGap(curve)) / (1 + MostGrowth));

    /// <summary>A curve that is admissible with the model's tube, from one that is with a thinner.</summary>
    public static Fin<HermiteCurve> Inflated(Model model, HermiteCurve curve, double radius)
    {
        double asked = model.Surroundings.Tube!.Radius, growth = MostGrowth;
        for (int stage = 0; stage < MostStages && growth >= LeastGrowth; stage++)
        {
            double next = Math.Min(asked, radius * (1 + growth));
            var staged = model with { Surroundings = model.Surroundings with { Tube = new(next) } };
            if (Projection.Of(staged, curve, MostIterations, Iterate.LongestStep) is not { } eased)
            {
                growth = (next / radius - 1) / 3;
                continue;
            }

            if (next == asked)
            {
                return eased;
            }

            (curve, radius, growth) = (eased, next, Math.Min(MostGrowth, 1.5 * growth));
        }

        FormattableString tight = $"as drawn, it is tight at a radius of about {radius:G3}, not {asked:G6}";
        var error = CurveError.BadInput(
            "curve.radius",
            $"The curve is too short for its knot, or has too little room: {tight}.",
            $"Make the radius smaller, or the curve longer: a free knot would need a length of about {curve.Length * asked / radius:G3}.");
        return error with { Reason = FailureReason.TightKnot };
    }
}
