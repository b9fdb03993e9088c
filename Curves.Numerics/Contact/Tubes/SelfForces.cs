namespace Curves.Numerics;

/// <summary>
/// The second derivative of −Σ force · gap over a tube's touches with itself. It couples nodes far apart along the curve.
/// </summary>
/// <remarks>
/// With w the relative motion of two places, their distance has the second variation |w × n|²/d. Where it is least over an arclength
/// x, that lowers it by (δ∂d/∂x)² over ∂²d/∂x²: once for the foot, and once more if the place rolls.
/// </remarks>
internal static class SelfForces
{
    /// <summary>Under a force F an element bends by about F h/EI. A d″ far below that is a passing state, and holds no place.</summary>
    private const double LeastParting = 1e-3;

    public static void AddCurvature(
        HermiteCurve curve, Touch[] touches, double[] forces, double[] stiffness, NullSpace space, BlockMatrix matrix)
    {
        const int Forms = 4, Nodes = 4;
        for (int i = touches.Length - 1; i >= 0 && touches[i].Foot is { } foot; i--)
        {
            var (site, force) = (touches[i].Site, forces[i]);
            double width = curve.Partition.Width(site.Element);
            if (!(force > 0 && touches[i].Value < width))
            {
                continue;
            }

            var approach = Approach.Between(curve, site, foot);
            var (first, second) = approach.Normal.Perpendiculars();
            using var rows = new Rows(space, Forms, Nodes);
            Add(0, -force / approach.Distance, (new(first, default), new(-first, default)));
            Add(1, -force / approach.Distance, (new(second, default), new(-second, default)));
            Add(2, force / approach.FootParting, approach.FootSlopeGradient);
            if (touches[i].Rolls)
            {
                double parting = Math.Max(touches[i].Parting, LeastParting * force * width / stiffness[site.Element]);
                Add(3, force / parting, approach.SlopeGradient);
            }

            void Add(int row, double weight, (HermiteNode AtSite, HermiteNode AtFoot) functional)
            {
                site.AddTo(curve, functional.AtSite, rows);
                foot.AddTo(curve, functional.AtFoot, rows);
                rows.EndRow();
                rows.AddSpring(row, weight, matrix);
            }
        }
    }
}
