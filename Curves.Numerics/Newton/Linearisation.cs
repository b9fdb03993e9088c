namespace Curves.Numerics;

/// <summary>
/// The second-order expansion of the merit at an iterate, over the motions that the nodal constraints allow. Contact is left out:
/// callers add springs for the nodes that they take to touch. A reduced vector holds motions, and in each node's last lane the
/// change in the multiplier of the element before it.
/// </summary>
internal sealed class Linearisation : IDisposable
{
    private readonly BlockMatrix hessian, metric, factor;
    private readonly SurfaceSample[] samples;

    /// <summary>Without rolling, the points of contact are taken to stay where they are on the curve.</summary>
    public Linearisation(Iterate iterate, SobolevForm shiftMetric, bool withRolling = true)
    {
        var (model, curve) = (iterate.Model, iterate.Curve);
        (Iterate, Metric) = (iterate, shiftMetric);
        samples = model.Surface is null ? [] : new SurfaceSample[curve.Nodes.Length];
        for (int j = 0; j < samples.Length; j++)
        {
            samples[j] = model.Surface!.Sample(curve.Nodes[j].Position);
        }

        Space = TightConstraints.NullSpaceAt(curve, samples, model.Holds);
        (hessian, metric, factor) = (NewMatrix(), NewMatrix(), NewMatrix());
        shiftMetric.AddTo(new(Space, metric), curve.Partition);

        var gradient = model.EnergyGradient(curve);
        using var balance = new Scratch<HermiteNode>(gradient.Length);
        gradient.CopyTo(balance.Span);
        Model.AddConstraintForces(iterate.At, iterate.Estimate, balance.Span);
        Assemble(balance.Span, withRolling);

        Stretch.AddGradient(curve, iterate.Anchor.Stretch, gradient);
        RightSide = new double[Space.Size];
        Space.Reduce(-1, gradient, RightSide);
        for (int e = 0; e < curve.Elements; e++)
        {
            RightSide[MultiplierLane(e)] = -curve.Partition.Width(e) * iterate.At.Strains[e];
        }

        Stretch.AddGradient(curve, Vectors.Scaled(model.AxialStiffness, iterate.At.Strains), gradient);
        Slope = new double[Space.Size];
        Space.Reduce(1, gradient, Slope);

        BlockMatrix NewMatrix() => new(Space.Nodes, Space.Rows, curve.IsClosed);
    }

    public Iterate Iterate { get; }

    public SobolevForm Metric { get; }

    public NullSpace Space { get; }

    /// <summary>The right side of Newton's equations, without contact.</summary>
    public double[] RightSide { get; }

    /// <summary>The gradient of the merit, without contact.</summary>
    public double[] Slope { get; }

    public int MultiplierLane(int element) => Iterate.Curve.RightOf(element) * Space.Stride + Space.Rows - 1;

    /// <summary>
    /// Factorises the Hessian plus a multiple of the metric and some springs. Gives the number of motions along which that sum
    /// is negative while no element stretches, or null if it is singular.
    /// </summary>
    public int? Factorise(double shift, Action<Assembler> addSprings)
    {
        factor.SetToSum(hessian, shift, metric);
        addSprings(new(Space, factor));

        // Each multiplier accounts for one negative pivot.
        return factor.Factorise() - Iterate.Curve.Elements;
    }

    /// <summary>Solves in place with the last factorisation.</summary>
    public void Solve(Span<double> vector) => factor.Solve(vector);

    /// <summary>The curve after a motion, put back on its nodal constraints; null if that would take it to another sheet of the surface.</summary>
    public HermiteCurve? Moved(double[] motion) => Moved(node => Space.Lift(node, motion));

    /// <summary>The same for any move of each node.</summary>
    public HermiteCurve? Moved(Func<int, HermiteNode> moveOf)
    {
        var (model, curve) = (Iterate.Model, Iterate.Curve);
        var nodes = new HermiteNode[Space.Nodes];
        double slack = 1e-12 * model.Scales.Length * model.Scales.Length;
        for (int j = 0; j < nodes.Length; j++)
        {
            var (old, move) = (curve.Nodes[j], moveOf(j));
            if (model.Holds[j] != Hold.None)
            {
                nodes[j] = model.Holds[j] == Hold.Position ? new(old.Position, (old.Tangent + move.Tangent).Normalized()) : old;
                continue;
            }

            var target = old + move;
            if (!TightConstraints.TryRestore(model.Surface, target, out nodes[j], out var slope))
            {
                return null;
            }

            if (samples.Length > 0 && (slope.Dot(samples[j].Gradient) <= 0 || (nodes[j].Position - target.Position).NormSquared > 0.25 * move.Position.NormSquared + slack))
            {
                return null;
            }
        }

        return new(curve.Partition, nodes);
    }

    /// <summary>A moved curve as a new start; null if there is none, or it has passed through a wall or over a peg.</summary>
    public Configuration? Reached(HermiteCurve? moved) =>
        moved is not null && Iterate.Model.Measure(moved) is var at && !ThinWalls.ArePassed(Iterate.Model, Iterate.At, at) && !ThinPegs.ArePassed(Iterate.Model, Iterate.At, at)
            ? at
            : null;

    /// <summary>The largest turn of a tangent, or twice the largest move in units of the length.</summary>
    public double StrideOf(ReadOnlySpan<double> motion)
    {
        double turn = 0, move = 0;
        for (int j = 0; j < Space.Nodes; j++)
        {
            var node = Space.Lift(j, motion);
            (turn, move) = (Math.Max(turn, node.Tangent.NormSquared), Math.Max(move, node.Position.NormSquared));
        }

        return Math.Max(Math.Sqrt(turn), 2 * Math.Sqrt(move) / Iterate.Model.Scales.Length);
    }

    /// <summary>The metric's product with a nodal field, reduced.</summary>
    public double[] MetricTimes(ReadOnlySpan<HermiteNode> field)
    {
        using var image = new Scratch<HermiteNode>(field.Length).Cleared();
        Metric.AddProduct(Iterate.Curve.Partition, field, image.Span);
        var reduced = new double[Space.Size];
        Space.Reduce(1, image.Span, reduced);
        return reduced;
    }

    public void Dispose()
    {
        Space.Dispose();
        hessian.Dispose();
        metric.Dispose();
        factor.Dispose();
    }

    private void Assemble(ReadOnlySpan<HermiteNode> lagrangianGradient, bool withRolling)
    {
        var (model, curve, multipliers) = (Iterate.Model, Iterate.Curve, Iterate.Estimate);
        var assembler = new Assembler(Space, hessian);
        SobolevForm constant = default;
        foreach (var term in model.Terms)
        {
            constant += term.ConstantHessian;
            term.AddHessian(curve, assembler);
        }

        assembler.AddIsotropic(curve.Elements, new Stretch.Hessian(constant, curve.Partition, multipliers.Stretch));
        TightConstraints.AddCurvature(curve, model.Surface, samples, lagrangianGradient, assembler);
        for (int i = 0; i < multipliers.Contact.Length; i++)
        {
            // A force predicted at a node that is still far away says nothing of the obstacle's shape there.
            if (multipliers.Contact[i] > 0 && Iterate.At.Gaps[i].Distance < model.Scales.Width)
            {
                var site = Iterate.At.SiteOf(i);
                var shape = Gap.Curvature(model.Obstacles[i / Space.Nodes], site.Point.Position);
                site.AddForm(assembler, -multipliers.Contact[i] * shape, Iterate.At.Gaps[i].Normal);
                if (withRolling && model.Rolls(i / Space.Nodes) && NearestPoint.IsInterior(curve, i % Space.Nodes, Iterate.At.Gaps[i]))
                {
                    // The nearest point moves with the curve, which adds F (δg′)²/(g″ + μ).
                    var (normal, drag) = (Iterate.At.Gaps[i].Normal, model.Drags[i / Space.Nodes].GetValueOrDefault() * curve.WeightOf(i % Space.Nodes));
                    site.AddSpring(assembler, multipliers.Contact[i] / Math.Max(NearestPoint.Parting(site, normal, shape) + drag, 0.1 * drag), new(shape * site.Point.Tangent, normal));
                }
            }
        }

        assembler.PadUnusedLanes(Space.Rows);
        double compliance = 1 / model.AxialStiffness;
        for (int e = 0; e < curve.Elements; e++)
        {
            var (left, right) = Stretch.Row(curve, e);
            assembler.AddConstraint(e, left, right, curve.Partition.Width(e) * compliance);
        }
    }
}
