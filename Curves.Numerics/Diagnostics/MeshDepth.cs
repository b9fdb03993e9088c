namespace Curves.Numerics;

/// <summary>How far a curve, or its tube, is within the real triangles of an obstacle, whose edges the smooth surface cuts off.</summary>
internal static class MeshDepth
{
    /// <summary>The answer is above the true depth by at most this share of it, and this share of the smoothing.</summary>
    private const double OfDepth = 0.05, OfSmoothing = 2e-3;

    /// <summary>
    /// An upper bound, by halving. The depth changes no faster than the point moves, so a stretch that is 2r long is at most r
    /// deeper than its middle.
    /// </summary>
    public static double Of(Obstacle obstacle, MeshSurface mesh, HermiteCurve curve)
    {
        double deepest = 0;
        PriorityQueue<(double Middle, double Reach), double> stretches = new();
        for (int e = 0; e < curve.Elements; e++)
        {
            Add(curve.Partition.Points[e] + 0.5 * curve.Partition.Width(e), 0.5 * curve.Partition.Width(e));
        }

        while (stretches.TryDequeue(out var stretch, out double key))
        {
            if (!(-key > (1 + OfDepth) * deepest + OfSmoothing * mesh.Smoothing))
            {
                return Math.Max(0, -key);
            }

            Add(stretch.Middle - 0.5 * stretch.Reach, 0.5 * stretch.Reach);
            Add(stretch.Middle + 0.5 * stretch.Reach, 0.5 * stretch.Reach);
        }

        return deepest;

        void Add(double middle, double reach)
        {
            double depth = At(obstacle, mesh, curve.PositionAt(middle)) + obstacle.Margin;
            deepest = Math.Max(deepest, depth);
            stretches.Enqueue((middle, reach), -(depth + reach));
        }
    }

    /// <summary>
    /// The distance from the triangles: positive behind them, unless the point is past a rim or on a sheet's other side.
    /// </summary>
    private static double At(Obstacle obstacle, MeshSurface mesh, Vec3 point)
    {
        if (mesh.Shell.Tree.Nearest(point) is not { } hit)
        {
            return 0;
        }

        bool isBehind = obstacle.Sign * mesh.Shell.SignedDistance(point, hit).Value < 0
            && mesh.Shell.Overhang(point, hit) == 0
            && !(obstacle.IsSheet && obstacle.Sign * mesh.Sample(point).Value < -MeshSide.RadiusOf(mesh));
        return (isBehind ? 1 : -1) * (point - hit.Point).Norm;
    }
}
