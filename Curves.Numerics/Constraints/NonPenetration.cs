namespace Curves.Numerics;

/// <summary>−Σ p g, for the value g of each <see cref="ContactPair"/> and its force p.</summary>
internal sealed class NonPenetration(Model model, HermiteCurve at, double noise, ContactPair[] pairs, double[] forces) : Constraint
{
    /// <summary>Under a force F an element bends by about F h/EI. A g″ far below that is a passing state, and holds no place.</summary>
    private const double LeastCurvature = 1e-3;

    /// <summary>A gap that has opened earns nothing.</summary>
    public override double Merit => Work(largestGap: 0);

    public override double SlackWork => Merit - Value(at);

    /// <summary>The stiffness of a curve itself against a force at a site.</summary>
    public static double StiffnessAt(Model model, HermiteCurve curve, Scales scales, Site site, double? mass = null)
    {
        double h = curve.Partition.Width(site.Element);
        return (mass ?? model.ConstantHessian.Mass) * h + (12 * model.Stiffest[site.Element] / (h * h) + scales.Force[site.Element]) / h;
    }

    /// <summary>The g″ that holds a least gap in its place.</summary>
    public static double SlidingCurvature(Model model, HermiteCurve curve, in ContactPair pair, double force) => Math.Max(
        pair.RelativeCurvature, LeastCurvature * force * curve.Partition.Width(pair.Site.Element) / model.Stiffness[pair.Site.Element]);

    /// <summary>With w the relative motion of two places, their distance d has the second variation |w × n|²/d. Both slide too.</summary>
    public static void AddDistance(
        in ContactPair pair, double force, double curvature, (HermiteCurve Curve, NullSpace Space) own,
        (HermiteCurve Curve, NullSpace Space) other, BlockMatrix hessian)
    {
        var (site, foot) = (pair.Site, pair.Foot!.Value);
        var approach =
            new Approach(site, own.Curve.Element(site.Element), foot, other.Curve.Element(foot.Element), foot.IsTip(other.Curve));
        var (first, second) = approach.Normal.Perpendiculars();
        AddSquare(-force / approach.Distance, (new(first, default), new(-first, default)));
        AddSquare(-force / approach.Distance, (new(second, default), new(-second, default)));
        AddSquare(force / approach.FootCurvature, approach.FootSlopeGradient);
        AddSquare(pair.IsMinimum ? force / curvature : 0, approach.SlopeGradient);

        void AddSquare(double weight, (HermiteNode AtSite, HermiteNode AtFoot) functional)
        {
            using var row = new Rows(own.Space.Chunks, count: 1, mostParts: 4);
            site.AddTo(own.Curve, functional.AtSite, own.Space, row);
            foot.AddTo(other.Curve, functional.AtFoot, other.Space, row);
            row.EndRow();
            row.AddSpring(0, weight, hessian);
        }
    }

    public override double Value(HermiteCurve curve) => Work(largestGap: double.PositiveInfinity);

    public override void AddGradient(HermiteCurve curve, Gradient gradient)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            if (forces[i] > 0)
            {
                pairs[i].Site.AddTo(curve, -forces[i] * pairs[i].Gradient(curve), gradient.Nodes);
                pairs[i].Foot?.AddTo(curve, -forces[i] * pairs[i].FootGradient, gradient.Nodes);
            }
        }
    }

    /// <summary>A force at a node belongs to neither element.</summary>
    public override void AddOnElements(HermiteCurve curve, Span<ElementLoad> loads)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            Add(pairs[i].Site, -forces[i] * pairs[i].Gap.Normal, loads);
            Add(pairs[i].Foot, forces[i] * pairs[i].Gap.Normal, loads);
        }

        void Add(Site? place, Vec3 gradient, Span<ElementLoad> loads)
        {
            if (place is { IsNode: false } site)
            {
                var (left, right) = site.Spread(curve, new(gradient, default));
                loads[site.Element] += new ElementLoad(left, right);
            }
        }
    }

    /// <summary>A step finds the whole forces anew, so those so far are a prediction alone.</summary>
    public override void Expand(Expansion expansion)
    {
        AddGradient(at, new(expansion.Predicted));
        double force = 0, moment = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            // A force predicted at a place that is still far away says nothing of the shape there.
            ref readonly var pair = ref pairs[i];
            if (forces[i] > 0 && pair.Value < at.Partition.Width(pair.Site.Element))
            {
                AddSliding(pair, forces[i], expansion.Hessian);
                force += forces[i];
                moment += forces[i] * pair.Lever;
            }

            if (force > 0 && !(i + 1 < pairs.Length && ShareNode(pair, pairs[i + 1])))
            {
                AddShape(pair, force, moment, expansion.Hessian);
                (force, moment) = (0, 0);
            }
        }
    }

    public override double Penalty(Scales scales)
    {
        double sum = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            ref readonly var pair = ref pairs[i];
            if (pair.Value < 0)
            {
                double share = pair.IsMinimum ? 1 : at.Partition.Width(pair.Site.Element) / at.Length;
                sum -= (forces[i] + share * scales.Force[pair.Site.Element]) * pair.Value;
            }
        }

        return sum;
    }

    public override void AddRows(Expansion expansion, Scales scales, ConstraintRows rows)
    {
        double mass = model.ConstantHessian.Mass;
        for (int i = 0; i < pairs.Length; i++)
        {
            ref readonly var pair = ref pairs[i];
            expansion.Unknowns.AddTo(rows.Rows, pair.Site, pair.Gradient(at));
            if (pair.Foot is { } foot)
            {
                expansion.Unknowns.AddTo(rows.Rows, foot, pair.FootGradient);
                rows.Tolerance = Tolerances.SlidingSubproblem;
            }

            double stiffness = StiffnessAt(model, at, scales, pair.Site, mass);
            rows.Add(new Inequality(pair.Value, forces[i], stiffness, pair.Slack, scales.Force[pair.Site.Element], noise));
        }
    }

    private double Work(double largestGap)
    {
        double sum = 0;
        for (int i = 0; i < pairs.Length; i++)
        {
            sum -= forces[i] * Math.Min(largestGap, pairs[i].Value);
        }

        return sum;
    }

    private bool ShareNode(in ContactPair a, in ContactPair b) =>
        a.Body == b.Body && a.Site.IsNode && b.Site.IsNode && a.Site.NearestNode(at) == b.Site.NearestNode(at);

    /// <summary>Where a gap is least over an arclength x, its second variation is lower by (δ∂g/∂x)² over ∂²g/∂x².</summary>
    private void AddSliding(in ContactPair pair, double force, Assembler hessian)
    {
        double curvature = SlidingCurvature(model, at, pair, force);
        if (pair.Foot is not null)
        {
            AddDistance(pair, force, curvature, (at, hessian.Space), (at, hessian.Space), hessian.Matrix);
        }
        else if (pair.IsMinimum)
        {
            pair.Site.AddSpring(at, hessian, force / curvature, pair.SlopeGradient(at));
        }
    }

    /// <summary>Adds the curvature of a body under the force and the moment at one place.</summary>
    private void AddShape(in ContactPair pair, double force, double moment, Assembler hessian)
    {
        if (pair.Foot is null && model.Surroundings.Bodies[pair.Body] is { IsFlat: false } body)
        {
            var byPosition = force * pair.Gap.Shape + ShapeChange(body, pair, force, moment);
            pair.Site.AddForm(at, hessian, -1 * byPosition, -moment * pair.Gap.Shape);
        }
    }

    /// <summary>
    /// The moment about a node times the shape's derivative along the curve. Without it, symmetries would not be neutral.
    /// </summary>
    private SymmetricMatrix ShapeChange(Body body, in ContactPair pair, double force, double moment)
    {
        const double Step = 1e-5, Balanced = 1e-7;
        double width = at.Partition.Width(pair.Site.Element);
        if (Math.Abs(moment) <= Balanced * force * width)
        {
            return default;
        }

        var (position, tangent) = pair.Site.Point(at);
        var ahead = body.Nearest(position + Step * width * tangent);
        var change = ahead.Shape - pair.Gap.Shape;
        bool isSmooth = ahead.HasNormal && change.Norm < 0.1 * pair.Gap.Shape.Norm;
        return isSmooth ? moment / (Step * width) * change : default;
    }
}
