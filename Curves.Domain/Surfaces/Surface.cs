using System.Runtime.Intrinsics;
using LanguageExt;

namespace Curves.Domain;

/// <summary>A level-set function Φ and its first two derivatives at one point.</summary>
/// <param name="Value">Φ.</param>
/// <param name="Gradient">Φ′.</param>
/// <param name="Hessian">Φ″.</param>
public readonly record struct SurfaceSample(double Value, Vec3 Gradient, SymmetricMatrix Hessian)
{
    /// <summary>The root of the sum of the squared principal curvatures of the level set through the point.</summary>
    internal double Curvature => Hessian.Across(Gradient.Normalized()).Norm / Gradient.Norm;

    internal SurfaceSample Plus(in SurfaceSample other) =>
        new(Value + other.Value, Gradient + other.Gradient, Hessian + other.Hessian);

    internal SurfaceSample Times(double factor) => new(factor * Value, factor * Gradient, factor * Hessian);

    /// <summary>The product, by Leibniz's rule.</summary>
    internal SurfaceSample Times(in SurfaceSample other) => new(
        Value * other.Value,
        Value * other.Gradient + other.Value * Gradient,
        Value * other.Hessian + other.Value * Hessian + SymmetricMatrix.OuterSum(Gradient, other.Gradient));
}

/// <summary>
/// The zero set of a smooth function Φ, positive outside. It serves both as the surface that a curve lies on and as an obstacle.
/// </summary>
/// <remarks>
/// For a surface of your own, derive a record and override <see cref="Sample"/>. It must be pure, as flows may call it from several
/// threads, and Φ′ must not vanish on the surface. The other virtual members only add speed or accuracy.
/// </remarks>
public abstract record Surface
{
    /// <summary>Φ, Φ′ and Φ″ at a point.</summary>
    public abstract SurfaceSample Sample(Vec3 point);

    /// <summary>Φ and Φ′ at a point, which is all that a bending step needs.</summary>
    public virtual (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point)
    {
        var sample = Sample(point);
        return (sample.Value, sample.Gradient);
    }

    /// <summary>
    /// Φ‴ applied to a direction: the derivative of the Hessian along it. The default is a central difference. Its error can slow
    /// Newton's method and blur the edge of stability, but does not move an equilibrium.
    /// </summary>
    public virtual SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction)
    {
        double step = Math.Max(1e-5 * (Resolution ?? LengthScale(point)), 1e-11 * point.Norm) / direction.Norm;
        return Require.IsPositive(step)
            ? (0.5 / step) * (Sample(point + step * direction).Hessian - Sample(point - step * direction).Hessian)
            : default;
    }

    /// <summary>The unit normal Φ′/|Φ′|, which points outside.</summary>
    public Vec3 NormalAt(Vec3 point) => ValueAndGradient(point).Gradient.Normalized();

    /// <summary>The point of the surface that is reached by following the normal, or none if that way leads nowhere.</summary>
    public Option<Vec3> Project(Vec3 point) => TryProject(point, out var foot, out _) ? foot : Option<Vec3>.None;

    /// <summary>Whether <see cref="Covers"/> can be false.</summary>
    internal virtual bool HasOpenEdges => false;

    /// <summary>False beyond an open edge, where Φ is only a continuation of the surface.</summary>
    internal virtual bool Covers(Vec3 point) => true;

    /// <summary>Whether it may have a wall so thin that one step takes a point right through. The built-in shapes have none.</summary>
    internal virtual bool MayBeThin => this is not (Plane or Sphere or Cylinder or Ellipsoid or Torus);

    /// <summary>The length below which Φ has no detail, where the surface knows one.</summary>
    internal virtual double? Resolution => null;

    /// <summary>The relative error of an energy that comes from the surface itself, where it stands for another shape.</summary>
    internal virtual double Fidelity => 0;

    /// <summary>The level set to use where a curve keeps to the side on which Φ has the given sign.</summary>
    internal virtual Surface AsObstacle(double freeSide, bool isSheet) => this;

    /// <summary>The square of the distance to first order, Φ²/|Φ′|².</summary>
    internal double SquaredDistance(Vec3 point)
    {
        var (value, gradient) = ValueAndGradient(point);
        return value * (value / gradient.NormSquared);
    }

    /// <summary>The same at four points. A flow's history asks for it in every element, so an override only adds speed.</summary>
    internal virtual Vector256<double> SquaredDistances(in FourPoints points) =>
        Vector256.Create(SquaredDistance(points[0]), SquaredDistance(points[1]), SquaredDistance(points[2]), SquaredDistance(points[3]));

    /// <summary>Newton's method for Φ = 0 along Φ′, damped so that |Φ| falls.</summary>
    internal virtual bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient)
    {
        foot = point;
        (double value, gradient) = ValueAndGradient(point);
        for (int iteration = 0; iteration < 200; iteration++)
        {
            var step = (value / gradient.NormSquared) * gradient;
            if (!step.IsFinite)
            {
                return false;
            }

            double size = step.NormSquared, reach = foot.NormSquared + (foot - point).NormSquared;
            if (size <= 1e-31 * reach)
            {
                return true;
            }

            var (nextValue, nextGradient) = ValueAndGradient(foot - step);
            if (size <= 1e-20 * reach && !(Math.Abs(nextValue) < 0.5 * Math.Abs(value)))
            {
                return true; // Φ is down to its own rounding.
            }

            for (int halving = 0; !(Math.Abs(nextValue) < Math.Abs(value)); halving++)
            {
                if (halving == 60)
                {
                    // Near the origin the point gives no scale for rounding; the radius of curvature does.
                    return Math.Sqrt(size) * Sample(foot).Hessian.Norm <= 1e-12 * gradient.Norm
                        && (nextGradient - gradient).Norm < gradient.Norm;
                }

                step = 0.5 * step;
                (nextValue, nextGradient) = ValueAndGradient(foot - step);
            }

            (foot, value, gradient) = (foot - step, nextValue, nextGradient);
        }

        return false;
    }

    /// <summary>The radius of curvature, but at most the distance from the origin, as a surface may be flat just here.</summary>
    private double LengthScale(Vec3 point)
    {
        var sample = Sample(point);
        double radius = sample.Gradient.Norm / sample.Hessian.Norm;
        return point.Norm > 0 ? Math.Min(radius, point.Norm) : double.IsFinite(radius) ? radius : 1;
    }
}
