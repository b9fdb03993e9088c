using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>A symmetric matrix as Uᵀ D U. It solves, and the signs of D are its inertia.</summary>
/// <remarks>
/// There is no pivoting. The paper's matrices are positive definite. Newton's put each multiplier after the unknowns that it
/// constrains, which keeps the pivots away from zero.
/// </remarks>
internal abstract class Factor : IDisposable
{
    /// <summary>The number of negative eigenvalues.</summary>
    public int Negative { get; set; }

    /// <summary>Uses a matrix up. Null if a pivot is zero or not finite.</summary>
    public static Factor? Of(BlockMatrix matrix, Substitution? substitution = null)
    {
        if (matrix.Interiors is not null)
        {
            return CondensedFactor.Condensing(matrix, substitution);
        }

        if (substitution is not null)
        {
            return Of(substitution.Applied(matrix)) is { } inner
                ? new SubstitutedFactor(inner, substitution) { Negative = inner.Negative }
                : null;
        }

        BlockFactor factor = matrix.Pattern.IsBanded ? new BandFactor(matrix) : new SparseFactor(matrix);
        var probe = Lanes.Zero;
        foreach (var inverse in factor.InversePivots)
        {
            factor.Negative += System.Numerics.BitOperations.PopCount(inverse.ExtractMostSignificantBits());
            probe += inverse - inverse;
        }

        if (probe == Lanes.Zero)
        {
            return factor;
        }

        factor.Dispose();
        return null;
    }

    /// <summary>Replaces a right side by the solution.</summary>
    public abstract void Solve(Span<double> vector);

    /// <summary>Uses this factor up for that of the same matrix on the vectors that a functional leaves at zero.</summary>
    public Factor Bordered(double[] functional) => new BorderedFactor(this, functional);

    public abstract void Dispose();

    private sealed class SubstitutedFactor(Factor inner, Substitution substitution) : Factor
    {
        public override void Solve(Span<double> vector)
        {
            substitution.Restrict(vector);
            inner.Solve(vector);
            substitution.Expand(vector);
        }

        public override void Dispose() => inner.Dispose();
    }

    private sealed class BorderedFactor : Factor
    {
        private readonly Factor inner;
        private readonly double[] functional, response;
        private readonly double compliance;

        public BorderedFactor(Factor inner, double[] functional)
        {
            (this.inner, this.functional, response) = (inner, functional, [.. functional]);
            inner.Solve(response);
            compliance = Vectors.Dot(functional, response);

            // Restricting K to the vectors across y removes a negative eigenvalue exactly if yᵀK⁻¹y < 0.
            Negative = inner.Negative - (compliance < 0 ? 1 : 0);
        }

        public override void Solve(Span<double> vector)
        {
            inner.Solve(vector);
            Vectors.AddTo(vector, -Vectors.Dot(functional, vector) / compliance, response);
        }

        public override void Dispose() => inner.Dispose();
    }
}

/// <summary>A factor that works block by block, with the kernel for the width of its rows.</summary>
internal abstract class BlockFactor(BlockPattern pattern) : Factor
{
    private readonly Scratch<Lanes> inversePivots = new(pattern.Blocks * pattern.Chunks);

    public Span<Lanes> InversePivots => inversePivots.Span;

    public sealed override void Solve(Span<double> vector)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(vector);
        if (pattern.Chunks == 1)
        {
            Substitute<NarrowKernel>(lanes);
        }
        else
        {
            Substitute<WideKernel>(lanes);
        }
    }

    public override void Dispose() => inversePivots.Dispose();

    protected abstract void Substitute<TKernel>(Span<Lanes> x)
        where TKernel : IBlockKernel;
}
