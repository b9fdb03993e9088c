using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;

namespace Curves.Numerics;

/// <summary>The lowest eigenpairs of K x = μ M x, by subspace iteration with the inverse of a positive K + σ M.</summary>
/// <remarks>M may be singular, and an eigenvalue multiple. There are fewer pairs than asked for if M has no more.</remarks>
internal static class Subspace
{
    /// <summary>The further vectors that speed up the last wanted one.</summary>
    private const int Guard = 8, MostRounds = 80;

    /// <param name="factor">That of K + σ M.</param>
    /// <param name="shift">σ.</param>
    /// <param name="weight">M.</param>
    /// <param name="count">How many are wanted.</param>
    /// <param name="precision">The relative change of μ + σ in a round at which to stop.</param>
    public static (double Value, double[] Vector)[] Lowest(Factor factor, double shift, BlockMatrix weight, int count, double precision)
    {
        var random = new MersenneTwister(1, threadSafe: false);
        double[] Noise() => [.. Enumerable.Range(0, weight.Pattern.Size).Select(_ => random.NextDouble() - 0.5)];
        var first = Enumerable.Range(0, count + Math.Max(Guard, count / 2)).Select(_ => Solved(factor, weight.Times(Noise())));
        var basis = Orthonormal(first, weight);
        double[] inverses = [];
        for (int round = 0; round < MostRounds && basis.Count > 0; round++)
        {
            var images = basis.ConvertAll(each => Solved(factor, each.Weighed));
            var projected = Matrix<double>.Build.Dense(basis.Count, basis.Count, (i, k) => Vectors.Dot(basis[i].Weighed, images[k]));
            var ritz = (0.5 * (projected + projected.Transpose())).Evd(Symmetricity.Symmetric);
            double[] before = inverses;
            inverses = [.. ritz.EigenValues.Select(value => value.Real).Reverse()];
            basis = Orthonormal(ritz.EigenVectors.EnumerateColumns().Reverse().Select(shares => Combined(images, shares)), weight);
            if (round > 0 && inverses.Zip(before).Take(count).All(pair => Math.Abs(pair.Item1 / pair.Item2 - 1) <= precision))
            {
                break;
            }
        }

        return [.. basis.Zip(inverses, (each, inverse) => (1 / inverse - shift, each.Vector)).Take(count)];
    }

    private static double[] Solved(Factor factor, double[] load)
    {
        double[] solution = [.. load];
        factor.Solve(solution);
        return solution;
    }

    private static double[] Combined(List<double[]> vectors, Vector<double> shares)
    {
        var sum = new double[vectors[0].Length];
        for (int i = 0; i < vectors.Count; i++)
        {
            Vectors.AddTo(sum, shares[i], vectors[i]);
        }

        return sum;
    }

    /// <summary>Gram–Schmidt in M, twice over. A vector of which only rounding is left is dropped.</summary>
    private static List<(double[] Vector, double[] Weighed)> Orthonormal(IEnumerable<double[]> vectors, BlockMatrix weight)
    {
        const double Dependent = 1e-24;
        List<(double[] Vector, double[] Weighed)> basis = [];
        foreach (double[] vector in vectors)
        {
            double before = Vectors.Dot(vector, weight.Times(vector));
            foreach (var (unit, weighed) in basis.Concat(basis))
            {
                Vectors.AddTo(vector, -Vectors.Dot(weighed, vector), unit);
            }

            double[] image = weight.Times(vector);
            if (Vectors.Dot(vector, image) is var square && square > Dependent * before)
            {
                basis.Add((Vectors.Scaled(1 / Math.Sqrt(square), vector), Vectors.Scaled(1 / Math.Sqrt(square), image)));
            }
        }

        return basis;
    }
}
