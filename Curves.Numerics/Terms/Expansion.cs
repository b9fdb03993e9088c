namespace Curves.Numerics;

/// <summary>The gradient and the Hessian of one member's Lagrangian, to which each <see cref="Term"/> adds its own.</summary>
/// <remarks>
/// The Hessian's geometric part has the stresses that the last step predicted, rather than the present ones. Those err at second order,
/// and a stiff axis or a short element would make far too much of that.
/// </remarks>
internal sealed class Expansion(Unknowns unknowns, BlockMatrix hessian, bool hasAngles, double[] strains, Multipliers multipliers)
    : IDisposable
{
    private readonly HermiteNode[] nodes = new HermiteNode[unknowns.Space.Nodes];
    private readonly (double, double)[] angles = hasAngles ? new (double, double)[unknowns.Space.Nodes] : [];
    private readonly Vec3[] byStrains = unknowns.Space.HasInteriors ? new Vec3[strains.Length] : [];
    private readonly StretchedHessian? stretched = unknowns.Space.HasInteriors ? new(unknowns, hessian) : null;

    public Unknowns Unknowns => unknowns;

    public HermiteCurve Curve => unknowns.Curve;

    /// <summary>The strain c of each element.</summary>
    public double[] Strains => strains;

    public Multipliers Multipliers => multipliers;

    public Gradient Gradient => new(nodes, angles, byStrains);

    /// <summary>What the gradient would gain if it had the predicted stresses.</summary>
    public HermiteNode[] Predicted { get; } = new HermiteNode[unknowns.Space.Nodes];

    public Assembler Hessian => new(unknowns.Space, hessian);

    /// <summary>A part of the Hessian that is assembled in one pass with that of the <see cref="Tensions"/>.</summary>
    public SobolevForm Constant { get; set; }

    /// <summary>Each element's factor on the second derivative of h c.</summary>
    public double[] Tensions { get; } = new double[strains.Length];

    /// <summary>
    /// The tension with which a term resists each element's present strain. No step predicts it, so the Hessian leaves it out.
    /// </summary>
    public double[] LeftOut { get; } = new double[strains.Length];

    /// <summary>The terms that have eliminated multipliers of their own.</summary>
    public List<ICondensed> Condensed { get; } = [];

    /// <summary>The unsymmetric part of the loads' stiffness, as pairs of reduced vectors a, b for a bᵀ − b aᵀ.</summary>
    public List<(double[] First, double[] Second)> Skew { get; } = [];

    /// <summary>Adds a multiple of a square's Hessian, for a curve that stretches.</summary>
    public void AddHessian(int element, double weight, in StretchedSquare square) => stretched!.Add(element, weight, square);

    /// <inheritdoc cref="StretchedHessian.AddEnds"/>
    public void AddEnds(int element, in ElementLoad gradient) => stretched!.AddEnds(element, gradient);

    /// <summary>Finishes the Hessian, once all terms have been added.</summary>
    public void Complete()
    {
        Vectors.AddTo(Tensions, -1, LeftOut);
        if (stretched is null)
        {
            Hessian.AddIsotropic(Curve.Elements, new Stretch.Hessian(Constant, Curve.Partition, Tensions));
        }

        stretched?.Complete(Constant, Tensions);
        Stretch.AddGradient(Curve, -1, LeftOut, Predicted);
        for (int j = 0; j < nodes.Length; j++)
        {
            Predicted[j] += nodes[j];
        }

        unknowns.Complete(Hessian, Predicted);
    }

    public void Dispose()
    {
        unknowns.Dispose();
        stretched?.Dispose();
        Condensed.ForEach(term => term.Dispose());
    }
}

/// <summary>A term whose multipliers are no unknowns of the matrix, but follow from the motion element by element.</summary>
internal interface ICondensed : IDisposable
{
    Multipliers After(ReadOnlySpan<double> motion, Multipliers others);
}
