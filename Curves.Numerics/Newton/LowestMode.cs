namespace Curves.Numerics;

/// <summary>The direction of most negative curvature, scaled to a stride of one.</summary>
/// <param name="Motion">The reduced vector.</param>
/// <param name="Eigenvalue">Its curvature relative to the metric, a force.</param>
/// <param name="Weight">Its squared norm in the metric.</param>
internal sealed record LowestMode(double[] Motion, double Eigenvalue, double Weight)
{
    /// <summary>
    /// Brackets the eigenvalue by inertia, then iterates with the inverse from just below it; null if it is not below −threshold.
    /// The expansion is left with a positive factorisation.
    /// </summary>
    public static LowestMode? Of(Linearisation expansion, Action<Assembler> addSprings, double threshold)
    {
        bool IsPositive(double shift) => expansion.Factorise(shift, addSprings) is 0;
        if (IsPositive(threshold))
        {
            return null;
        }

        double low = threshold, high = 32 * threshold;
        for (int round = 0; !IsPositive(high); round++, low = high, high *= 32)
        {
            if (round == 20)
            {
                return null;
            }
        }

        while (high > 1.15 * low)
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = IsPositive(middle) ? (low, middle) : (middle, high);
        }

        high *= 1.05;
        return IsPositive(high) ? InverseIteration(expansion, high) : null;
    }

    private static LowestMode? InverseIteration(Linearisation expansion, double shift)
    {
        // A fixed field without symmetry, so that it has a part along every mode.
        var field = new HermiteNode[expansion.Space.Nodes];
        for (int j = 0; j < field.Length; j++)
        {
            double s = (double)j / field.Length;
            field[j] = new(expansion.Iterate.Curve.Length * new Vec3(Wave(s, 1), Wave(s, 1.37), Wave(s, 1.81)), default);
        }

        double[] motion = [], load = expansion.MetricTimes(field);
        double weight = 0, eigenvalue = 0;
        for (int round = 0; round < 8; round++)
        {
            motion = [.. load];
            expansion.Solve(motion);
            double scale = 1 / expansion.StrideOf(motion), curvature = scale * scale * Vectors.Dot(motion, load);
            motion = Vectors.Scaled(scale, motion);
            load = expansion.MetricTimes(expansion.Space.Lift(motion));
            weight = Vectors.Dot(motion, load);
            eigenvalue = curvature / weight - shift;
        }

        return eigenvalue < 0 ? new(motion, eigenvalue, weight) : null;

        static double Wave(double s, double pitch) => Math.Sin(pitch * (1 + 23 * s * s)) + s;
    }
}
