namespace Curves.Domain;

/// <summary>The splines of one radius: through the fit to all patches, and through the fits to those that face one way.</summary>
internal sealed class Fits
{
    /// <summary>
    /// The splines' spacing in units of the radius. They then reach hardly farther from the mesh than a fit is sound.
    /// </summary>
    public const double Spacing = 0.2;

    private const double Blur = QuinticField.Variance * Spacing * Spacing;

    private readonly Shell shell;
    private readonly PatchCloud cloud;
    private readonly QuinticField whole;
    private readonly QuinticField?[] sides = new QuinticField?[2 * Recipe.Axes.Length];

    public Fits(Shell shell, PatchCloud cloud)
    {
        (this.shell, this.cloud) = (shell, cloud);
        whole = new(cloud.Origin, Spacing * cloud.Radius, WholeLevel);
    }

    /// <summary>The radius at which a fit and its spline together blur as much as a fit alone over a given length.</summary>
    public static double RadiusFor(double smoothing) => smoothing / Math.Sqrt(1 + Blur / MovingLeastSquares.Variance);

    public SurfaceSample Whole(Vec3 point) => whole.Sample(point);

    /// <summary>The fits to the sheet that faces along an axis, and to the one that faces against it.</summary>
    public (SurfaceSample Front, SurfaceSample Back) Sides(int axis, Vec3 point)
    {
        var front = sides[2 * axis] ??= Side(Recipe.Axes[axis]);
        var back = sides[2 * axis + 1] ??= Side(-Recipe.Axes[axis]);
        return (front.Sample(point), back.Sample(point));
    }

    private QuinticField Side(Vec3 way) => new(cloud.Origin, Spacing * cloud.Radius, node => SideLevel(node, way));

    private double WholeLevel(Vec3 node) =>
        MovingLeastSquares.At(cloud, node) is { IsSound: true } fit ? fit.Level(Blur) : shell.SignedDistance(node).Value;

    /// <summary>
    /// The way only names the sheet. Its patches are chosen by the normal just here, so it may bend as far as a plain one.
    /// </summary>
    private double SideLevel(Vec3 node, Vec3 way)
    {
        var (least, normal) = (double.PositiveInfinity, way);
        foreach (var patch in cloud.Within(node, cloud.Radius))
        {
            double squared = (patch.Centre - node).NormSquared;
            (least, normal) = squared < least ? (squared, patch.Normal) : (least, normal);
        }

        if (MovingLeastSquares.At(cloud, node, normal.Dot(way) > 0 ? normal : -normal) is { IsSound: true } fit)
        {
            return fit.Level(Blur);
        }

        // So far from the sheet, the mirror image of the other one serves.
        var (distance, gradient, _) = shell.SignedDistance(node);
        return gradient.Dot(way) > 0 ? distance : -distance;
    }
}
