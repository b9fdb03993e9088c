namespace Curves.Numerics;

/// <summary>The sections along the reference curve, and how far the ends or a loop's link turn a first curve from them.</summary>
internal sealed class Framing
{
    /// <summary>The sine of the least angle between a director and its tangent.</summary>
    private const double LeastAngle = 1e-6;

    /// <summary>Enough elements to integrate a rest twist that varies.</summary>
    private const int ForTwist = 768;

    private readonly Problem problem;
    private readonly ReferenceCurve sketch;
    private readonly HermiteCurve? saved;
    private readonly Lazy<HermiteCurve> drawn;

    /// <param name="problem">A rod's problem, with its supports placed.</param>
    /// <param name="sketch">The reference curve.</param>
    /// <param name="length">The rod's length, along which its rest twist adds up.</param>
    /// <param name="saved">The sketch itself, if it is a rod with sections of its own.</param>
    public Framing(Problem problem, ReferenceCurve sketch, double length, HermiteCurve? saved)
    {
        (this.problem, this.sketch, this.saved) = (problem, sketch, saved);
        drawn = new(() => saved ?? Carried(length));
    }

    /// <summary>The reference curve with its sections, finely divided.</summary>
    public HermiteCurve Drawn => drawn.Value;

    private Rod Rod => problem.Energy.Rod!;

    public static HermiteCurve? SavedRod(Sketch sketch) => sketch is ExactSketch { Curve.HasSection: true } exact ? exact.Curve : null;

    /// <summary>A rod with its sections turned, by an angle at each point of its partition.</summary>
    public static HermiteCurve Spun(HermiteCurve rod, double[] angles)
    {
        if (Vectors.LargestMagnitude(angles) == 0)
        {
            return rod;
        }

        var frames = rod.Frames!.SpunBy(rod.Nodes.AsSpan(), angles);
        return rod with { Frames = frames with { Turned = rod.Frames.Turned } };
    }

    /// <summary>A director that lies along its tangent says nothing.</summary>
    public IEnumerable<CurveError> Check()
    {
        var (start, end) = (problem.Constraints.Start, problem.Constraints.End);
        (string Setting, Vec3? Director, Vec3? Tangent)[] given =
        [
            ("rod.director", Rod.Director, sketch.At(0).Tangent),
            ("ends.start.director", start.Director, start.Tangent),
            ("ends.end.director", end.Director, end.Tangent),
        ];
        return given.Where(one => one is { Director: { } director, Tangent: { } tangent } && !IsAcross(director, tangent.Normalized()))
            .Select(one => CurveError.BadInput(
                one.Setting,
                $"The director {one.Director} has no part across the tangent {one.Tangent}.",
                $"Give a direction across the rod."));
    }

    /// <summary>A centreline with the sections that a guide, or else the sketch, has at the same fractions. A lath needs none.</summary>
    public HermiteCurve Sampled(HermiteCurve curve, HermiteCurve? guide)
    {
        if (Rod.LiesFlat)
        {
            return curve.Centreline;
        }

        var source = guide is { HasSection: true } ? guide : Drawn;
        source = source.Partition == curve.Partition ? source : source.Resampled(curve.Partition.ScaledTo(source.Length));
        return source.WithNodes([.. curve.Nodes.AsSpan()]).WithPartition(curve.Partition);
    }

    /// <summary>The angles by which a rod's sections have yet to turn. They run evenly between the supports that hold one.</summary>
    public double[] Missing(HermiteCurve rod, HermiteCurve? guide)
    {
        var (start, end, made) = (problem.Constraints.Start, problem.Constraints.End, rod.Frames!.Turned);
        var pins = problem.Constraints.Pins.Where(pin => pin.HoldsSection).OrderBy(pin => pin.Fraction);
        List<(double At, double Angle)> held = [.. pins.Select(pin => (pin.Fraction, MissingAt(rod, pin, isFirst: guide is null)))];
        if (rod.IsClosed)
        {
            double present = LinkOf(rod);
            var earlier = guide is { HasSection: true } ? guide : saved;
            double round = Math.Tau * ((Rod.Link ?? (earlier is null ? Math.Round(present) : LinkOf(earlier))) - present);
            return held.Count == 0
                ? Between(rod, [(0, 0), (1, round)])
                : Between(rod, [(held[^1].At - 1, held[^1].Angle - round), .. held, (held[0].At + 1, held[0].Angle + round)]);
        }

        held.InsertRange(0, start.HoldsSection ? [(0, MissingAt(rod, 0, start, made.Start))] : []);
        held.AddRange(end.HoldsSection ? [(1, MissingAt(rod, ^1, end, made.End))] : []);
        return Between(rod, held.Count == 0 ? [(0, 0)] : held);
    }

    /// <summary>A rod that has been spun as its ends ask, with their turns on record.</summary>
    public HermiteCurve Recorded(HermiteCurve rod)
    {
        var (start, end, made) = (problem.Constraints.Start, problem.Constraints.End, rod.Frames!.Turned);
        var turned = rod.IsClosed ? default : (start.Spin ?? made.Start, end.Spin ?? made.End);
        return rod with { Frames = rod.Frames with { Turned = turned } };
    }

    /// <summary>The sketch's director at an end before any turn, carried to a tangent; null if that is its very opposite.</summary>
    public Vec3? DirectorAt(Index node, Vec3 tangent)
    {
        var (own, frames) = (Drawn.Nodes[node].Tangent.Normalized(), Drawn.Frames!);
        var director = Frames.Spun(frames.Directors[node], own, -(node.IsFromEnd ? frames.Turned.End : frames.Turned.Start));
        var rotation = (node.IsFromEnd ? problem.Constraints.End : problem.Constraints.Start).Rotation;
        if (rotation is { } turn && own.RotatedBy(turn).AngleTo(tangent) < HeldPoint.Alike)
        {
            return Frames.Spun(director.RotatedBy(turn).Across(tangent).Normalized(), tangent, -turn.Dot(tangent));
        }

        return 1 + own.Dot(tangent) > LeastAngle ? Frames.Carried(director, own, tangent) : null;
    }

    /// <summary>The broken line through some angles at each point of a rod, which is level beyond the outermost.</summary>
    private static double[] Between(HermiteCurve rod, List<(double At, double Angle)> known) =>
    [
        .. rod.Partition.Points.Select(s =>
        {
            int next = known.FindIndex(each => each.At > s / rod.Length);
            var (before, after) = next < 0 ? (known[^1], known[^1]) : (known[Math.Max(0, next - 1)], known[next]);
            return before == after
                ? before.Angle
                : double.Lerp(before.Angle, after.Angle, (s / rod.Length - before.At) / (after.At - before.At));
        }),
    ];

    private static bool IsAcross(Vec3 director, Vec3 tangent) => director.Across(tangent).Norm > LeastAngle * director.Norm;

    /// <summary>The fraction of a link is the angle at the seam, which is exact; twist and writhe need only tell the whole turns.</summary>
    private static double LinkOf(HermiteCurve loop) =>
        SeamAngle(loop, Math.Tau * (Winding.Twist(loop) + Winding.Writhe(loop))) / Math.Tau;

    private static double SeamAngle(HermiteCurve loop, double guess) => Frames.Angle(
        loop.Frames!.Directors[0], loop.Frames.DirectorAt(loop, loop.Elements - 1, 1), loop.Nodes[0].Tangent.Normalized(), guess);

    /// <summary>The angle to the asked director, with the whole turns that the end has yet to make.</summary>
    private double MissingAt(HermiteCurve rod, Index node, Support support, double made)
    {
        Vec3 tangent = rod.Nodes[node].Tangent, present = rod.Frames!.Directors[node];
        var first = support.Director ?? DirectorAt(node, tangent) ?? Frames.Spun(present, tangent, -made);
        double asked = support.Spin ?? made;
        return Frames.Angle(present, Frames.Spun(first.Across(tangent), tangent, asked), tangent, asked - made);
    }

    /// <summary>The same at a pin. Only a first curve has all of the whole turns of the pin's rotation still to make.</summary>
    private double MissingAt(HermiteCurve rod, Pin pin, bool isFirst)
    {
        int node = rod.NodeNear(pin.Fraction);
        var (element, xi) = Drawn.Locate(pin.Fraction * Drawn.Length);
        Vec3 rotation = pin.Rotation ?? default, tangent = rod.Nodes[node].Tangent;
        var drawnTangent = Drawn.Element(element).Tangent(xi).Normalized().RotatedBy(rotation);
        var asked = Frames.Carried(Drawn.Frames!.DirectorAt(Drawn, element, xi).RotatedBy(rotation), drawnTangent, tangent);
        return Frames.Angle(rod.Frames!.Directors[node], asked, tangent, isFirst ? rotation.Dot(tangent) : 0);
    }

    /// <summary>The first director, carried along the sketch with no twist but the rest twist.</summary>
    private HermiteCurve Carried(double length)
    {
        var curve = sketch.Dense();
        if (!Sections.IsConstant(problem.Energy))
        {
            var even = EvenMesh.Of(problem, curve.Length, ForTwist);
            curve = sketch.Interpolant(Overlay.Union(curve.Partition, even));
        }

        var tangent = curve.Nodes[0].Tangent;
        var director = Rod.Director ?? problem.Constraints.Start.Director ?? default;
        director = IsAcross(director, tangent) ? director : tangent.Perpendiculars().First;
        var sections = new Sections(problem.Energy, length);
        double scale = length / curve.Length;
        curve = curve with { Frames = Winding.Untwisted(curve, director, s => scale * sections.RestAt(scale * s).Twist.At(scale * s)) };

        // A formed ring is made with the least twist that lets its sections meet, so that twist is part of its rest shape.
        return curve.IsClosed && Rod is { Rest.IsSketch: true, Link: null }
            ? Spun(curve, Between(curve, [(0, 0), (1, -SeamAngle(curve, 0))]))
            : curve;
    }
}
