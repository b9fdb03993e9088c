using MathNet.Numerics.LinearAlgebra;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The block solver against MathNet's dense one, and its limits.</summary>
public class Kernel
{
    [Spec(200)]
    public void The_block_solver_matches_a_dense_solve_and_counts_the_negative_eigenvalues(BlockCase data)
    {
        var (blocks, rows, cyclic, seed) = data;
        var random = new Random(seed);
        var matrix = new BlockMatrix(new(rows, new Chain(0, blocks, cyclic)));
        var dense = Matrix<double>.Build.Dense(blocks * rows, blocks * rows);
        for (int n = 0; n < blocks * rows * rows; n++)
        {
            // Dominant diagonal entries of either sign make the matrix indefinite, with no need to pivot.
            var (j, i, k) = (n / rows / rows, n / rows % rows, n % rows);
            int a = j * rows + i, b = j * rows + k, next = (j + 1) % blocks * rows + k;
            double value = i == k ? (random.Next(3) == 0 ? -20 : 20) : 2 * random.NextDouble() - 1;
            dense[a, b] = dense[b, a] = matrix.DiagonalEntry(j, i, k) = matrix.DiagonalEntry(j, k, i) = value;
            dense[a, next] = dense[next, a] = matrix.UpperEntry(j, i, k) = cyclic || j < blocks - 1 ? 2 * random.NextDouble() - 1 : 0;
        }

        int stride = 4 * matrix.Chunks;
        double[] vector = [.. Enumerable.Range(0, blocks * stride).Select(n => n % stride < rows ? random.NextDouble() : 0)];
        var expected = dense.Solve(Vector<double>.Build.DenseOfEnumerable(vector.Where((_, n) => n % stride < rows)));
        using var factor = Factor.Of(matrix);
        Assert.Equal(dense.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0), factor.Negative);
        factor.Solve(vector);
        AtMost(64 * Ulp, (Vector<double>.Build.DenseOfEnumerable(vector.Where((_, n) => n % stride < rows)) - expected).AbsoluteMaximum());
    }

    [Spec(200)]
    public void So_it_does_with_two_chains_with_blocks_far_from_the_diagonal_and_again_when_it_is_given_more(SparseCase data)
    {
        var (blocks, rows, cyclic, seed) = data;
        var random = new Random(seed);
        bool[] isHeld = [.. Enumerable.Range(0, blocks).Select(_ => random.Next(5) == 0)];
        Chain[] chains = blocks < 8 ? [new(0, blocks, cyclic)] : [new(0, 3, cyclic, Scalars: 1), new(4, blocks - 4, !cyclic)];
        var pattern = new BlockPattern(rows, [.. chains.Select(chain => chain with { IsHeld = node => isHeld[node] })]);
        using BlockMatrix source = new(pattern), none = new(pattern);
        var dense = Matrix<double>.Build.Dense(blocks * rows, blocks * rows);
        int stride = 4 * source.Chunks;
        for (int round = 0; round < 2; round++)
        {
            for (int n = 0; n < blocks * blocks; n++)
            {
                Fill(n / blocks, n % blocks);
            }

            double[] vector = [.. Enumerable.Range(0, blocks * stride).Select(n => n % stride < rows ? random.NextDouble() : 0)];
            var expected = dense.Solve(Used(vector));
            using var factor = Factor.Of(source.Plus(1, none));
            Assert.Equal(dense.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0), factor.Negative);
            factor.Solve(vector);
            AtMost(64 * Ulp, (Used(vector) - expected).AbsoluteMaximum());
        }

        Vector<double> Used(double[] vector) => Vector<double>.Build.DenseOfEnumerable(vector.Where((_, n) => n % stride < rows));

        void Fill(int node, int other)
        {
            var block = Math.Abs(node - other) <= 1 || random.Next(8) == 0 ? source.Block(node, other) : [];
            var entries = System.Runtime.InteropServices.MemoryMarshal.Cast<System.Runtime.Intrinsics.Vector256<double>, double>(block);
            for (int n = 0; n < rows * rows && !block.IsEmpty; n++)
            {
                var (i, k) = (n / rows, n % rows);
                var (a, b) = (node * rows + i, other * rows + k);
                double value = a == b ? (random.Next(3) == 0 ? -60 : 60)
                    : node == other && k < i ? dense[b, a]
                    : 2 * random.NextDouble() - 1;
                entries[i * stride + k] = dense[a, b] = dense[b, a] = value;
            }
        }
    }

    [Spec]
    public void A_Sobolev_forms_square_is_the_product_with_its_matrix(
        PartitionCase mesh, bool closed, UnitNumber mass, UnitNumber slope, UnitNumber bend)
    {
        // Both sides are quadratic in the field, so one field without any pattern serves for all.
        var random = new Random(1);
        var partition = mesh.Partition();
        int nodes = partition.Elements + (closed && partition.Elements >= 3 ? 0 : 1);
        HermiteNode NextNode() => new(random.NextVector(), random.NextVector());
        HermiteNode[] field = [.. Enumerable.Range(0, nodes).Select(_ => NextNode())];
        var form = new SobolevForm(mass.Value, slope.Value, bend.Value);
        var product = new HermiteNode[field.Length];
        new ProximityTerm(new(partition, new HermiteNode[nodes]), form).AddGradient(new(partition, field), new(product));
        Relative(Vectors.Dot(field, product), form.Square(partition.Points.AsSpan(), field), 1e-13);
    }

    [Fact]
    public void A_long_closed_curve_with_a_tiny_step_keeps_its_symmetry_although_the_border_is_dropped()
    {
        var circle = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.2 * Math.Cos(2 * t)), 0, Cases.TwoPi) with { Elements = 4000 };
        var velocity = Flow.Start(new(), circle, new() { Tau = 1e-9 }).Bind(Flow.Next).ThrowIfFail().Velocity();
        Relative(velocity.Nodes[2000].Position.Z, velocity.Nodes[0].Position.Z, 1e-4);
    }

    [Fact]
    public void The_response_to_a_local_force_leaves_no_subnormal_numbers()
    {
        var problem = Cases.Cantilever(Load.Point(Vec3.UnitY, 1));
        var start = Flow.Start(problem, Cases.Straight() with { Elements = 4000 }, new() { Tau = 1e-14 });
        var curve = start.Bind(Flow.Next).ThrowIfFail().Curve;
        Assert.True(curve.Nodes[^1].Position.Y > 0);
        Assert.DoesNotContain(curve.Nodes, node => double.IsSubnormal(node.Position.Y));
    }

    /// <summary>A free curve under a uniform load falls at unit speed, which is the motion that rounding harms most.</summary>
    [Fact]
    public void Up_to_the_stated_condition_a_velocity_keeps_two_digits_and_beyond_it_the_flow_is_refused()
    {
        var falling = new Problem { Energy = new() { Loads = [Load.PerLength(Vec3.UnitZ)] } };
        var line = Sketch.Through([default, new(0.6, 0.48, 0.64)]);
        var start = Flow.Start(falling, line with { Elements = 1200 }, new() { Tau = 1 }).ThrowIfFail();
        Assert.InRange(Conditioning.Of(start) / Conditioning.Limit, 0.9, 1);
        Near(Vec3.UnitZ, start.Next().ThrowIfFail().Velocity().PositionAt(0.5), 1e-2);
        Failure(Flow.Start(falling, line with { Elements = 2400 }, new() { Tau = 1 }), "Use at most 1201 elements");
    }
}
