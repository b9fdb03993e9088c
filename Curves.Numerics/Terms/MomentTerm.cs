namespace Curves.Numerics;

/// <summary>A moment M of fixed direction at a node, which does the work M·δθ as the node turns by δθ.</summary>
/// <remarks>
/// In space that has no potential, so its work is counted from the present iterate. The derivative of −M·δθ has the symmetric part
/// −ψ M·δt for a spin ψ, and the unsymmetric part M·(δθ₁ × δθ₂)/2. A wire has no spin, and twice that.
/// </remarks>
internal sealed class MomentTerm(Load load, Problem problem) : Term
{
    private readonly Vec3 moment = load.Moment;
    private readonly Surface? flatOn = problem.Energy.Rod is { LiesFlat: true } ? problem.Constraints.Surface : null;
    private readonly bool spins = problem.Energy.Rod is { LiesFlat: false };

    public override bool IsLoad => true;

    /// <summary>Whether it turns its node about one fixed axis at most.</summary>
    public bool HasPotential
    {
        get
        {
            var held = Holds.Of(problem.Constraints).FirstOrDefault(point => point.At == load.Fraction);
            return held is { Hold: Hold.PositionAndTangent } or { Hinge: not null }
                || (problem.Constraints.Surface is Plane plane && (!spins || moment.Cross(plane.Normal).Norm <= 1e-12 * moment.Norm));
        }
    }

    public override double Work(HermiteCurve from, HermiteCurve to)
    {
        int node = NodeOf(from);
        Vec3 before = from.Nodes[node].Tangent, after = to.Nodes[node].Tangent;
        double spin = DirectorOf(from, node) is { } first
            ? Frames.Angle(Frames.Carried(first, before, after), DirectorOf(to, node)!.Value, after)
            : 0;
        return moment.Dot(Frames.Turn(before, after) + 0.5 * spin * (before + after));
    }

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        int node = NodeOf(curve);
        var (tangent, spin) = (curve.Nodes[node].Tangent, -moment.Dot(curve.Nodes[node].Tangent));
        gradient.Nodes[node] += new HermiteNode(spin * SpinByPosition(curve, node), tangent.Cross(moment));
        if (!gradient.Angles.IsEmpty)
        {
            gradient.Angles[node].Spin += spin;
        }
    }

    public override void Expand(Expansion expansion)
    {
        var (curve, unknowns) = (expansion.Curve, expansion.Unknowns);
        AddGradient(curve, expansion.Gradient);
        if (spins)
        {
            var end = Site.OfNode(curve, NodeOf(curve));
            var angles = unknowns.AnglesOf(end.Element);
            ElementForm form = default;
            form.Add(end.Xi == 0 ? angles.Left : angles.Right, unknowns.RowOf(end.Element, end.Load(curve, new(default, -moment))));
            expansion.Hessian.Add(end.Element, form);
        }

        if (!HasPotential)
        {
            var (first, second) = moment.Normalized().Perpendiculars();
            double size = (problem.Energy.Rod is null ? 1 : 0.5) * moment.Norm * first.Cross(second).Dot(moment.Normalized());
            expansion.Skew.Add((TurnAbout(size * first, expansion), TurnAbout(second, expansion)));
        }
    }

    /// <summary>
    /// Books −M·θ, with θ summed along the curve from a clamp, so that it counts whole turns. In a plane that is the potential.
    /// </summary>
    public override EnergyTerms Book(EnergyTerms terms, HermiteCurve curve, double value)
    {
        int datum = curve.NodeNear(load.Datum.At), node = NodeOf(curve);
        var angle = Frames.Turn(load.Datum.Tangent, curve.Nodes[datum].Tangent) - load.Datum.Turning;
        for (int e = Math.Min(datum, node); e < Math.Max(datum, node); e++)
        {
            Vec3 start = curve.Nodes[e].Tangent, end = curve.Nodes[e + 1].Tangent;
            double twist = spins ? curve.Frames!.Twists[e] : 0;
            angle += Math.Sign(node - datum) * (Frames.Turn(start, end) + twist * (start + end).Normalized());
        }

        return terms with { Loads = terms.Loads - moment.Dot(angle), Total = terms.Total - moment.Dot(angle) };
    }

    private int NodeOf(HermiteCurve curve) => curve.NodeNear(load.Fraction.GetValueOrDefault());

    private Vec3? DirectorOf(HermiteCurve curve, int node) =>
        spins ? curve.Frames!.Directors[node] : flatOn?.NormalAt(curve.Nodes[node].Position);

    /// <summary>A lath's section spins as its surface's normal tilts.</summary>
    private Vec3 SpinByPosition(HermiteCurve curve, int node)
    {
        var (position, tangent) = curve.Nodes[node];
        return flatOn?.Sample(position) is var (_, slope, hessian) ? hessian * tangent.Cross(slope) / slope.NormSquared : default;
    }

    /// <summary>axis·δθ as a reduced vector, which is minus the gradient of that moment.</summary>
    private double[] TurnAbout(Vec3 axis, Expansion expansion)
    {
        int nodes = expansion.Curve.Nodes.Length;
        var gradient = new Gradient(new HermiteNode[nodes], spins ? new (double, double)[nodes] : []);
        new MomentTerm(load with { Moment = axis }, problem).AddGradient(expansion.Curve, gradient);
        var reduced = new double[expansion.Hessian.Matrix.Pattern.Size];
        expansion.Unknowns.Reduce(-1, gradient, reduced);
        return reduced;
    }
}
