using LanguageExt;

namespace Curves.Numerics;

/// <summary>
/// An implicit Euler step on the tight constraint set: the curve that minimises E[u] + ‖u − uᵏ‖²_*/(2τ), found by descent from uᵏ.
/// So the energy falls by at least that distance term, and nothing drifts.
/// </summary>
internal static class TightStep
{
    private const int MostHalvings = 12, MostIterations = 60;

    /// <summary>The next curves and the step taken, which is τ unless the minimisation failed and had to be shortened.</summary>
    public static Fin<(HermiteCurve[] Curves, double Tau)> From(FlowState state)
    {
        var (start, tau) = (Begin(state), state.Tau);

        // What the constraints' residuals can hide in the energy.
        double noise = start.Scales.Rounding + 100 * Tolerances.Feasible * (start.Scales.Work + start.Scales.LoadWork);
        for (int halving = 0; halving <= MostHalvings; halving++, tau /= 2)
        {
            var drag = (1 / tau) * SobolevForm.Of(state.Options.Metric);
            var last = Minimised(start.Select(member => Member.Of(member.Model.Near(member.Curve, drag), member.Curve)));
            var reached = last.Structure.Curves;
            double rise = start.Members.Select(
                (member, m) => member.Model.EnergyOf(reached[m]) - member.At.Energy - member.Model.Work(member.Curve, reached[m])).Sum();
            if (last.Progress == Progress.Converged && rise <= noise)
            {
                // A minimum that only noise sets apart from the old curve means that the flow is at rest.
                bool isAtRest = rise > 0;
                return (isAtRest ? start.Curves : Shown(last.Structure), tau);
            }
        }

        return CurveError.Breakdown(
            $"Step {state.Step + 1} found no curve of lower energy, even with tau = {2 * tau:G3}.",
            $"Use more elements, or a smoother start.");
    }

    public static Iterate Minimised(Structure structure) =>
        NewtonMethod.Minimise(Iterate.Start(structure) with { Shift = 0 }, MostIterations);

    public static HermiteCurve[] Shown(Structure structure) =>
        Array.ConvertAll(structure.Members, member => Laths.Shown(member.Problem, member.Curve));

    public static Structure Begin(FlowState state) =>
        Structure.Of(Array.ConvertAll(state.Members, member => MemberOf((FlowState)member)), state);

    /// <summary>The state as a member that is feasible: what has come to lie within a body between two nodes may stay as deep.</summary>
    private static Member MemberOf(FlowState state)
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
