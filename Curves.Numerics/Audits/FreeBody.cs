namespace Curves.Numerics;

/// <summary>A result as a free-body diagram: all that acts on the curve from outside, and the cuts at its nodes.</summary>
internal sealed class FreeBody
{
    /// <summary>A force within this share of an element from a node acts at that node.</summary>
    private const double AtNode = 1e-9;

    private readonly Equilibrium result;
    private readonly Wrench[] atNodes, inElements;
    private readonly double[] pushes, loads;

    public FreeBody(Problem problem, HermiteCurve curve, Equilibrium result)
    {
        (Problem, Curve, this.result) = (problem, curve, result);
        (atNodes, inElements) = (new Wrench[curve.Nodes.Length], new Wrench[curve.Elements]);
        (pushes, loads) = (new double[curve.Elements], new double[curve.Elements]);
        foreach (var reaction in result.Reactions)
        {
            atNodes[curve.NodeNear(reaction.Fraction)] += new Wrench(reaction.Force, reaction.Moment);
        }

        foreach (var action in result.JointActions)
        {
            atNodes[curve.NodeNear(action.Fraction)] += new Wrench(action.Force, action.Moment);
        }

        foreach (var load in problem.Energy.Loads)
        {
            AddLoad(load);
        }

        foreach (var spring in problem.Energy.Springs)
        {
            AddSpring(spring);
        }

        AddContacts();
        (ForceScale, MomentScale) = Scales();
    }

    public Problem Problem { get; }

    public HermiteCurve Curve { get; }

    /// <summary>What misfits of force are relative to.</summary>
    public double ForceScale { get; }

    public double MomentScale { get; }

    /// <summary>The moment that rounding of the positions may put into the shortest element.</summary>
    public double Rounding { get; private set; }

    /// <summary>What the part ahead exerts on the part behind, about the node.</summary>
    public Wrench Cut(int node) => new(result.Forces[node].Force, result.Forces[node].Moment);

    /// <summary>An element's length in space.</summary>
    public double Span(int element) => Curve.Partition.Width(element) * Curve.SpeedAt(element, 0.5);

    /// <summary>A node's share of that length.</summary>
    public double Reach(int node) => Curve.WeightOf(node) * Curve.SpeedAt(Math.Min(node, Curve.Elements - 1), 0.5);

    /// <summary>The sum of the sizes of the contact forces on an element.</summary>
    public double Pushes(int element) => pushes[element];

    /// <summary>The same of the loads.</summary>
    public double Loads(int element) => loads[element];

    /// <summary>The contact forces beside a node. They stand for a pressure, of which the cut there may hold any share.</summary>
    public double Blur(int node) =>
        (node < Curve.Elements ? pushes[node] : 0) + (node > 0 || Curve.IsClosed ? pushes[Curve.ElementBefore(node)] : 0);

    /// <summary>The net wrench on the point that is an end of an open curve, about itself. It should vanish.</summary>
    public Wrench OnTip(int node) => atNodes[node] + (node == 0 ? 1 : -1) * Cut(node);

    /// <summary>The net wrench on the curve between the cuts at an element's nodes, about its first node. It should vanish too.</summary>
    public Wrench OnElement(int element)
    {
        int next = Curve.RightOf(element);
        var chord = Curve.Nodes[next].Position - Curve.Nodes[element].Position;
        var (start, end) = Within(element);
        return -1 * start + inElements[element] + end.At(chord);
    }

    /// <summary>The cuts just within an element's ends, past what acts at its nodes.</summary>
    public (Wrench Start, Wrench End) Within(int element)
    {
        int next = Curve.RightOf(element);
        return (Cut(element) + Behind(element) + -1 * atNodes[element], Cut(next) + Behind(next));
    }

    /// <summary>
    /// The part of what acts at a node that lies behind its cut. That is the mean of both sides, with the forces weighted by the
    /// widths. At an end it lies within the curve.
    /// </summary>
    private Wrench Behind(int node)
    {
        if (Curve.IsTip(node))
        {
            return node == 0 ? atNodes[node] : default;
        }

        double share = 0.5 * Curve.Partition.Width(Curve.ElementBefore(node)) / Curve.WeightOf(node);
        return new(share * atNodes[node].Force, 0.5 * atNodes[node].Moment);
    }

    private void AddSpring(Spring spring)
    {
        int node = Curve.NodeNear(spring.Fraction);
        var (position, tangent) = Curve.Nodes[node];
        var back = tangent.Cross(spring.Anchor.Tangent);
        var couple = back == default ? default : (spring.Turning ?? 0) * tangent.AngleTo(spring.Anchor.Tangent) / back.Norm * back;
        atNodes[node] += new Wrench(spring.ForceAt(position), couple);
    }

    private void AddLoad(Load load)
    {
        if (load.Fraction is { } fraction)
        {
            atNodes[Curve.NodeNear(fraction)] += new Wrench(default, load.MomentOn(Problem, Curve));
            var (element, xi) = Curve.Locate(fraction * Curve.Length);
            if (xi is > AtNode and < 1 - AtNode)
            {
                loads[element] += Add(element, xi, load.Force);
            }
            else
            {
                atNodes[Curve.NodeNear(fraction)] += new Wrench(load.Force, default);
            }

            return;
        }

        for (int e = 0; e < Curve.Elements; e++)
        {
            var cubic = Curve.Element(e);
            Vec3? lastCouple = null;
            foreach (var (xi, s, weight) in load.PointsOn(Curve, e))
            {
                // A couple that varies bends an element as a force across it does.
                var (force, couple) = load.PerLength(Curve, cubic, xi, s);
                loads[e] += Add(e, xi, weight * force) + (couple - (lastCouple ?? couple)).Norm;
                inElements[e] += new Wrench(default, weight * couple);
                lastCouple = couple;
            }
        }
    }

    private void AddContacts()
    {
        foreach (var contact in result.Contacts)
        {
            foreach (var (s, force) in contact.PointForces)
            {
                AddPush(s, -force);
            }
        }

        foreach (var (s, other, force) in (result.SelfContact.Case as SelfContact)?.PointForces ?? [])
        {
            AddPush(s, force);
            AddPush(other, -force);
        }

        foreach (var (_, (s, _, force)) in result.Pushes)
        {
            AddPush(s, force);
        }

        void AddPush(double s, Vec3 force)
        {
            var (element, xi) = Curve.Locate(s);
            pushes[element] += Add(element, xi, force);
        }
    }

    /// <summary>Adds a force within an element, and gives its size.</summary>
    private double Add(int element, double xi, Vec3 force)
    {
        var cubic = Curve.Element(element);
        inElements[element] += new Wrench(force, default).At(cubic.Position(xi) - cubic.Start.Position);
        return force.Norm;
    }

    /// <summary>A curve that carries nothing is judged by a trace of what would straighten it, so that noise is no misfit.</summary>
    private (double Force, double Moment) Scales()
    {
        const double Trace = 1e-4, Lever = 1e-2;
        double trace = Problem.Constraints.Surface is null ? Trace : Lever;
        var sections = new Sections(Problem.Energy, Curve.Length);
        double length = Curve.Length, force = Lever * result.Carried.Force, moment = Lever * result.Carried.Moment, outside = 0;
        double reach = length;
        foreach (var (position, _) in Curve.Nodes)
        {
            reach = Math.Max(reach, position.Norm);
        }

        for (int e = 0; e < Curve.Elements; e++)
        {
            var cubic = Curve.Element(e);
            var (first, second, _) = sections.StiffnessAt(Curve.Partition.Points[e] + 0.5 * cubic.Width);
            double straightening = Math.Min(first, second) * (cubic.LargestBend + Trace / length);
            force = Math.Max(force, result.Forces[e].Force.Norm);
            moment = Math.Max(moment, Math.Max(result.Forces[e].Moment.Norm, trace * straightening));
            outside += loads[e] + pushes[e];
            Rounding = Math.Max(Rounding, 100 * Math.Max(first, second) * Vectors.Ulp * reach / (cubic.Width * cubic.Width));
        }

        force = Math.Max(Math.Max(force, Lever * outside), moment / length);
        return (force, Math.Max(moment, Lever * force * length));
    }
}
