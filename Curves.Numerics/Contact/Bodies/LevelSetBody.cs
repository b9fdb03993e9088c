namespace Curves.Numerics;

/// <summary>The side of any level set on which Φ has the wrong sign. Its gap is Φ/|Φ′|, which is the distance to first order.</summary>
internal sealed class LevelSetBody(Surface surface, double sign) : Body
{
    public override Gap Nearest(Vec3 point)
    {
        var (value, gradient, hessian) = surface.Sample(point);
        double height = sign * value, slope = gradient.Norm;

        // The root of Φ − |Φ′| d − ½ ‖Φ″‖ d², which no quadric reaches sooner.
        double clearance = height > 0 ? 2 * height / (slope + Math.Sqrt(slope * slope + 2 * height * hessian.Norm)) : 0;
        clearance = double.IsNaN(clearance) ? 0 : clearance;
        if (!surface.Covers(point) || (height > 0 && !double.IsFinite(height / slope)))
        {
            return Gap.Clear(height > 0 ? clearance : surface.Resolution.GetValueOrDefault());
        }

        double scale = sign / slope;
        return new(scale * value, scale * gradient, scale * hessian, clearance);
    }
}
