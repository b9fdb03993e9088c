namespace Curves.Numerics;

/// <summary>
/// The unknowns of one member at one curve: a basis of the motions along its <see cref="Manifold"/>, and the way back onto that.
/// </summary>
/// <remarks>
/// A node's block holds its motions first. Its last lanes are its spin, the bubble of the element before it, and that element's
/// multiplier. Each unknown length has a block of its own. An element that stretches has its three strains for an interior.
/// </remarks>
internal sealed class Unknowns : IDisposable
{
    /// <summary>The most blocks that a place on the curve depends on.</summary>
    public const int BlocksOfSite = 2 + SpanLengths.Colours;

    private readonly Manifold manifold;
    private readonly SurfaceSample[] samples;
    private readonly int spin, bubble;

    /// <param name="manifold">What holds the curve's nodes.</param>
    /// <param name="curve">The curve.</param>
    /// <param name="chain">Its blocks among those of its structure.</param>
    /// <param name="rows">The lanes of each block of the structure.</param>
    public Unknowns(Manifold manifold, HermiteCurve curve, Chain chain, int rows)
    {
        (this.manifold, Curve, spin, bubble) = (manifold, curve, rows - 3, rows - 2);
        samples = manifold.Surface is null ? [] : new SurfaceSample[curve.Nodes.Length];
        for (int j = 0; j < samples.Length; j++)
        {
            samples[j] = manifold.Surface!.Sample(curve.Nodes[j].Position);
        }

        Space = new(chain with { IsHeld = node => manifold.Holds[node] != Hold.None }, rows);
        TightConstraints.AddMotions(Space, manifold, curve, samples);
    }

    public HermiteCurve Curve { get; }

    public NullSpace Space { get; }

    public bool HasAngles => manifold.HasAngles;

    /// <summary>Those of each of several curves, one after the other in a reduced vector.</summary>
    public static (Unknowns[] Each, BlockPattern Pattern) Of(Manifold[] manifolds, HermiteCurve[] curves)
    {
        int rows = manifolds.Max(own => own.Lanes), blocks = 0, interiors = 0;
        var chains = new Chain[curves.Length];
        foreach (var (m, curve) in curves.Index())
        {
            var chain = new Chain(blocks, curve.Nodes.Length, curve.IsClosed, manifolds[m].Lengths?.Count ?? 0);
            chains[m] = chain with { HasInteriors = curve.Stretches, FirstInterior = interiors };
            (blocks, interiors) = (chain.End, interiors + chains[m].Interiors);
        }

        var each = new Unknowns[curves.Length];
        for (int m = 0; m < each.Length; m++)
        {
            each[m] = new(manifolds[m], curves[m], chains[m] with { InteriorsAt = blocks * (rows > 4 ? 8 : 4) }, rows);
        }

        return (each, new(rows, Array.ConvertAll(each, own => own.Space.Chain)));
    }

    /// <summary>Where a reduced vector has a node's spin; null if it has none.</summary>
    public int? SpinOf(int node) => manifold.HasAngles && Spins(node) ? Space.Index(node, spin) : null;

    /// <summary>Where a reduced vector has the change of an element's multiplier.</summary>
    public int MultiplierOf(int element) => Space.Index(Curve.RightOf(element), Space.Rows - 1);

    /// <summary>The same for one of the <see cref="SpanLengths"/>.</summary>
    public int LengthOf(int unknown) => Space.Index(Space.ScalarBlock(unknown));

    /// <summary>Writes a multiple of a gradient into a reduced vector.</summary>
    public void Reduce(double factor, Gradient gradient, Span<double> reduced)
    {
        Space.Reduce(factor, gradient.Nodes, reduced);
        for (int e = 0; e < gradient.Strains.Length; e++)
        {
            Space.Interior(reduced, e) = factor * gradient.Strains[e];
        }

        for (int j = 0; j < gradient.Angles.Length; j++)
        {
            reduced[Space.Index(j, spin)] = Spins(j) ? factor * gradient.Angles[j].Spin : 0;
            reduced[Space.Index(j, bubble)] = factor * gradient.Angles[j].Bubble;
        }
    }

    public AngleRows AnglesOf(int element) => !manifold.HasAngles ? default : new(
        Spins(element) ? ElementRow.Unit(spin) : default,
        Spins(Curve.RightOf(element)) ? ElementRow.Unit(ElementRow.Right + spin) : default,
        ElementRow.Unit(ElementRow.Right + bubble));

    /// <summary>What acts on an element's nodes and angles, as a functional of its unknowns.</summary>
    public ElementRow RowOf(int element, in ElementLoad load)
    {
        var (left, right, middle) = AnglesOf(element);
        return load.Row(Space, element)
            + ElementRow.Sum(load.LeftTorque, left, load.RightTorque, right, load.Bubble, middle);
    }

    /// <summary>Adds a functional of the position and the tangent at a site to the row being written.</summary>
    public void AddTo(Rows rows, Site site, in HermiteNode functional)
    {
        site.AddTo(Curve, functional, Space, rows);
        if (manifold.Lengths is not { } lengths)
        {
            return;
        }

        var (left, right) = site.SpreadByStrain(Curve, functional);
        double byStrain = left.Dot(Curve.Nodes[site.Element]) + right.Dot(Curve.Nodes[Curve.RightOf(site.Element)]);
        int span = lengths.SpanOf(site.Element);
        for (int colour = 0; colour < SpanLengths.Colours; colour++)
        {
            if (lengths.UnknownOn(span, colour) is >= 0 and var unknown)
            {
                rows.AddScalar(Space, unknown, byStrain * lengths.RateOn(span, colour, Curve.Partition));
            }
        }
    }

    /// <summary>Adds a weight on the squares of an element's angles.</summary>
    public void WeighAngles(int element, double weight, Assembler metric)
    {
        int next = Curve.RightOf(element);
        metric.DiagonalEntry(element, spin) += Spins(element) ? weight : 0;
        metric.DiagonalEntry(next, spin) += Spins(next) ? weight : 0;
        metric.DiagonalEntry(next, bubble) += weight;
    }

    /// <summary>
    /// Adds the manifold's own curvature under a gradient, and puts a one on the diagonal of each lane that is no unknown.
    /// </summary>
    public void Complete(Assembler hessian, ReadOnlySpan<HermiteNode> gradient)
    {
        TightConstraints.AddCurvature(Curve, manifold.Surface, samples, gradient, hessian);
        hessian.PadUnusedLanes(manifold.HasAngles ? spin : Space.Rows - 1);
        for (int lane = 1; lane < Space.Rows; lane++)
        {
            for (int k = 0; k < Space.Chain.Scalars; k++)
            {
                hessian.DiagonalEntry(Space.ScalarBlock(k), lane) = 1;
            }
        }

        for (int j = 0; manifold.HasAngles && j < Space.Nodes; j++)
        {
            hessian.DiagonalEntry(j, spin) += Spins(j) ? 0 : 1;
        }

        // The first node of an open curve has no element before it.
        if (!Curve.IsClosed)
        {
            hessian.DiagonalEntry(0, Space.Rows - 1) = 1;
            hessian.DiagonalEntry(0, bubble) += manifold.HasAngles ? 1 : 0;
        }
    }

    /// <summary>The curve after a share of a motion, back on its manifold; null if that would be on another sheet of the surface,
    /// or crushed.</summary>
    public HermiteCurve? Moved(double[] motion, double share)
    {
        var nodes = new HermiteNode[Space.Nodes];
        for (int j = 0; j < nodes.Length; j++)
        {
            if (!TryMove(j, share * Space.Lift(j, motion), out nodes[j]))
            {
                return null;
            }
        }

        var moved = manifold.HasAngles ? Spun(Curve.WithNodes(nodes), motion, share) : Curve.WithNodes(nodes);
        if (Curve.Strains is { } strains)
        {
            moved = moved with { Strains = [.. strains.Select((own, e) => own + share * Space.InteriorOf(motion, e))] };
            if (!Array.TrueForAll(moved.Strains, own => Math.Min(own.X, Math.Min(own.Y, own.Z)) > Tolerances.Crushed))
            {
                return null;
            }
        }

        return manifold.Lengths is { } lengths ? moved.WithPartition(lengths.Moved(Curve.Partition, LengthChanges(motion, share))) : moved;
    }

    /// <summary>A motion's largest turn or strain, or twice its largest move in units of the length and the way travelled.</summary>
    public double StepLengthOf(ReadOnlySpan<double> motion)
    {
        double turn = 0, move = 0, angle = 0;
        for (int j = 0; j < Space.Nodes; j++)
        {
            var node = Space.Lift(j, motion);
            turn = Math.Max(turn, node.Tangent.NormSquared);
            move = Math.Max(move, node.Position.NormSquared);
            angle = manifold.HasAngles ? Math.Max(angle, Vectors.LargestMagnitude(motion.Slice(Space.Index(j, spin), 2))) : 0;
        }

        double reach = Math.Max(Curve.StretchedLength(), (Curve.Nodes[0].Position - manifold.Home).Norm);
        double strain = manifold.Lengths?.StepLengthOf(Curve.Partition, LengthChanges(motion, 1)) ?? 0;
        for (int e = 0; e < Space.Chain.Interiors; e++)
        {
            var (start, middle, end) = Space.InteriorOf(motion, e);
            strain = Math.Max(strain, Math.Max(Math.Abs(middle), Math.Max(Math.Abs(start), Math.Abs(end))) / Curve.SpeedAt(e, 0.5));
        }

        return Math.Max(Math.Max(Math.Sqrt(turn), angle), Math.Max(strain, 2 * Math.Sqrt(move) / reach));
    }

    public void Dispose() => Space.Dispose();

    private bool Spins(int node) => !manifold.HoldsSection[node];

    private bool TryMove(int node, in HermiteNode move, out HermiteNode moved)
    {
        var target = Curve.Nodes[node] + move;
        if (manifold.Holds[node] != Hold.None)
        {
            moved = manifold.Holds[node] == Hold.Position ? target with { Tangent = target.Tangent.Normalized() } : target;
            return true;
        }

        if (!TightConstraints.TryRestore(manifold.Surface, target, out moved, out var slope))
        {
            return false;
        }

        double allowed = 0.25 * move.Position.NormSquared + 1e-12 * Curve.Length * Curve.Length;
        return samples.Length == 0 || !((moved.Position - target.Position).NormSquared > allowed || slope.Dot(samples[node].Gradient) <= 0);
    }

    private HermiteCurve Spun(HermiteCurve moved, double[] motion, double share)
    {
        double[] angles = new double[Curve.Elements + 1], bubbles = [.. moved.Frames!.Bubbles];
        angles[0] = share * motion[Space.Index(0, spin)];
        for (int e = 0; e < bubbles.Length; e++)
        {
            angles[e + 1] = share * motion[Space.Index(Curve.RightOf(e), spin)];
            bubbles[e] += share * motion[Space.Index(Curve.RightOf(e), bubble)];
        }

        return moved with { Frames = moved.Frames.SpunBy(moved.Nodes.AsSpan(), angles) with { Bubbles = bubbles } };
    }

    private double[] LengthChanges(ReadOnlySpan<double> motion, double share)
    {
        var changes = new double[Space.Chain.Scalars];
        for (int k = 0; k < changes.Length; k++)
        {
            changes[k] = share * motion[LengthOf(k)];
        }

        return changes;
    }
}
