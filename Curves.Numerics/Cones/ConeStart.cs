using LanguageExt;
using LanguageExt.Common;
using MathNet.Numerics.Random;

namespace Curves.Numerics;

/// <summary>
/// Random starts for the paper's conical sheet: loops with the parameter length 2π, whose nodes lie on the unit sphere,
/// at heights u₃ ≥ depth, with unit tangents. The depth is from 0 to below 1, and a loop has at least 3 elements.
/// </summary>
public static class ConeStart
{
    private const int FewestElements = 3;

    /// <summary>How far above the obstacle a rough start's nodes may be.</summary>
    private const double Scatter = 0.25;

    /// <summary>
    /// The interpolant of one smooth loop of length 2π, which depends on the depth and the seed but not on the mesh.
    /// Its energy e₀ stays bounded as the mesh is refined, so the paper's bounds in τ·e₀ fall with τ.
    /// </summary>
    public static Fin<HermiteCurve> Smooth(double depth, int elements, int seed)
    {
        if (CurveError.Gather(Faults(depth, elements)) is Error faults)
        {
            return faults;
        }

        var loop = WavyLoop.Draw(depth, new MersenneTwister(seed, threadSafe: false));
        var partition = Partition.Uniform(Math.Tau, elements);
        return HermiteCurve.Create(partition, partition.Points.SkipLast(1).Select(loop.NodeAt), closed: true);
    }

    /// <summary>
    /// Evenly spaced nodes with level tangents, each at a height of its own, up to 0.25 above the obstacle and at most halfway
    /// to the pole. Its energy e₀ grows like J⁴, so with τ = h the paper's bounds in τ·e₀ promise nothing.
    /// </summary>
    public static Fin<HermiteCurve> Rough(double depth, int elements, int seed)
    {
        if (CurveError.Gather(Faults(depth, elements)) is Error faults)
        {
            return faults;
        }

        var random = new MersenneTwister(seed, threadSafe: false);
        double h = Math.Tau / elements, scatter = Math.Min(Scatter, (1 - depth) / 2);
        var nodes = Enumerable.Range(0, elements).Select(j => LevelNode(j * h, depth + scatter * random.NextDouble()));
        return HermiteCurve.Create(Partition.Uniform(Math.Tau, elements), nodes, closed: true);
    }

    private static HermiteNode LevelNode(double azimuth, double height)
    {
        var outward = new Vec3(Math.Cos(azimuth), Math.Sin(azimuth), 0);
        return new(Math.Sqrt(1 - height * height) * outward + height * Vec3.UnitZ, new(-outward.Y, outward.X, 0));
    }

    private static IEnumerable<CurveError> Faults(double depth, int elements)
    {
        if (depth is not (>= 0 and < 1))
        {
            yield return CurveError.BadInput(
                null, $"The cone's depth is {depth}.", $"Give the obstacle's height on the unit sphere, from 0 to below 1.");
        }

        if (elements < FewestElements || elements > Limits.Elements)
        {
            yield return CurveError.BadInput(
                "curve.elements", $"The loop is to have {elements} elements.", $"Use from {FewestElements} to {Limits.Elements}.");
        }
    }
}
