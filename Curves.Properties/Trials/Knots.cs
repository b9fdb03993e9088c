using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Curves.Properties;

/// <summary>Tells knots apart, with none of the solver's code: by the Alexander polynomial of a polygon's shadow.</summary>
internal static class Knots
{
    /// <summary>|Δ(−1)|, which is the determinant, and |Δ|² at the fourth and the sixth root of unity. All are whole numbers.</summary>
    public static (int Determinant, int Fourth, int Sixth) Signature(IReadOnlyList<Vec3> loop)
    {
        var crossings = Crossings(loop, new Vec3(0.3127, 0.5413, 0.7807).Normalized());
        int Size(int root, int power) =>
            (int)Math.Round(Math.Pow(Alexander(crossings, Complex.FromPolarCoordinates(1, Math.Tau / root)), power));
        return (Size(2, 1), Size(4, 2), Size(6, 2));
    }

    /// <summary>An open curve is closed far away, straight on from its ends.</summary>
    public static (int Determinant, int Fourth, int Sixth) Signature(HermiteCurve curve)
    {
        int parts = Math.Max(2, 1500 / curve.Elements);
        List<Vec3> points =
        [
            .. Enumerable.Range(0, parts * curve.Elements)
                .Select(i => curve.PositionAt(curve.Partition.Points[i / parts] + curve.Partition.Width(i / parts) * (i % parts) / parts)),
        ];
        var (first, last, far) = (curve.Nodes[0], curve.Nodes[^1], 10 * curve.Length);
        var aside = first.Position + 3 * far * new Vec3(0.8, -0.5, 0.3);
        Vec3[] closure = [last.Position, last.Position + far * last.Tangent, aside, first.Position - far * first.Tangent];
        return Signature(curve.IsClosed ? points : [.. points, .. closure]);
    }

    /// <summary>The crossings of a closed polygon seen along a direction, in the order in which it passes under them.</summary>
    public static List<Crossing> Crossings(IReadOnlyList<Vec3> loop, Vec3 view)
    {
        List<Crossing> crossings = [];
        int count = loop.Count;
        Vec3[] sides = [.. loop.Select((point, i) => loop[(i + 1) % count] - point)];
        Vec3[] turned = Array.ConvertAll(sides, side => side.Cross(view));
        for (int i = 0; i < count; i++)
        {
            for (int k = i + 2; k < (i == 0 ? count - 1 : count); k++)
            {
                var apart = loop[k] - loop[i];
                double wedge = sides[i].Dot(turned[k]), a = apart.Dot(turned[k]) / wedge, b = apart.Dot(turned[i]) / wedge;
                if (a is >= 0 and < 1 && b is >= 0 and < 1 && Math.Abs(wedge) > 1e-12 * sides[i].Norm * sides[k].Norm)
                {
                    bool isUnder = (apart + b * sides[k] - a * sides[i]).Dot(view) > 0;
                    crossings.Add(isUnder ? new(i + a, k + b, wedge > 0) : new(k + b, i + a, wedge < 0));
                }
            }
        }

        return [.. crossings.OrderBy(crossing => crossing.Under)];
    }

    private static double Alexander(List<Crossing> crossings, Complex t)
    {
        int count = crossings.Count;
        if (count < 3)
        {
            return 1;
        }

        var matrix = Matrix<Complex>.Build.Dense(count, count);
        foreach (var (row, crossing) in crossings.Index())
        {
            matrix[row, crossings.Count(other => other.Under < crossing.Over) % count] += 1 - t;
            matrix[row, row] += crossing.IsRightHanded ? t : -1;
            matrix[row, (row + 1) % count] += crossing.IsRightHanded ? -1 : t;
        }

        return matrix.SubMatrix(1, count - 1, 1, count - 1).Determinant().Magnitude;
    }

    /// <summary>Its two places are counted in sides of the polygon.</summary>
    internal readonly record struct Crossing(double Under, double Over, bool IsRightHanded);
}
