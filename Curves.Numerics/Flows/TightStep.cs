using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// An implicit Euler step on the tight constraint set: the curve that minimises E[u] + ‖u − uᵏ‖²_*/(2τ), found by descent from uᵏ.
/// So the energy falls by at least that distance term, and nothing drifts.
/// </summary>
internal static class TightStep
{
    private const int MostHalvings = 12, MostIterations = 60;

    /// <summary>The next curve and the step taken, which is τ unless the minimisation failed and had to be shortened.</summary>
    public static Fin<(HermiteCurve Curve, double Tau)> From(FlowState state)
    {
        var start = Begin(state);
        var (model, curve, tau) = (start.Model, state.Curve, state.Tau);

        // What the constraints' residuals can hide in the energy.
        double noise = start.Scales.Rounding + 100 * Tolerances.Feasible * (start.Scales.Work + model.TotalLoad * curve.Length);
        for (int halving = 0; halving <= MostHalvings; halving++, tau /= 2)
        {
            var stepping = model.Near(curve, (1 / tau) * SobolevForm.Of(state.Options.Metric));
            var last = NewtonMethod.Minimise(Iterate.Start(Member.Of(stepping, curve)) with { Shift = 0 }, MostIterations);
            var reached = last.Structure.Members[0].Curve;
            double rise = model.EnergyOf(reached) - start.At.Energy - model.Work(curve, reached);
            if (last.Progress == Progress.Converged && rise <= noise)
            {
                // A minimum that only noise sets apart from the old curve means that the flow is at rest.
                bool isAtRest = rise > 0;
                return (isAtRest ? curve : Laths.Shown(state.Problem, reached), tau);
            }
        }

        return CurveError.Breakdown(
            $"Step {state.Step + 1} found no curve of lower energy, even with tau = {2 * tau:G3}.",
            $"Use more elements, or a smoother start.");
    }

    /// <summary>The state as a member that is feasible: what has come to lie within a body between two nodes may stay as deep.</summary>
    private static Member Begin(FlowState state)
    {
        var start = Member.Of(Model.Of(state.Problem, state.Curve, state.Options), state.Curve);
        double depth = 0;
        foreach (var pair in start.At.Pairs)
        {
            depth = pair.IsMinimum ? Math.Max(depth, -pair.Value) : depth;
        }

        var model = start.Model with { Surroundings = start.Model.Surroundings with { NodalAllowance = depth } };
        return new(model, start.At, start.Multipliers);
    }
}
