using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// An implicit Euler step on the tight constraint set: the curve that minimises E[u] + ‖u − uᵏ‖²_*/(2τ), found by descent from uᵏ.
/// So the energy cannot rise, and nothing drifts.
/// </summary>
internal static class TightStep
{
    private const int MostHalvings = 12;

    /// <summary>The next curve and the step taken, which is τ unless the minimisation failed and had to be shortened.</summary>
    public static Fin<(HermiteCurve Curve, double Tau)> From(FlowState state)
    {
        var curve = state.Curve;
        var model = Model.Of(state.Problem, curve, state.Options);
        var scales = model.Scales;
        double energy = model.Energy(curve), tau = state.Tau;

        // What the constraints' residuals can hide in the energy.
        double noise = 10 * model.NoiseEnergy + 100 * scales.Feasibility * scales.Force * scales.Length;
        for (int halving = 0; halving <= MostHalvings; halving++, tau /= 2)
        {
            var stepping = model.Near(curve, (1 / tau) * SobolevForm.Of(state.Options.Metric));
            var last = NewtonMethod.Minimise(Iterate.Start(stepping, curve) with { Shift = 0 }, leaveSaddles: false).Take(60).Last();
            double rise = model.Energy(last.Curve) - energy;
            if (last.Progress == Progress.Converged && rise <= noise)
            {
                return (rise <= 0 ? last.Curve : curve, tau);
            }
        }

        return CurveError.Breakdown($"Step {state.Step + 1} found no curve of lower energy, even with tau = {2 * tau:G3}.", $"Use more elements, or a smoother start.");
    }
}
