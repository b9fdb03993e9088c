namespace Curves.Numerics;

/// <summary>The equilibrium on one mesh, with what the error estimate needs of it.</summary>
/// <param name="Iterate">The converged iterate.</param>
/// <param name="Energy">Its total energy.</param>
/// <param name="Scale">The energy that errors are relative to.</param>
/// <param name="Dip">The energy gained by dipping into obstacles between nodes, which no comparison of meshes reliably shows.</param>
internal sealed record Level(Iterate Iterate, double Energy, double Scale, double Dip)
{
    public bool HasContact => Array.Exists(Iterate.Estimate.Contact, force => force > 0);

    /// <summary>What rounding leaves in the energy: about a thousandth of the bound that Newton's method allows for.</summary>
    public double Rounding => 1e-3 * Iterate.Model.NoiseEnergy;

    /// <summary>
    /// The energy that cubics miss under contact forces between their nodes: p² a³ b³/(6 EI h³) for a force at a from one end and b from the
    /// other. Where a is small it is the same on every mesh.
    /// </summary>
    public double Kinks => Iterate.Estimate.Contact.Select((force, i) => force * force * Iterate.At.SiteOf(i).ClampedCompliance).Sum() / (2 * Iterate.Model.Scales.Stiffness);

    /// <summary>What the energy would gain, to first order, were the gaps under the contact forces closed exactly.</summary>
    public double Unsettled => -Iterate.Estimate.Contact.Select((force, i) => force > 0 ? force * Iterate.At.Gaps[i].Distance : 0).Sum();

    public static Level Of(Problem problem, Iterate iterate)
    {
        var state = new SolverState(problem, iterate.Curve);
        var energy = state.Energy();

        // The smallest energy that a user may quote, unless it all but vanishes beside the others, as a geodesic's or a straight wire's does.
        double total = Math.Abs(energy.Total), typical = iterate.Model.Scales.Force * iterate.Curve.Length;
        double least = Math.Min(total, state.GeodesicEnergy().IfNone(energy.Bending));
        double scale = Math.Max(least, 0.04 * Math.Max(energy.Bending, Math.Min(total, typical)) + 1e-6 * typical);
        return new(iterate, energy.Total, scale, DipEnergy(iterate, scale));
    }

    private static double DipEnergy(Iterate iterate, double scale)
    {
        var (model, curve, forces) = (iterate.Model, iterate.Curve, iterate.Estimate.Contact);
        double sum = 0, deepest = 0;
        for (int o = 0; o < model.Obstacles.Length; o++)
        {
            for (int e = 0; e < curve.Elements; e++)
            {
                var cubic = curve.Element(e);
                int left = o * curve.Nodes.Length + e, right = o * curve.Nodes.Length + curve.RightOf(e);
                bool near = !(Math.Min(iterate.At.Gaps[left].Distance, iterate.At.Gaps[right].Distance) > 3 * cubic.Width);
                double depth = 0;
                foreach (double xi in near ? (ReadOnlySpan<double>)[0.1, 0.25, 0.5, 0.75, 0.9] : [])
                {
                    depth = Math.Max(depth, -Gap.Of(model.Obstacles[o], cubic.Position(xi), 0.02 * cubic.Width).Distance);
                }

                // The deepest point of a dip over a roller may be anywhere, and very near a node.
                foreach (int gap in near && model.Rolls(o) ? (ReadOnlySpan<int>)[left, right] : [])
                {
                    depth = Math.Max(depth, -NearestPoint.About(model.Obstacles[o], curve, gap % curve.Nodes.Length, iterate.At.AtNodes[gap], 0, 0.02 * cubic.Width).Distance);
                }

                sum += depth * (forces[left] + forces[right]);
                deepest = Math.Max(deepest, depth);
            }
        }

        // A dip that no node feels has no force to weigh it by.
        return Math.Max(sum, scale * deepest / curve.Length);
    }
}

/// <summary>Estimates the relative error of the energy by comparing meshes, each with about twice the elements of the one before.</summary>
internal static class ErrorEstimate
{
    /// <summary>
    /// From the two meshes before. The error falls like h⁴, but irregularly and about like h³ with contact, so the earlier difference
    /// has a say too, and a slower observed rate is believed.
    /// </summary>
    public static double FromCoarser(Level coarsest, Level coarser, Level level)
    {
        double last = Math.Abs(level.Energy - coarser.Energy), before = Math.Abs(coarser.Energy - coarsest.Energy);
        double rate = level.HasContact ? 6 : 12, observed = Math.Clamp(last > 0 ? before / last : rate, 2, rate);
        return Relative(Math.Max(last / (observed - 1), before / (rate * (rate - 1))), level);
    }

    /// <summary>From the next finer mesh, and the one before if there is one.</summary>
    public static double FromFiner(Level? coarser, Level level, Level finer) =>
        Relative(Math.Max(1.5 * Math.Abs(finer.Energy - level.Energy), Math.Abs(level.Energy - (coarser ?? level).Energy) / 24), level);

    /// <summary>The floor is what the constraints' residuals and rounding leave in the energy.</summary>
    private static double Relative(double error, Level level) => (error + level.Dip + level.Kinks + Math.Abs(level.Unsettled) + level.Rounding) / level.Scale + 1e-13;
}
