namespace Curves.Numerics;

/// <summary>
/// Gives a fitted centreline its sections: those of the sketch or of a guide, carried along, and then turned as the ends ask.
/// </summary>
/// <param name="Problem">The problem.</param>
/// <param name="Sketch">The sketch as it was given, at the curve's length.</param>
/// <param name="IsClosed">Whether it is a loop.</param>
/// <param name="Saved">The sketch itself, if it is a rod with sections of its own.</param>
internal sealed record Framing(Problem Problem, Track Sketch, bool IsClosed, HermiteCurve? Saved)
{
    /// <summary>Enough elements to carry a director along a sketch to about twelve digits.</summary>
    private const int Dense = 768;

    /// <summary>The sine of the least angle between a director and its tangent.</summary>
    private const double LeastAngle = 1e-6;

    private Rod Rod => Problem.Energy.Rod!;

    public static Framing Of(Problem problem, Sketch sketch, Track traced, double length)
    {
        double factor = length / traced.Length;
        var origin = traced.At(0).Position;
        var scaled = traced with
        {
            Length = length,
            At = x => traced.At(x) is var node ? node with { Position = origin + factor * (node.Position - origin) } : node,
        };
        return new(problem, scaled, sketch.IsClosed, (sketch as ExactSketch)?.Curve is { HasSection: true } saved ? saved : null);
    }

    /// <summary>A director that lies along its tangent says nothing.</summary>
    public IEnumerable<CurveError> Check()
    {
        var (start, end) = (Problem.Constraints.Start, Problem.Constraints.End);
        (string Setting, Vec3? Director, Vec3? Tangent)[] given =
        [
            ("rod.director", Rod.Director, Sketch.At(0).Tangent),
            ("ends.start.director", start.Director, start.Tangent),
            ("ends.end.director", end.Director, end.Tangent),
        ];
        return given.Where(one => one is { Director: { } director, Tangent: { } tangent } && !IsAcross(director, tangent.Normalized()))
            .Select(one => CurveError.BadInput(
                one.Setting,
                $"The director {one.Director} has no part across the tangent {one.Tangent}.",
                $"Give a direction across the rod."));
    }

    /// <summary>An energy whose rest shapes know the sketch.</summary>
    public Energy Resting(Energy energy)
    {
        return energy with
        {
            Rod = Rod with { Rest = Known(Rod.Rest) },
            Segments = [.. energy.Segments.Select(part => part with { Rest = part.Rest is { } rest ? Known(rest) : null })],
        };

        RestShape Known(RestShape rest) => rest.IsSketch ? rest with { Sketched = On } : rest;
    }

    public HermiteCurve Applied(HermiteCurve fitted, HermiteCurve? guide)
    {
        if (Rod.LiesFlat)
        {
            return Laths.Shown(Problem, fitted);
        }

        var earlier = guide is { HasSection: true } ? guide : Saved;
        var source = earlier is null ? On(fitted.Partition) : Stretched(earlier, fitted.Partition);
        var rod = source.WithNodes([.. fitted.Nodes.AsSpan()]).WithPartition(fitted.Partition);
        return IsClosed ? Linked(rod, earlier) : TurnedAtEnds(rod, earlier is null ? source : On(fitted.Partition));
    }

    /// <summary>A rod on the same fractions of its own length as a partition has.</summary>
    private static HermiteCurve Stretched(HermiteCurve rod, Partition partition) =>
        rod.Partition == partition ? rod : rod.Resampled(partition.ScaledTo(rod.Length));

    private static HermiteCurve Spun(HermiteCurve rod, double atStart, double atEnd)
    {
        if (atStart == 0 && atEnd == 0)
        {
            return rod;
        }

        var angles = rod.Partition.Points.Select(s => double.Lerp(atStart, atEnd, s / rod.Length));
        return rod with { Frames = rod.Frames!.SpunBy(rod.Nodes.AsSpan(), [.. angles]) };
    }

    private static bool IsAcross(Vec3 director, Vec3 tangent) => director.Across(tangent).Norm > LeastAngle * director.Norm;

    /// <summary>The sketch on a mesh, with no twist but the rest twist.</summary>
    private HermiteCurve On(Partition partition)
    {
        if (Saved is not null)
        {
            return Stretched(Saved, partition);
        }

        var curve = Sketch.Interpolant(partition.ScaledTo(Sketch.Length), IsClosed, exact: true);
        if (Rod.LiesFlat)
        {
            return Laths.Shown(Problem, curve);
        }

        var sections = new Sections(Problem.Energy, curve.Length);
        var director = Rod.Director ?? Problem.Constraints.Start.Director ?? curve.Nodes[0].Tangent.Perpendiculars().First;
        director = IsAcross(director, curve.Nodes[0].Tangent) ? director : curve.Nodes[0].Tangent.Perpendiculars().First;
        return curve with { Frames = Winding.Untwisted(curve, director, s => sections.RestAt(s).Twist.At(s)) };
    }

    private HermiteCurve TurnedAtEnds(HermiteCurve rod, HermiteCurve drawn)
    {
        var (start, end, frames) = (Problem.Constraints.Start, Problem.Constraints.End, rod.Frames!);
        double? atStart = start.HoldsSection ? Missing(start, 0, frames.Turned.Start) : null;
        double? atEnd = end.HoldsSection ? Missing(end, ^1, frames.Turned.End) : null;
        var turned = Spun(rod, atStart ?? atEnd ?? 0, atEnd ?? atStart ?? 0);
        double startTurn = atStart is null ? frames.Turned.Start : start.Turn ?? frames.Turned.Start;
        double endTurn = atEnd is null ? frames.Turned.End : end.Turn ?? frames.Turned.End;
        return turned with { Frames = turned.Frames! with { Turned = (startTurn, endTurn) } };

        // The angle to the asked director, with the whole turns that the end has yet to make.
        double Missing(Support support, Index node, double made)
        {
            var tangent = rod.Nodes[node].Tangent;
            var first = support.Director ?? Drawn(node, tangent, drawn) ?? Frames.Spun(frames.Directors[node], tangent, -made);
            double asked = support.Turn ?? made;
            return Frames.Angle(frames.Directors[node], Frames.Spun(first.Across(tangent), tangent, asked), tangent, asked - made);
        }
    }

    /// <summary>The sketch's director at an end, carried to the held tangent; null if that is its very opposite.</summary>
    private Vec3? Drawn(Index node, Vec3 tangent, HermiteCurve coarse)
    {
        var sketch = Saved ?? (node.IsFromEnd ? On(Partition.Uniform(Sketch.Length, Dense)) : coarse);
        var (own, frames) = (sketch.Nodes[node].Tangent.Normalized(), sketch.Frames!);
        var director = Frames.Spun(frames.Directors[node], own, -(node.IsFromEnd ? frames.Turned.End : frames.Turned.Start));
        return 1 + own.Dot(tangent) > LeastAngle ? Frames.Carried(director, own, tangent) : null;
    }

    /// <summary>The fraction of a link is the angle at the seam, which is exact; twist and writhe need only tell the whole turns.</summary>
    private HermiteCurve Linked(HermiteCurve rod, HermiteCurve? earlier)
    {
        double present = LinkOf(rod), asked = Rod.Link ?? (earlier is null ? Math.Round(present) : LinkOf(earlier));
        var turned = Spun(rod, 0, Math.Tau * (asked - present));
        return turned with { Frames = turned.Frames! with { Turned = default } };

        static double LinkOf(HermiteCurve loop) => Frames.Angle(
            loop.Frames!.Directors[0],
            loop.Frames.DirectorAt(loop, loop.Elements - 1, 1),
            loop.Nodes[0].Tangent.Normalized(),
            Math.Tau * (Winding.Twist(loop) + Winding.Writhe(loop))) / Math.Tau;
    }
}
