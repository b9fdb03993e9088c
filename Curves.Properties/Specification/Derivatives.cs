using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Each derivative against a fourth-order difference, whose error is about step⁴ plus rounding over step.</summary>
public class Derivatives
{
    /// <summary>The paper's curves keep to no manifold, and its penalty may act on a curved obstacle.</summary>
    [Spec]
    public Property The_gradient_of_a_papers_step_matches_finite_differences_in_all_directions(FlowCase data) => data.Check(() =>
    {
        var (state, random) = (data.Geodesic(), new Random(data.Seed));
        var (curve, h) = (state.Curve, state.Curve.Partition.Shortest);
        HermiteNode[] direction =
            [.. curve.Nodes.Select(_ => new HermiteNode(Math.Min(h, 0.1) * random.NextVector(), random.NextVector()))];
        HermiteCurve Moved(double by) => new(curve.Partition, [.. curve.Nodes.Select((node, j) => node + by * direction[j])]);

        // Every node is deep in the obstacle, away from the penalty's kink.
        var penalty = new PenaltyTerm(new(new Sphere(0.1, 0.1 * Vec3.UnitX), Side.Inside), data.Epsilon, exact: true);
        foreach (var term in Term.Of(state.Problem, curve, state.Options with { MidpointNormals = data.Uneven }).Append(penalty))
        {
            var gradient = new HermiteNode[direction.Length];
            term.AddGradient(curve, new(gradient));
            double size = Math.Abs(term.Value(curve)) + 1 / h;
            Near(Slope(by => term.Value(Moved(by)), 1e-4), Vectors.Dot(gradient, direction), 1e-9 * size / h, term.GetType().Name);
        }
    });

    [Spec]
    public void Each_surfaces_derivatives_match_finite_differences(
        CubeVector place, CubeVector first, CubeVector second, CubeVector middle, CubeVector direction)
    {
        Vec3 point = place.Value, along = first.Value, other = second.Value;
        Vec3 centre = middle.Value, axis = direction.Value;
        string[] formulas =
        [
            "sin(x*y)*cosh(z) - exp(-x^2)/(3 + cos(y)) + log(4 + z)^1.5 + atan2(y, 3 + x) + sqrt(5 + x*z)*tanh(y) + (2 + x)^(y/3)",
            "tan(x/2) + asin(y/3)*acos(z/3) + atan(x*z) + sinh(y) + abs(x - 4)*max(y, -2)*min(z, 2)^3 + (3 + y)^-2",
        ];
        Surface[] surfaces =
        [
            new Plane(centre, axis), new Sphere(1.5, centre), new Cylinder(0.5, centre, axis),
            new Ellipsoid(new(1, 2, 0.7), centre), new Torus(2, 0.5, centre, axis), new Bumpy(),
            .. formulas.Select(formula => FormulaSurface.Parse(formula).ThrowIfFail()),
        ];
        foreach (var surface in surfaces)
        {
            var sample = surface.Sample(point);
            double tolerance = 1e-8 * (1 + sample.Hessian.Norm + Math.Abs(sample.Value));
            Assert.Equal((sample.Value, sample.Gradient), surface.ValueAndGradient(point));
            var four = point + System.Runtime.Intrinsics.Vector256.Create(0, 0.1, 0.2, 0.3) * (FourPoints)along;
            Assert.All([0, 1, 2, 3], lane => Assert.Equal(surface.SquaredDistance(four[lane]), surface.SquaredDistances(four)[lane]));

            double SlopeOf(Func<SurfaceSample, double> part) => Slope(by => part(surface.Sample(point + by * along)), 1e-3);
            var third = surface.ThirdDerivative(point, along);
            Near(SlopeOf(at => at.Value), sample.Gradient.Dot(along), tolerance, $"Φ′ of {surface}");
            Near(SlopeOf(at => at.Gradient.Dot(other)), other.Dot(sample.Hessian * along), tolerance, $"Φ″ of {surface}");
            Near(SlopeOf(at => other.Dot(at.Hessian * axis)), other.Dot(third * axis), tolerance, $"Φ‴ of {surface}");
        }
    }

    internal static double Slope(Func<double, double> f, double step) =>
        (8 * (f(step) - f(-step)) - (f(2 * step) - f(-2 * step))) / (12 * step);

    /// <summary>A user's own surface, z = sin x cos y / 4, which gives the least that it must.</summary>
    internal sealed record Bumpy : Surface
    {
        public override SurfaceSample Sample(Vec3 point)
        {
            var ((sinX, cosX), (sinY, cosY)) = (Math.SinCos(point.X), Math.SinCos(point.Y));
            return new(
                point.Z - sinX * cosY / 4,
                new(-cosX * cosY / 4, sinX * sinY / 4, 1),
                new(sinX * cosY / 4, sinX * cosY / 4, 0, cosX * sinY / 4, 0, 0));
        }
    }
}
