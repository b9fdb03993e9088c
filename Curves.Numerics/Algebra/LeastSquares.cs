namespace Curves.Numerics;

/// <summary>A few short columns of about unit size, as Q R by Gram–Schmidt with pivoting. They may depend on each other.</summary>
/// <remarks>A structure has one of these for each joint and iteration, which is too many for a general library's matrices.</remarks>
internal sealed class LeastSquares
{
    /// <summary>What is left of a column that depends on the others.</summary>
    private const double Dependent = 1e-8;

    private readonly List<int> order = [];
    private readonly List<double[]> triangle = [];
    private readonly int count;

    /// <param name="columns">The columns, which are used up.</param>
    public LeastSquares(List<double[]> columns)
    {
        count = columns.Count;
        Span<double> squares = count <= 256 ? stackalloc double[count] : new double[count];
        for (int k = 0; k < count; k++)
        {
            squares[k] = Vectors.Dot(columns[k], columns[k]);
        }

        for (int pivot = Largest(squares); pivot >= 0; pivot = Largest(squares))
        {
            double[] unit = columns[pivot], row = new double[count];
            (row[pivot], squares[pivot]) = (Math.Sqrt(squares[pivot]), 0);
            Vectors.Scaled(1 / row[pivot], unit).CopyTo(unit, 0);
            for (int k = 0; k < count; k++)
            {
                if (squares[k] > 0 && (row[k] = Vectors.Dot(unit, columns[k])) != 0)
                {
                    Vectors.AddTo(columns[k], -row[k], unit);
                    squares[k] = Vectors.Dot(columns[k], columns[k]);
                }
            }

            Basis.Add(unit);
            order.Add(pivot);
            triangle.Add(row);
        }
    }

    /// <summary>An orthonormal basis of the columns' span.</summary>
    public List<double[]> Basis { get; } = [];

    /// <summary>The factors of the columns whose sum is nearest to a vector. Those of dependent ones are zero.</summary>
    public double[] Coefficients(ReadOnlySpan<double> vector)
    {
        var factors = new double[count];
        for (int k = order.Count - 1; k >= 0; k--)
        {
            factors[order[k]] = (Vectors.Dot(Basis[k], vector) - Vectors.Dot(triangle[k], factors)) / triangle[k][order[k]];
        }

        return factors;
    }

    /// <summary>The shortest vector of a size that has given products with the columns.</summary>
    public double[] Shortest(ReadOnlySpan<double> products, int size)
    {
        double[] vector = new double[size], left = [.. products];
        for (int k = 0; k < order.Count; k++)
        {
            double share = left[order[k]] / triangle[k][order[k]];
            Vectors.AddTo(left, -share, triangle[k]);
            Vectors.AddTo(vector, share, Basis[k]);
        }

        return vector;
    }

    /// <summary>Takes the part within the span out of a vector, and gives that vector.</summary>
    public double[] Remainder(double[] vector)
    {
        foreach (double[] unit in Basis)
        {
            Vectors.AddTo(vector, -Vectors.Dot(unit, vector), unit);
        }

        return vector;
    }

    /// <summary>An orthonormal basis of the vectors of a size that lie across the span.</summary>
    public List<double[]> Complement(int size)
    {
        List<double[]> units = new(size);
        for (int i = 0; i < size; i++)
        {
            var unit = new double[size];
            unit[i] = 1;
            units.Add(Remainder(unit));
        }

        return new LeastSquares(units).Basis;
    }

    private static int Largest(ReadOnlySpan<double> squares)
    {
        var (index, largest) = (-1, Dependent * Dependent);
        for (int k = 0; k < squares.Length; k++)
        {
            (index, largest) = squares[k] > largest ? (k, squares[k]) : (index, largest);
        }

        return index;
    }
}
