using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>A C¹ piecewise cubic curve, given by its position and tangent at each point of a partition.</summary>
/// <remarks>
/// A closed curve takes any arclength, modulo its length. An open one takes 0 to its length, and gives its end beyond that.
/// </remarks>
public sealed record HermiteCurve
{
    /// <summary>Takes ownership of nodes that are known to be finite and to fit the partition.</summary>
    internal HermiteCurve(Partition partition, HermiteNode[] nodes) =>
        (Partition, Nodes) = (partition, ImmutableCollectionsMarshal.AsImmutableArray(nodes));

    /// <summary>Where along the curve its nodes lie.</summary>
    public Partition Partition { get; }

    /// <summary>J + 1 nodes for an open curve; J for a closed one, whose last element ends at node 0.</summary>
    public ImmutableArray<HermiteNode> Nodes { get; }

    /// <summary>Whether it is a rod's, and carries a cross-section.</summary>
    public bool HasSection => Frames is not null;

    internal Frames? Frames { get; init; }

    /// <summary>
    /// Whether it stretches. Its arclengths are then those of the unstretched curve, its nodes have unit tangents, and each element
    /// scales these by speeds of its own.
    /// </summary>
    public bool Stretches => Strains is not null;

    /// <summary>The strain |u′| − 1 at each element's start, middle and end.</summary>
    internal Vec3[]? Strains { get; init; }

    /// <summary>Whether the curve is periodic.</summary>
    public bool IsClosed => Nodes.Length == Partition.Elements;

    /// <summary>The number of elements, J.</summary>
    public int Elements => Partition.Elements;

    /// <summary>The length of the parameter interval: the curve's length, where it is parametrised by arclength.</summary>
    public double Length => Partition.Length;

    /// <summary>The sum as finite element functions, without sections.</summary>
    /// <exception cref="ArgumentException">They have different meshes.</exception>
    public static HermiteCurve operator +(HermiteCurve a, HermiteCurve b) => a.Partition == b.Partition && a.IsClosed == b.IsClosed
        ? new(a.Partition, [.. a.Nodes.Select((node, j) => node + b.Nodes[j])])
        : throw new ArgumentException($"The {a} and the {b} cannot be combined. Give curves on the same mesh.", nameof(b));

    /// <summary>The difference as finite element functions, without sections.</summary>
    /// <exception cref="ArgumentException">They have different meshes.</exception>
    public static HermiteCurve operator -(HermiteCurve a, HermiteCurve b) => a + -1 * b;

    /// <summary>The multiple as a finite element function, without sections.</summary>
    public static HermiteCurve operator *(double factor, HermiteCurve a) => new(a.Partition, [.. a.Nodes.Select(node => factor * node)]);

    /// <summary>Makes a curve of finite nodes: one an element if it is closed, and one more if it is open.</summary>
    public static Fin<HermiteCurve> Create(Partition partition, IEnumerable<HermiteNode> nodes, bool closed)
    {
        int expected = partition.Elements + (closed ? 0 : 1);
        HermiteNode[] all = [.. nodes.Take(expected + 1)];
        if (all.Length != expected)
        {
            return CurveError.BadInput(
                "curve",
                $"The nodes do not fit the partition of {partition.Elements} elements.",
                $"Give {expected} nodes; a closed curve does not repeat its first.");
        }

        if (closed && expected < 3)
        {
            return CurveError.BadInput("curve.elements", $"A closed curve of {expected} elements is too coarse.", $"Use at least 3.");
        }

        int bad = Array.FindIndex(all, node => !node.IsFinite);
        return bad < 0
            ? new HermiteCurve(partition, all)
            : CurveError.BadInput("curve", $"Node {bad} of the curve is not finite.", $"Give finite positions and tangents.");
    }

    /// <summary>The Hermite interpolant of a function, given with its derivative.</summary>
    public static Fin<HermiteCurve> Interpolate(
        Partition partition, Func<double, Vec3> position, Func<double, Vec3> tangent, bool closed) =>
        Create(partition, partition.Points.SkipLast(closed ? 1 : 0).Select(s => new HermiteNode(position(s), tangent(s))), closed);

    /// <summary>
    /// u(s). In all these functions, an arclength outside [0, L] wraps round a loop, and stands for the nearer end of an open curve.
    /// </summary>
    public Vec3 PositionAt(double s) => NodeAt(s).Position;

    /// <summary>u′(s); its direction alone on a curve that <see cref="Stretches"/>.</summary>
    public Vec3 TangentAt(double s) => NodeAt(s).Tangent;

    /// <summary>u″(s). It jumps at a node, where this is the mean of both sides.</summary>
    public Vec3 SecondDerivativeAt(double s)
    {
        var (e, xi) = Locate(s);
        var bend = Element(e).Bend(xi);
        return xi == 0 && (IsClosed || e > 0) ? 0.5 * (bend + Element(ElementBefore(e)).EndBend) : bend;
    }

    /// <summary>The curvature |u′ × u″| / |u′|³.</summary>
    public double CurvatureAt(double s) => CurvatureBinormal(s).Norm;

    /// <summary>
    /// The curvature within a surface; positive where the curve turns left, seen from the side that the normal points to.
    /// </summary>
    public double GeodesicCurvatureAt(double s, Surface surface) => CurvatureBinormal(s).Dot(surface.NormalAt(PositionAt(s)));

    /// <summary>A rod's d1, a unit vector across the tangent; none for a wire.</summary>
    public Option<Vec3> DirectorAt(double s) =>
        Frames is not null && LocateFromBehind(s) is var (e, xi) ? Frames.DirectorAt(this, e, xi) : Option<Vec3>.None;

    /// <summary>A rod's twist κ₃, in radians per length; zero for a wire.</summary>
    public double TwistAt(double s) => Frames is not null && LocateFromBehind(s) is var (e, xi) ? Frames.TwistAt(this, e, xi) : 0;

    /// <summary>The relative lengthening of the material; zero unless the curve <see cref="Stretches"/>.</summary>
    public double StrainAt(double s) => LocateFromBehind(s) is var (e, xi) ? StrainAt(e, xi) : 0;

    /// <summary>Points at equal steps of arclength, with both ends. A loop does not repeat its first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">Fewer than two are asked for.</exception>
    public ImmutableArray<Vec3> EvenlySpacedPoints(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        double steps = IsClosed ? count : count - 1;
        return [.. Enumerable.Range(0, count).Select(i => PositionAt(i / steps * Length))];
    }

    /// <summary>The same curve on twice as many elements.</summary>
    public HermiteCurve Refined() => Resampled(Partition.Refined());

    /// <summary>Whether both have the same partition and nodes.</summary>
    public bool Equals(HermiteCurve? other) =>
        other is not null && Partition == other.Partition && Nodes.AsSpan().SequenceEqual(other.Nodes.AsSpan())
        && Frames == other.Frames && Strains.AsSpan().SequenceEqual(other.Strains);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Partition, Nodes[0], Nodes[^1]);

    /// <summary>The kind and size in words.</summary>
    public override string ToString() => $"{(IsClosed ? "closed" : "open")} curve of {Partition}";

    /// <summary>The interpolant on another partition of the same length.</summary>
    internal HermiteCurve Resampled(Partition partition)
    {
        var nodes = new HermiteNode[partition.Elements + (IsClosed ? 0 : 1)];
        for (int j = 0; j < nodes.Length; j++)
        {
            nodes[j] = NodeAt(partition.Points[j]);
        }

        var resampled = new HermiteCurve(partition, nodes) { Strains = Stretches ? Straining.Resampled(this, partition) : null };
        return Frames is null ? resampled : resampled with { Frames = Frames.Resampled(this, resampled) };
    }

    /// <summary>The curve with other nodes, to which a rod's sections are carried.</summary>
    internal HermiteCurve WithNodes(HermiteNode[] nodes) =>
        new(Partition, nodes) { Frames = Frames?.CarriedTo(Nodes.AsSpan(), nodes), Strains = Strains };

    /// <summary>The same nodes and sections at other arclengths.</summary>
    internal HermiteCurve WithPartition(Partition partition) =>
        new(partition, ImmutableCollectionsMarshal.AsArray(Nodes)!) { Frames = Frames, Strains = Strains };

    /// <summary>The curve without its section.</summary>
    internal HermiteCurve Centreline => Frames is null ? this : this with { Frames = null };

    /// <summary>The same curve elsewhere.</summary>
    internal HermiteCurve Translated(Vec3 by)
    {
        if (by == default)
        {
            return this;
        }

        var nodes = new HermiteNode[Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            nodes[j] = Nodes[j] with { Position = Nodes[j].Position + by };
        }

        return new(Partition, nodes) { Frames = Frames, Strains = Strains };
    }

    /// <summary>The node at which an element ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int RightOf(int element) => element + 1 == Nodes.Length ? 0 : element + 1;

    /// <summary>The element that ends at a node.</summary>
    internal int ElementBefore(int node) => (node + Elements - 1) % Elements;

    /// <summary>The element before or after one; itself at an end.</summary>
    internal int Neighbour(int element, int side) =>
        IsClosed ? (element + side + Elements) % Elements : Math.Clamp(element + side, 0, Elements - 1);

    /// <summary>Whether a node is an end of an open curve.</summary>
    internal bool IsTip(int node) => !IsClosed && (node == 0 || node == Elements);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Cubic Element(int element) =>
        Strains is null ? new(Nodes.ItemRef(element), Nodes.ItemRef(RightOf(element)), Partition.Width(element)) : Stretched(element);

    /// <summary>u and u′ just within an element's two ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (HermiteNode Left, HermiteNode Right) EndsOf(int element)
    {
        var (left, right) = (Nodes[element], Nodes[RightOf(element)]);
        return Strains is null
            ? (left, right)
            : (new(left.Position, (1 + Strains[element].X) * left.Tangent), new(right.Position, (1 + Strains[element].Z) * right.Tangent));
    }

    internal double StrainAt(int element, double xi) => Strains?[element].Dot(Straining.Weights(xi)) ?? 0;

    /// <summary>The |u′| that the material has.</summary>
    internal double SpeedAt(int element, double xi) => 1 + StrainAt(element, xi);

    /// <summary>The trapezoid rule's weight of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double WeightOf(int node) =>
        0.5 * ((node > 0 ? Partition.Width(node - 1) : IsClosed ? Partition.Width(Elements - 1) : 0)
            + (node < Elements ? Partition.Width(node) : 0));

    /// <summary>The node nearest to a fraction of the length.</summary>
    internal int NodeNear(double fraction) => Partition.NearestPoint(fraction * Length) % Nodes.Length;

    internal HermiteNode NodeAt(double s)
    {
        var (e, xi) = Locate(s);
        if (xi is 0 or 1)
        {
            return Nodes[xi == 0 ? e : RightOf(e)];
        }

        var cubic = Element(e);
        return new(cubic.Position(xi), Stretches ? cubic.Tangent(xi).Normalized() : cubic.Tangent(xi));
    }

    internal (int Element, double Xi) Locate(double s)
    {
        s = IsClosed ? s - Length * Math.Floor(s / Length) : Math.Clamp(s, 0, Length);
        int e = Partition.ElementAt(s);
        return (e, (s - Partition.Points[e]) / Partition.Width(e));
    }

    /// <summary>A loop's section may jump at its seam, so its length stands for the end of its last element.</summary>
    private (int Element, double Xi) LocateFromBehind(double s) => s == Length ? (Elements - 1, 1) : Locate(s);

    private Vec3 CurvatureBinormal(double s)
    {
        // The speed of a curve that stretches may jump at a node, so there one side is taken.
        var (e, xi) = Locate(s);
        var (speed, bend) = Stretches ? (Element(e).Tangent(xi), Element(e).Bend(xi)) : (TangentAt(s), SecondDerivativeAt(s));
        return speed.Cross(bend) / (speed.NormSquared * speed.Norm);
    }

    private Cubic Stretched(int element)
    {
        var (left, right) = EndsOf(element);
        return new(left, right, Partition.Width(element));
    }
}
