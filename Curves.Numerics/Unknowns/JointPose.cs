namespace Curves.Numerics;

/// <summary>A joint at some curves, as a small rigid body that carries its points.</summary>
/// <remarks>A twist has six entries for each point: its move, in units of a length, and its rotation vector.</remarks>
internal sealed class JointPose
{
    /// <summary>The sine of the angle below which two directions of a joint are taken for one.</summary>
    public const double Parallel = 1e-3;

    private readonly Tie tie;
    private readonly double unit;
    private readonly Vec3 axis;

    /// <summary>Where the body has each point's arm and tangent.</summary>
    private readonly Vec3[] arms, tangents;

    public JointPose(Tie tie, IReadOnlyList<HermiteCurve> curves, double unit)
    {
        var points = tie.Points;
        (this.tie, this.unit, arms, tangents) = (tie, unit, new Vec3[points.Length], new Vec3[points.Length]);
        var now = Array.ConvertAll(points, point => At(point, curves[point.Member]));
        var turn = BodyTurn(now);
        (axis, Mismatch) = (turn.Of(tie.Axis), new double[6 * points.Length]);
        for (int i = 0; i < points.Length; i++)
        {
            var rotation = tie.Kind == JointKind.Ball ? default : tie.Kind == JointKind.Pivot ? OffAxis(points[i], now[i]) : OffBody(
                points[i], now[i], turn);
            (arms[i], tangents[i]) = (turn.Of(points[i].Arm), now[i].Tangent.RotatedBy(-rotation));
            Set(Mismatch, i, (now[i].Arm - now[0].Arm - arms[i]) / unit, rotation);
        }
    }

    /// <summary>The twist by which the points are off the body.</summary>
    public double[] Mismatch { get; }

    /// <summary>The twists that keep the joint: the body's moves, its rotations, a pivot's turns, and what is free besides.</summary>
    public LeastSquares Freedoms => field ??= new(FreeTwists());

    public static void Set(Span<double> twist, int point, Vec3 move, Vec3 rotation)
    {
        (twist[6 * point], twist[6 * point + 1], twist[6 * point + 2]) = move;
        (twist[6 * point + 3], twist[6 * point + 4], twist[6 * point + 5]) = rotation;
    }

    public static Vec3 Part(ReadOnlySpan<double> entries, int first) => new(entries[first], entries[first + 1], entries[first + 2]);

    /// <summary>
    /// Adds the work of the joint's wrenches on what the body does at second order beyond each node's own way of moving.
    /// </summary>
    /// <param name="form">The form to add to.</param>
    /// <param name="twists">The twist of each of its unknowns.</param>
    /// <param name="wrenches">The force times the unit and the moment on each point.</param>
    public void AddCurvature(double[,] form, double[][] twists, ReadOnlySpan<double> wrenches)
    {
        double[][] shares = tie.Kind == JointKind.Ball ? [] : Array.ConvertAll(twists, twist => Freedoms.Coefficients(twist));
        for (int i = 0; i < tangents.Length; i++)
        {
            Vec3 force = Part(wrenches, 6 * i) / unit, moment = Part(wrenches, 6 * i + 3);
            double Swivel(double[] share) => tie.Kind == JointKind.Pivot && i > 0 ? share[5 + i] : 0;
            for (int a = 0; a < shares.Length; a++)
            {
                Vec3 turn = Part(shares[a], 3), own = turn + Swivel(shares[a]) * axis;
                Vec3 byOwn = -own.Dot(tangents[i]) * tangents[i].Cross(moment);
                Vec3 byBody = arms[i].Cross(force.Cross(turn)) + Swivel(shares[a]) * axis.Cross(moment);
                for (int b = 0; b < shares.Length; b++)
                {
                    double half = 0.5 * ((byOwn + byBody).Dot(Part(shares[b], 3)) + Swivel(shares[b]) * byOwn.Dot(axis));
                    form[a, b] += half;
                    form[b, a] += half;
                }
            }
        }
    }

    /// <summary>A point as it is now, with its position for its arm.</summary>
    private static TiedPoint At(TiedPoint point, HermiteCurve curve)
    {
        int node = curve.NodeNear(point.Fraction);
        var (position, tangent) = curve.Nodes[node];
        return point with { Arm = position, Tangent = tangent, Director = point.Director is null ? null : curve.Frames!.Directors[node] };
    }

    private static Vec3 OffBody(TiedPoint rest, TiedPoint now, Turning turn)
    {
        var tangent = turn.Of(rest.Tangent);
        double spin = rest.Director is { } director
            ? Frames.Angle(Frames.Carried(turn.Of(director), tangent, now.Tangent), now.Director!.Value, now.Tangent)
            : 0;
        return Frames.Turn(tangent, now.Tangent) + spin * now.Tangent;
    }

    /// <summary>A wire has no section, so only its angle to the axis counts.</summary>
    private Vec3 OffAxis(TiedPoint rest, TiedPoint now)
    {
        if (rest.Director is { } director)
        {
            return Frames.Turn(axis, new Turning(rest.Tangent, director, now.Tangent, now.Director!.Value).Of(tie.Axis));
        }

        var across = axis.Cross(now.Tangent);
        return across == default ? default : (axis.AngleTo(now.Tangent) - tie.Axis.AngleTo(rest.Tangent)) / across.Norm * across;
    }

    /// <summary>A rod's section tells how the body has turned. Otherwise two of its directions do, or the only one.</summary>
    private Turning BodyTurn(TiedPoint[] now)
    {
        var points = tie.Points;
        if (Array.FindIndex(points, point => point.Director is not null) is >= 0 and var rod)
        {
            return new(points[rod].Tangent, points[rod].Director!.Value, now[rod].Tangent, now[rod].Director!.Value);
        }

        var (first, sine) = (points[0].Tangent, 0.5 * Parallel);
        var second = (Sketched: first.Perpendiculars().First, Now: now[0].Tangent.Perpendiculars().First);
        for (int i = 1; i < points.Length && tie.Kind != JointKind.Ball; i++)
        {
            ReadOnlySpan<(Vec3 Sketched, Vec3 Now)> pairs = [(points[i].Tangent, now[i].Tangent), (points[i].Arm, now[i].Arm - now[0].Arm)];
            foreach (var pair in pairs)
            {
                (second, sine) = first.Cross(pair.Sketched.Normalized()).Norm is var own && own > sine ? (pair, own) : (second, sine);
            }
        }

        return new(first, second.Sketched, now[0].Tangent, second.Now);
    }

    private List<double[]> FreeTwists()
    {
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        List<double[]> twists = [];
        Array.ForEach(axes, way => Add(0, arms.Length, way, default));
        Array.ForEach(tie.Kind == JointKind.Ball ? [] : axes, way => Add(0, arms.Length, default, way));
        for (int i = 1; i < arms.Length && tie.Kind == JointKind.Pivot; i++)
        {
            Add(i, i + 1, default, axis);
        }

        for (int i = 0; i < arms.Length; i++)
        {
            foreach (var way in tie.Kind == JointKind.Ball ? axes : tie.Points[i].Director is null ? [tangents[i]] : [])
            {
                Add(i, i + 1, default, way);
            }
        }

        return twists;

        void Add(int first, int end, Vec3 move, Vec3 rotation)
        {
            twists.Add(new double[6 * arms.Length]);
            for (int i = first; i < end; i++)
            {
                Set(twists[^1], i, end - first > 1 ? move + rotation.Cross(arms[i]) / unit : default, rotation);
            }
        }
    }

    /// <summary>The rotation that takes a unit vector, and the side of it that another is on, to others.</summary>
    private readonly struct Turning(Vec3 first, Vec3 second, Vec3 firstNow, Vec3 secondNow)
    {
        private readonly Vec3 side = second.Across(first).Normalized(), sideNow = secondNow.Across(firstNow).Normalized();

        public Vec3 Of(Vec3 vector) =>
            vector.Dot(first) * firstNow + vector.Dot(side) * sideNow + vector.Dot(first.Cross(side)) * firstNow.Cross(sideNow);
    }
}
