namespace Curves.Domain;

/// <summary>How a rod's cross-section lies along its centreline.</summary>
/// <remarks>
/// Within an element, the left node's d1 is carried to the tangent by the smallest rotation, and turned about it by
/// φ = Twist ξ + 4 Bubble ξ (1 − ξ). The twists are kept for themselves rather than read off the directors, so no turn is ever lost,
/// and a loop's last element may end at any angle to its first.
/// </remarks>
/// <param name="Directors">d1 at each node.</param>
/// <param name="Twists">The angle Δφ of each element.</param>
/// <param name="Bubbles">The angle of each element's middle beyond half of that.</param>
/// <param name="Turned">How far the start and the end have been turned about their tangents, from where they were first held.</param>
internal sealed record Frames(Vec3[] Directors, double[] Twists, double[] Bubbles, (double Start, double End) Turned)
{
    public bool Equals(Frames? other) => other is not null && Turned == other.Turned && Directors.AsSpan().SequenceEqual(other.Directors)
        && Twists.AsSpan().SequenceEqual(other.Twists) && Bubbles.AsSpan().SequenceEqual(other.Bubbles);

    public override int GetHashCode() => Directors[0].GetHashCode();

    /// <summary>What the smallest rotation between two unit vectors makes of a vector across the first.</summary>
    public static Vec3 Carried(Vec3 across, Vec3 from, Vec3 to) => across - to.Dot(across) / (1 + from.Dot(to)) * (from + to);

    /// <summary>That smallest rotation as a rotation vector.</summary>
    public static Vec3 Turn(Vec3 from, Vec3 to) => from.Cross(to) is { Norm: > 0 } axis ? from.AngleTo(to) / axis.Norm * axis : default;

    /// <summary>A vector across a unit axis, turned about it.</summary>
    public static Vec3 Spun(Vec3 across, Vec3 axis, double angle) =>
        Math.SinCos(angle) is var (sin, cos) ? cos * across + sin * axis.Cross(across) : default;

    /// <summary>The angle about a unit axis from one vector across it to another, within π of a guess.</summary>
    public static double Angle(Vec3 from, Vec3 to, Vec3 axis, double guess = 0) =>
        guess + Math.IEEERemainder(Math.Atan2(from.Cross(to).Dot(axis), from.Dot(to)) - guess, Math.Tau);

    /// <summary>φ at a place in an element.</summary>
    public double Angle(int element, double xi) => xi * (Twists[element] + 4 * Bubbles[element] * (1 - xi));

    public Vec3 DirectorAt(HermiteCurve curve, int element, double xi)
    {
        var tangent = curve.Element(element).Tangent(xi).Normalized();
        return Spun(Carried(Directors[element], curve.Nodes[element].Tangent.Normalized(), tangent), tangent, Angle(element, xi));
    }

    /// <summary>κ₃ at a place in an element.</summary>
    public double TwistAt(HermiteCurve curve, int element, double xi)
    {
        var cubic = curve.Element(element);
        Vec3 start = cubic.Start.Tangent.Normalized(), speed = cubic.Tangent(xi);
        double carrying = start.Dot(speed.Cross(cubic.Bend(xi))) / (speed.Norm * (speed.Norm + start.Dot(speed)));
        return (Twists[element] + 4 * Bubbles[element] * (1 - 2 * xi)) / cubic.Width - carrying;
    }

    /// <summary>The frames on other nodes: each is carried to its new tangent by the smallest rotation.</summary>
    public Frames CarriedTo(ReadOnlySpan<HermiteNode> from, ReadOnlySpan<HermiteNode> to)
    {
        Vec3[] directors = new Vec3[Directors.Length], before = new Vec3[directors.Length], after = new Vec3[directors.Length];
        for (int j = 0; j < directors.Length; j++)
        {
            (before[j], after[j]) = (from[j].Tangent.Normalized(), to[j].Tangent.Normalized());
            directors[j] = Carried(Directors[j], before[j], after[j]).Across(after[j]).Normalized();
        }

        // Carried round the four tangents, old and new, a vector turns by the area that they enclose.
        var twists = new double[Twists.Length];
        for (int e = 0; e < twists.Length; e++)
        {
            int next = e + 1 == directors.Length ? 0 : e + 1;
            twists[e] = Twists[e] - Area(before[next], before[e], after[e]) - Area(before[next], after[e], after[next]);
        }

        return this with { Directors = directors, Twists = twists };
    }

    /// <summary>The frames with each node turned about its tangent. A loop has one more angle, for the end of its last element.</summary>
    public Frames SpunBy(ReadOnlySpan<HermiteNode> nodes, ReadOnlySpan<double> angles)
    {
        var directors = new Vec3[Directors.Length];
        for (int j = 0; j < directors.Length; j++)
        {
            directors[j] = Spun(Directors[j], nodes[j].Tangent.Normalized(), angles[j]);
        }

        var twists = new double[Twists.Length];
        for (int e = 0; e < twists.Length; e++)
        {
            twists[e] = Twists[e] + angles[e + 1] - angles[e];
        }

        return new(directors, twists, Bubbles, (Turned.Start + angles[0], Turned.End + angles[^1]));
    }

    /// <summary>The frames of a curve, on the nodes of its interpolant.</summary>
    public Frames Resampled(HermiteCurve curve, HermiteCurve onto)
    {
        var wound = new double[Twists.Length + 1];
        for (int e = 0; e < Twists.Length; e++)
        {
            wound[e + 1] = wound[e] + Twists[e];
        }

        return Interpolating(onto, s =>
        {
            int e = curve.Partition.ElementAt(s);
            double xi = (s - curve.Partition.Points[e]) / curve.Partition.Width(e);
            return (DirectorAt(curve, e, xi), wound[e] + Angle(e, xi));
        }) with
        { Turned = Turned };
    }

    /// <summary>
    /// The frames that have a field's d1 at the nodes and the middles. The field also tells roughly how far it has twisted.
    /// </summary>
    public static Frames Interpolating(HermiteCurve curve, Func<double, (Vec3 Director, double Wound)> field)
    {
        var directors = new Vec3[curve.Nodes.Length];
        double[] twists = new double[curve.Elements], bubbles = new double[curve.Elements];
        var (director, wound) = field(0);
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            Vec3 start = cubic.Start.Tangent.Normalized(), middle = cubic.Tangent(0.5).Normalized();
            var end = curve.Nodes[curve.RightOf(e)].Tangent.Normalized();
            var (halfway, next) = (field(curve.Partition.Points[e] + 0.5 * cubic.Width), field(curve.Partition.Points[e + 1]));
            directors[e] = director.Across(start).Normalized();
            twists[e] = Angle(Carried(directors[e], start, end), next.Director, end, next.Wound - wound);
            bubbles[e] = Angle(Carried(directors[e], start, middle), halfway.Director, middle, halfway.Wound - wound) - 0.5 * twists[e];
            (director, wound) = next;
        }

        directors[^1] = curve.IsClosed ? directors[^1] : director.Across(curve.Nodes[^1].Tangent.Normalized()).Normalized();
        return new(directors, twists, bubbles, default);
    }

    /// <summary>The signed area of a triangle on the unit sphere.</summary>
    public static double Area(Vec3 a, Vec3 b, Vec3 c) => 2 * Math.Atan2(a.Dot(b.Cross(c)), 1 + a.Dot(b) + b.Dot(c) + c.Dot(a));
}
