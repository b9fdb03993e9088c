using Row = Curves.Numerics.ElementRow;

namespace Curves.Numerics;

/// <summary>
/// One element of a rod, seen from the frame of its left node. A node's frame follows its tangent by the smallest rotation.
/// </summary>
internal readonly struct RodElement : ISectionElement
{
    private readonly int element;
    private readonly double h, startSpeed, endSpeed;
    private readonly Vec3 first, second, axis, end;
    private readonly RodPoint early, late;

    public RodElement(HermiteCurve curve, int element)
    {
        var (cubic, frames) = (curve.Element(element), curve.Frames!);
        (this.element, h) = (element, cubic.Width);
        (axis, end) = (curve.Nodes[element].Tangent, curve.Nodes[curve.RightOf(element)].Tangent);
        (startSpeed, endSpeed) = curve.Strains is { } strains ? (1 + strains[element].X, 1 + strains[element].Z) : (1, 1);
        first = frames.Directors[element];
        second = axis.Cross(first);
        early = PointAt(cubic, frames, GaussPoint.Pair[0].Xi);
        late = PointAt(cubic, frames, GaussPoint.Pair[1].Xi);
    }

    public Vec3 Strain(int point) => point == 0 ? early.Strain : late.Strain;

    public ElementLoad Work(ReadOnlySpan<Vec3> moments)
    {
        HermiteNode left = default, right = default;
        double bySpin = 0, byTwist = 0, byBubble = 0;
        var byTilt = Vec3.Zero;
        for (int g = 0; g < 2; g++)
        {
            double xi = GaussPoint.Pair[g].Xi;
            ref readonly var point = ref g == 0 ? ref early : ref late;
            var (bySpeed, byBend, byAngle) = point.Work(moments[g]);
            Shape.Slope(xi, h).Scatter(Global(bySpeed), ref left, ref right);
            Shape.Bend(xi, h).Scatter(Global(byBend), ref left, ref right);
            byTilt += bySpeed.Z * point.Speed - point.Speed.Z * bySpeed + byBend.Z * point.Bend - point.Bend.Z * byBend;
            (bySpin, byTwist) = (bySpin + byAngle, byTwist + xi * byAngle + moments[g].Z / h);
            byBubble += 4 * xi * (1 - xi) * byAngle + 4 * (1 - 2 * xi) * moments[g].Z / h;
        }

        var swept = -byTwist / (1 + axis.Dot(end)) * end.Cross(axis);
        return new(
            new(left.Position, startSpeed * left.Tangent + (Global(byTilt) + swept)),
            new(right.Position, endSpeed * right.Tangent + swept),
            bySpin - byTwist,
            byTwist,
            byBubble)
        {
            ByStrains = new(left.Tangent.Dot(axis), 0, right.Tangent.Dot(end)),
        };
    }

    public void Vary(ReadOnlySpan<Vec3> moments, NullSpace space, in AngleRows angles, ref ElementForm form, Span<RowVector> strains)
    {
        var chord = new RowVector(Chord(space, first), Chord(space, second), Chord(space, axis));
        Row x1 = Row.Of(space, element, new(default, first), default), x2 = Row.Of(space, element, new(default, second), default);
        var y = new RowVector(EndTurn(space, first), EndTurn(space, second), EndTurn(space, axis));

        // Tilting the tangents sweeps an area on the unit sphere, which the twist between the nodes gives up.
        var t = Local(end);
        double over = 1 / (1 + t.Z), byTwist = 0;
        Row acrossStart = Row.Sum(t.Y, x1, -t.X, x2), acrossEnd = Row.Sum(t.Y, y.X, -t.X, y.Y);
        var dTwist = Row.Sum(1, angles.Right - angles.Left, -over, acrossStart, -over, acrossEnd);
        Row withFirst = default, withSecond = default;
        Vec3 byStart = default, byEnd = default;
        var ends = new EndRows(in chord, in x1, in x2, in y, startSpeed, endSpeed, space.HasInteriors ? t : null);
        for (int g = 0; g < 2; g++)
        {
            double xi = GaussPoint.Pair[g].Xi;
            ref readonly var point = ref g == 0 ? ref early : ref late;
            var (bySpeed, byBend, byAngle) = point.Work(moments[g]);
            Shape slope = Shape.Slope(xi, h), bend = Shape.Bend(xi, h);
            var dw = Seen(slope, point.Speed, bySpeed, ends, ref withFirst, ref withSecond);
            var da = Seen(bend, point.Bend, byBend, ends, ref withFirst, ref withSecond);
            byStart += slope.T0 * bySpeed + bend.T0 * byBend;
            byEnd += slope.T1 * bySpeed + bend.T1 * byBend;
            var dAngle = Row.Sum(1, angles.Left, xi, dTwist, 4 * xi * (1 - xi), angles.Bubble);
            strains[g] = point.Vary(moments[g], dw, da, dAngle, Row.Sum(1 / h, dTwist, 4 * (1 - 2 * xi) / h, angles.Bubble), ref form);
            byTwist += xi * byAngle + moments[g].Z / h;
        }

        if (space.HasInteriors)
        {
            // u′ = (1 + ε) t has the second variation 2 δε δt.
            form.Add(Row.OfInterior(2 * Vec3.UnitX), Row.Sum(byStart.X, x1, byStart.Y, x2));
            form.Add(Row.OfInterior(2 * Vec3.UnitZ), y.Dot(byEnd));
        }

        double area = byTwist * over;
        var towardEnd = Row.Sum(t.X, x1, t.Y, x2);
        form.Add(x1, Row.Sum(1, withFirst, -2 * area * t.Z, y.Y, 2 * area * t.Y, y.Z) + area * over * t.Y * towardEnd);
        form.Add(x2, Row.Sum(1, withSecond, 2 * area * t.Z, y.X, -2 * area * t.X, y.Z) - area * over * t.X * towardEnd);
        form.Add(acrossEnd, Row.Sum(2 * area * over, towardEnd, area * over, y.Z));
    }

    /// <summary>
    /// The variation of a vector v as the tilting frame sees it, δv − x v_z + z (x·v). The second variation of G·v, which all has the
    /// tilt x for a factor, is added to that factor's partners.
    /// </summary>
    private static RowVector Seen(Shape shape, Vec3 v, Vec3 g, in EndRows ends, ref Row withFirst, ref Row withSecond)
    {
        ref readonly Row x1 = ref ends.X1, x2 = ref ends.X2;
        double first = ends.StartSpeed * shape.T0, last = ends.EndSpeed * shape.T1;
        Row d1 = Row.Sum(shape.P1, ends.Chord.X, first, x1, last, ends.Y.X);
        Row d2 = Row.Sum(shape.P1, ends.Chord.Y, first, x2, last, ends.Y.Y);
        Row d3 = Row.Sum(shape.P1, ends.Chord.Z, last, ends.Y.Z), tilted = Row.Sum(v.X, x1, v.Y, x2);
        if (ends.Stretching is { } end)
        {
            d1 += Row.OfInterior(new(0, 0, shape.T1 * end.X));
            d2 += Row.OfInterior(new(0, 0, shape.T1 * end.Y));
            d3 += Row.OfInterior(new(shape.T0, 0, shape.T1 * end.Z));
        }

        var along = Row.Sum(2, d3, 1, tilted);
        withFirst += Row.Sum(-g.X, along, 2 * g.Z, d1, -g.Z * v.Z, x1);
        withSecond += Row.Sum(-g.Y, along, 2 * g.Z, d2, -g.Z * v.Z, x2);
        return new(Row.Sum(1, d1, -v.Z, x1), Row.Sum(1, d2, -v.Z, x2), d3 + tilted);
    }

    private RodPoint PointAt(in Cubic cubic, Frames frames, double xi) => new(
        Local(cubic.Tangent(xi)),
        Local(cubic.Bend(xi)),
        frames.Angle(element, xi),
        (frames.Twists[element] + 4 * frames.Bubbles[element] * (1 - 2 * xi)) / h);

    private Row Chord(NullSpace space, Vec3 direction) => Row.Of(space, element, new(-direction, default), new(direction, default));

    private Row EndTurn(NullSpace space, Vec3 direction) => Row.Of(space, element, default, new(default, direction));

    private Vec3 Local(Vec3 v) => new(v.Dot(first), v.Dot(second), v.Dot(axis));

    private Vec3 Global(Vec3 v) => v.X * first + v.Y * second + v.Z * axis;

    /// <summary>The variations of the chord and of the two unit tangents; and the last tangent itself if the element stretches.</summary>
    private readonly ref struct EndRows(
        ref readonly RowVector chord, ref readonly Row x1, ref readonly Row x2, ref readonly RowVector y,
        double start, double end, Vec3? tangent)
    {
        public readonly ref readonly RowVector Chord = ref chord, Y = ref y;
        public readonly ref readonly Row X1 = ref x1, X2 = ref x2;
        public readonly double StartSpeed = start, EndSpeed = end;
        public readonly Vec3? Stretching = tangent;
    }
}
