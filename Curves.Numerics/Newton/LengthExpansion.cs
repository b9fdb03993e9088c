namespace Curves.Numerics;

/// <summary>The rows of a <see cref="Linearisation"/> that belong to a member's <see cref="SpanLengths"/>.</summary>
/// <remarks>
/// They are differences of each element's part of the Lagrangian on scaled partitions, so no term needs to know of them. Unknowns of
/// one colour share no element and are varied together, which keeps the work linear in their number.
/// </remarks>
internal sealed class LengthExpansion(Member member, SpanLengths lengths, Lagrangian lagrangian, Expansion expansion)
{
    private const double Step = 1.0 / 8192;

    /// <summary>Central differences of fourth order. An element resists a strain with EI/h², so second order would not do.</summary>
    private static readonly (double Offset, double First, double Second)[] Stencil =
    [
        (-2 * Step, 1 / (12 * Step), -1 / (12 * Step * Step)),
        (-Step, -8 / (12 * Step), 16 / (12 * Step * Step)),
        (Step, 8 / (12 * Step), 16 / (12 * Step * Step)),
        (2 * Step, -1 / (12 * Step), -1 / (12 * Step * Step)),
    ];

    private readonly HermiteCurve curve = member.Curve;
    private readonly Unknowns unknowns = expansion.Unknowns;

    /// <summary>The tensions with which the true second derivatives are those that the nodes' rows have.</summary>
    private readonly double[] tensions = [.. member.Multipliers.Stretch.Select((tension, e) => tension - expansion.LeftOut[e])];

    private Part[] Centre => field ??= Parts(curve);

    /// <summary>Adds the unknowns' equations, and their coupling to the nodes.</summary>
    public void AddTo(double[] rightSide, double[] storedSlope)
    {
        // A joint on an eyelet's node goes with it in the differences, but not in truth. That costs the jump of the energy's density.
        double Density(int element) => Centre[element].Stored / curve.Partition.Width(element);
        foreach (var (k, point, unit) in lengths.OnJoints(curve.Partition))
        {
            rightSide[unknowns.LengthOf(k)] += unit * (Density(point) - Density(point - 1));
        }

        List<(int Colour, double[] Curvatures)> done = [];
        foreach (int colour in Enumerable.Range(0, SpanLengths.Colours).Where(colour => lengths.Rates(curve.Partition, colour).Any()))
        {
            var (slopes, curvatures, couplings) = Differences(colour, colour);
            AddContact(couplings, colour);
            foreach (var (e, k, _) in lengths.Rates(curve.Partition, colour))
            {
                rightSide[unknowns.LengthOf(k)] -= slopes[e].Lagrangian(member.Multipliers.Stretch[e]);
                storedSlope[unknowns.LengthOf(k)] += slopes[e].Stored;
                expansion.Hessian.ScalarEntry(k, k) += curvatures[e];
                expansion.Hessian.AddColumn(e, k, unknowns.RowOf(e, couplings[e]), slopes[e].Lengthening);
            }

            done.ForEach(other => AddMixed(other, (colour, curvatures)));
            done.Add((colour, curvatures));
        }
    }

    private void AddContact(ElementLoad[] couplings, int colour)
    {
        foreach (var (i, force) in member.Multipliers.Contact.Index().Where(each => each.Item > 0))
        {
            var pair = member.At.Pairs[i];
            Add(pair.Site, -force * pair.Gradient(curve));
            if (pair.Foot is { } foot)
            {
                Add(foot, -force * pair.FootGradient);
            }
        }

        void Add(Site site, HermiteNode functional)
        {
            int span = lengths.SpanOf(site.Element);
            double rate = lengths.UnknownOn(span, colour) < 0 ? 0 : lengths.RateOn(span, colour, curve.Partition);
            var (left, right) = site.SpreadByStrain(curve, rate * functional);
            couplings[site.Element] += new ElementLoad(left, right);
        }
    }

    /// <summary>The second derivative along the sum of two colours, less that along each, is twice the mixed one.</summary>
    private void AddMixed((int Colour, double[] Curvatures) first, (int Colour, double[] Curvatures) second)
    {
        double[] both = Differences(first.Colour, second.Colour).Curvatures;
        foreach (var (e, k, _) in lengths.Rates(curve.Partition, second.Colour))
        {
            if (lengths.UnknownOn(lengths.SpanOf(e), first.Colour) is >= 0 and var other)
            {
                expansion.Hessian.ScalarEntry(k, other) += 0.5 * (both[e] - first.Curvatures[e] - second.Curvatures[e]);
            }
        }
    }

    /// <summary>Each element's derivatives along the unknowns of two colours at once; for one colour, those of its gradient too.</summary>
    private (Part[] Slopes, double[] Curvatures, ElementLoad[] Couplings) Differences(int first, int second)
    {
        var (slopes, curvatures) = (new Part[curve.Elements], new double[curve.Elements]);
        var couplings = new ElementLoad[first == second ? curve.Elements : 0];
        var direction = new double[lengths.Count];
        foreach (var (_, k, _) in lengths.Rates(curve.Partition, first).Concat(lengths.Rates(curve.Partition, second)))
        {
            direction[k] = 1;
        }

        var withoutContact = lagrangian with { Constraints = [new Inextensibility(member.Model, member.At, tensions)] };
        foreach (var (offset, byFirst, bySecond) in Stencil)
        {
            var scaled = curve.WithPartition(lengths.Moved(curve.Partition, Vectors.Scaled(offset, direction)));
            foreach (var (e, part) in Parts(scaled).Index())
            {
                var change = part.Plus(-1, Centre[e]);
                slopes[e] = slopes[e].Plus(byFirst, change);
                curvatures[e] += bySecond * change.Lagrangian(tensions[e]);
            }

            foreach (var (e, load) in (first == second ? withoutContact.OnElements(scaled) : []).Index())
            {
                couplings[e] += byFirst * load;
            }
        }

        return (slopes, curvatures, couplings);
    }

    private Part[] Parts(HermiteCurve scaled)
    {
        var parts = new Part[scaled.Elements];
        for (int e = 0; e < parts.Length; e++)
        {
            parts[e] =
                new(Sum(lagrangian.Stored, e), Sum(lagrangian.Loads, e), scaled.Partition.Width(e) * member.Model.StrainOf(scaled, e));
        }

        return parts;

        double Sum(Term[] terms, int element)
        {
            double sum = 0;
            foreach (var term in terms)
            {
                sum += term.ValueOn(scaled, element);
            }

            return sum;
        }
    }

    /// <summary>An element's stored energy, its loads' potential and its h c; or the derivatives of these.</summary>
    private readonly record struct Part(double Stored, double Potential, double Lengthening)
    {
        public Part Plus(double factor, Part other) =>
            new(Stored + factor * other.Stored, Potential + factor * other.Potential, Lengthening + factor * other.Lengthening);

        public double Lagrangian(double tension) => Stored + Potential + tension * Lengthening;
    }
}
