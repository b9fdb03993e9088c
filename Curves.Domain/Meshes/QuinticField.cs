using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Curves.Domain;

/// <summary>
/// The quintic B-spline whose coefficients are a function's values on a grid. It has four continuous derivatives however the
/// function jumps, and reproduces a linear one. A value is computed when it is first needed.
/// </summary>
internal sealed class QuinticField(Vec3 origin, double spacing, Func<Vec3, double> function)
{
    /// <summary>The variance of the blur that it amounts to, in units of the squared spacing.</summary>
    public const double Variance = 0.5;

    /// <summary>
    /// A cell depends on six nodes each way. A block holds all the nodes of its cells, so that one look-up serves a point.
    /// </summary>
    private const int Support = 6, Cells = 7, Nodes = Cells + Support - 1;

    /// <summary>NaN marks a value that is not yet known. Threads that race for it write the same one.</summary>
    private readonly LazyGrid<double[]> blocks = new(_ =>
    {
        var values = new double[Nodes * Nodes * Nodes];
        Array.Fill(values, double.NaN);
        return values;
    });

    public SurfaceSample Sample(Vec3 point)
    {
        var scaled = (point - origin) / spacing;
        var cell = GridKey.Of(scaled);
        var block = GridKey.Of(cell.Corner / Cells);
        int first = ((cell.X - Cells * block.X) * Nodes + cell.Y - Cells * block.Y) * Nodes + cell.Z - Cells * block.Z;
        var values = blocks[block].AsSpan(first);
        var sample = Sum(values, scaled - cell.Corner);
        if (double.IsNaN(sample.Value))
        {
            Fill(values, cell);
            sample = Sum(values, scaled - cell.Corner);
        }

        return sample;
    }

    /// <summary>The six B-splines at a place in a cell. The lanes hold the value and its first two derivatives.</summary>
    private void Basis(double t, Span<Vector256<double>> basis)
    {
        var scale = Vector256.Create(1, 1 / spacing, 1 / (spacing * spacing), 0) / 120;
        var mirrored = scale * Vector256.Create(1.0, -1, 1, 0);
        (basis[5], basis[4], basis[3]) = Rising(t, scale);
        (basis[0], basis[1], basis[2]) = Rising(1 - t, mirrored);

        static (Vector256<double>, Vector256<double>, Vector256<double>) Rising(double t, Vector256<double> scale)
        {
            Vector256<double> a = Fifth(t), b = Fifth(t + 1), c = Fifth(t + 2);
            return (scale * a, scale * (b - 6 * a), scale * (c - 6 * b + 15 * a));
        }

        static Vector256<double> Fifth(double t) => t * t * t * Vector256.Create(t * t, 5 * t, 20, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SurfaceSample Sum(ReadOnlySpan<double> values, Vec3 within)
    {
        Span<Vector256<double>> x = stackalloc Vector256<double>[Support], y = stackalloc Vector256<double>[Support];
        Span<Vector256<double>> z = stackalloc Vector256<double>[Support];
        Basis(within.X, x);
        Basis(within.Y, y);
        Basis(within.Z, z);

        // Each sum is named for its derivatives by x and y. Its lanes hold those by z.
        Vector256<double> plain = default, byX = default, byY = default, byXX = default, byXY = default, byYY = default;
        for (int i = 0; i < Support; i++)
        {
            Vector256<double> slice = default, slope = default, bend = default;
            for (int j = 0; j < Support; j++)
            {
                var row = values.Slice((i * Nodes + j) * Nodes, Support);
                var line = row[0] * z[0] + row[1] * z[1] + row[2] * z[2] + (row[3] * z[3] + row[4] * z[4] + row[5] * z[5]);
                slice += y[j][0] * line;
                slope += y[j][1] * line;
                bend += y[j][2] * line;
            }

            plain += x[i][0] * slice;
            byX += x[i][1] * slice;
            byXX += x[i][2] * slice;
            byY += x[i][0] * slope;
            byXY += x[i][1] * slope;
            byYY += x[i][0] * bend;
        }

        return new(plain[0], new(byX[0], byY[0], plain[1]), new(byXX[0], byYY[0], plain[2], byXY[0], byX[1], byY[1]));
    }

    private void Fill(Span<double> values, GridKey cell)
    {
        for (int n = 0; n < Support * Support * Support; n++)
        {
            int i = n / (Support * Support), j = n / Support % Support, k = n % Support;
            ref double value = ref values[(i * Nodes + j) * Nodes + k];
            if (double.IsNaN(value))
            {
                value = function(origin + spacing * (cell.Corner + new Vec3(i - 2, j - 2, k - 2)));
            }
        }
    }
}
