namespace Curves.Numerics;

/// <summary>The eigenvalues of a small symmetric matrix by Jacobi's rotations, which keep the digits of the small ones.</summary>
internal static class Spectrum
{
    private const int MostSweeps = 30;

    /// <summary>Each eigenvalue with its unit vector.</summary>
    public static (double Value, double[] Vector)[] Of(int size, Func<int, int, double> entry)
    {
        double[][] matrix = Table(size, entry), vectors = Table(size, (i, j) => i == j ? 1 : 0);
        bool isDiagonal = false;
        for (int sweep = 0; sweep < MostSweeps && !isDiagonal; sweep++)
        {
            isDiagonal = true;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    if (Math.Abs(matrix[p][q]) > Vectors.Ulp * Math.Sqrt(Math.Abs(matrix[p][p])) * Math.Sqrt(Math.Abs(matrix[q][q])))
                    {
                        Annul(matrix, vectors, p, q);
                        isDiagonal = false;
                    }
                }
            }
        }

        return [.. vectors.Select((vector, i) => (matrix[i][i], vector))];
    }

    private static double[][] Table(int size, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => entry(i, j)).ToArray())];

    private static void Annul(double[][] matrix, double[][] vectors, int p, int q)
    {
        var (sin, cos) = Math.SinCos(0.5 * Math.Atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])));
        for (int k = 0; k < matrix.Length; k++)
        {
            Turn(ref matrix[p][k], ref matrix[q][k]);
            Turn(ref vectors[p][k], ref vectors[q][k]);
        }

        foreach (double[] row in matrix)
        {
            Turn(ref row[p], ref row[q]);
        }

        matrix[p][q] = matrix[q][p] = 0;

        void Turn(ref double a, ref double b) => (a, b) = (cos * a - sin * b, sin * a + cos * b);
    }
}
