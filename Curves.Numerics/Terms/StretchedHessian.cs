using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Curves.Numerics;

/// <summary>Gathers the parts of a stretching curve's Hessian that treat the coordinates alike, and assembles them in one pass.</summary>
internal sealed class StretchedHessian(Unknowns unknowns, BlockMatrix matrix) : IDisposable
{
    private readonly HermiteCurve curve = unknowns.Curve;
    private readonly Assembler hessian = new(unknowns.Space, matrix);
    private readonly Scratch<SymmetricMatrix> nodes = new Scratch<SymmetricMatrix>(unknowns.Curve.Elements).Cleared();
    private readonly Scratch<StrainCoupling> couplings = new Scratch<StrainCoupling>(unknowns.Curve.Elements).Cleared();

    public void Add(int element, double weight, in StretchedSquare square) =>
        square.AddHessian(weight, ref nodes.Span[element], ref couplings.Span[element]);

    /// <summary>Adds the work of a gradient on the second variation 2 δε δt of u′ = (1 + ε) t at the element's ends.</summary>
    public void AddEnds(int element, in ElementLoad gradient)
    {
        ref var coupling = ref couplings.Span[element];
        Lanes first = Vector256.Create(1 / (1 + curve.Strains![element].X), 0, 0, 0);
        Lanes last = Vector256.Create(0, 0, 1 / (1 + curve.Strains[element].Z), 0);
        coupling.First += first * (FourPoints)gradient.Left.Tangent;
        coupling.Last += last * (FourPoints)gradient.Right.Tangent;
    }

    /// <summary>Assembles all, with a constant form and with each element's tension times the Hessian of h c.</summary>
    public void Complete(SobolevForm constant, double[] tensions)
    {
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            Add(e, cubic.Width * tensions[e], new(curve, e, cubic, 0.5, isTurning: false));
            ref readonly var coupling = ref couplings.Span[e];
            ref var rows = ref hessian.InteriorRows(e);
            rows.X += coupling.Row(unknowns.Space, e, 0);
            rows.Y += coupling.Row(unknowns.Space, e, 1);
            rows.Z += coupling.Row(unknowns.Space, e, 2);
            hessian.InteriorBlock(e) += coupling.Block;
            if (constant != default)
            {
                hessian.AddOperator(curve, e, constant.On(cubic.Width));
            }
        }

        hessian.AddIsotropic(nodes.Span);
    }

    public void Dispose()
    {
        nodes.Dispose();
        couplings.Dispose();
    }
}
