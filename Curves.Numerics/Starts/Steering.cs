using LanguageExt;
using MathNet.Numerics.Random;

namespace Curves.Numerics;

/// <summary>Displaces a path: at random if asked, and then so that it passes through its held points in their directions.</summary>
internal sealed class Steering(ConstraintSet constraints, bool closed, double length)
{
    private const int Dense = 1024, Waves = 6;
    private readonly HeldPoint[] held = [.. Holds.Of(constraints).OrderBy(point => point.At)];

    public bool HasTautSpan => HeldSpan.Of(constraints, closed).Exists(span => span.IsTaut(length));

    /// <summary>The path itself if it needs no displacement.</summary>
    public Fin<ReferenceCurve> Steer(ReferenceCurve path, double perturbation, int seed)
    {
        bool straighten = HasTautSpan && Math.Abs(path.Length - length) > 1e-10 * length;
        return Arrives(path) && perturbation == 0 && !straighten
            ? path
            : Retraced(path, ThroughHolds(path, perturbation > 0 ? Perturbed(path, perturbation, seed) : path.At));
    }

    /// <summary>
    /// Free in space and held at one point or none, a curve takes its length by scaling, which keeps its shape. Any other is left as it is.
    /// </summary>
    public ReferenceCurve Scaled(ReferenceCurve path)
    {
        if (constraints.Surface is not null || held.Length > 1 || Math.Abs(path.Length - length) <= 1e-10 * length)
        {
            return path;
        }

        var centre = held is [var point]
            ? path.At(point.At).Position
            : path.Sample(64).Skip(closed ? 1 : 0).Aggregate((sum, next) => sum + next) / (closed ? 64 : 65);
        return path.Scaled(length, centre);
    }

    /// <summary>A curve moved to the held points on its own nodes, with its sections.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="transport">How a held point's move is passed along the curve; null to keep its direction in space.</param>
    public HermiteCurve Displaced(HermiteCurve curve, ParallelTransport? transport = null)
    {
        const double Step = 1e-6;
        var path = ReferenceCurve.Along(curve);
        if (Arrives(path))
        {
            return curve;
        }

        var moved = ThroughHolds(path, path.At, transport, stretches: curve.Stretches);
        Vec3 Shift(double x) => moved(x) - path.At(x).Position;
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            double x = curve.Partition.Points[j] / curve.Length, before = Math.Max(0, x - Step), after = Math.Min(1, x + Step);
            nodes[j] = curve.Nodes[j] + new HermiteNode(Shift(x), (Shift(after) - Shift(before)) / ((after - before) * curve.Length));
        }

        return curve.WithNodes(nodes);
    }

    private static HermiteNode Miss(HermiteNode node, HeldPoint point) =>
        new(point.Place(node.Position) - node.Position, point.Tangent is { } tangent ? tangent - node.Tangent : default);

    public bool Arrives(ReferenceCurve path) => Array.TrueForAll(
        held, point => Miss(path.At(point.At), point) is var miss && miss.Position.Norm <= 1e-9 * length && miss.Tangent.Norm <= 1e-9);

    /// <summary>
    /// A few waves with random amplitudes that fall with their frequency, scaled so that the largest displacement is the given size.
    /// </summary>
    private Func<double, HermiteNode> Perturbed(ReferenceCurve path, double size, int seed)
    {
        var random = new MersenneTwister(seed, threadSafe: false);
        Vec3 Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        (double Pitch, Vec3 Cos, Vec3 Sin)[] waves =
            [.. Enumerable.Range(1, Waves).Select(k => ((closed ? 2 : 1) * Math.PI * k, Draw() / k, Draw() / k))];
        HermiteNode Field(double x) => waves.Aggregate(default(HermiteNode), (sum, wave) => sum + new HermiteNode(
            Math.Cos(wave.Pitch * x) * wave.Cos + Math.Sin(wave.Pitch * x) * wave.Sin,
            (wave.Pitch / path.Length) * (Math.Cos(wave.Pitch * x) * wave.Sin - Math.Sin(wave.Pitch * x) * wave.Cos)));
        double factor = size / Enumerable.Range(0, 129).Max(i => Field(i / 128.0).Position.Norm);
        return x => path.At(x) + factor * Field(x);
    }

    /// <summary>Spreads each held point's miss smoothly over the spans beside it. A free end goes along with the last held point.</summary>
    private Func<double, Vec3> ThroughHolds(
        ReferenceCurve path, Func<double, HermiteNode> at, ParallelTransport? transport = null, bool stretches = false)
    {
        if (held.Length == 0)
        {
            return x => at(x).Position;
        }

        var misses = held.ToDictionary(point => point.Setting, point => Miss(at(point.At), point));
        var spans = HeldSpan.Of(constraints, closed);
        double afterStart = Reach(path, 0), beforeEnd = Reach(path, 1);
        return x =>
        {
            var position = at(x).Position;
            double along = closed && x < held[0].At ? x + 1 : x;
            if (spans.Find(span => along >= span.From.At && along <= span.To.At) is not { } span)
            {
                var last = x < held[0].At ? held[0] : held[^1];
                return position + Move(last, x) + Turn(last, misses[last.Setting].Tangent, x - last.At, 1);
            }

            double part = (along - span.From.At) / span.Fraction;
            var (from, to) = (misses[span.From.Setting], misses[span.To.Setting]);
            var drift = (to.Position - from.Position) / (span.Fraction * path.Length);
            return !stretches && span.IsTaut(length)
                ? span.From.Position.GetValueOrDefault() + part * span.Chord
                : position + (1 - part) * Move(span.From, x) + part * Move(span.To, x)
                    + Turn(span.From, from.Tangent - drift, along - span.From.At, span.Fraction)
                    + Turn(span.To, to.Tangent - drift, along - span.To.At, span.Fraction);
        };

        Vec3 Move(HeldPoint point, double x) =>
            transport?.Carried(misses[point.Setting].Position, point.At, x) ?? misses[point.Setting].Position;

        // Changes the direction at a clamp, and fades out. A reversal swings wide, as it would otherwise be a cusp.
        Vec3 Turn(HeldPoint point, Vec3 change, double offset, double reach)
        {
            if (point.Tangent is not { } tangent)
            {
                return default;
            }

            reach = Math.Min(reach, point.At == 0 ? afterStart : point.At == 1 ? beforeEnd : 1);
            double rest = Math.Max(0, 1 - Math.Abs(offset) / reach), reversal = Math.Max(0, change.Dot(tangent) - 1.3);
            var side = constraints.Surface?.NormalAt(point.Position.GetValueOrDefault()).Cross(tangent)
                ?? (change.Across(tangent) is { Norm: > 1e-3 } across ? across.Normalized() : tangent.Perpendiculars().First);
            side = side.Dot(change) * offset > 0 ? -side : side;
            return offset * path.Length * rest * rest * rest * (change + 6 * reversal * (offset / reach) * side);
        }
    }

    /// <summary>
    /// The fraction from an end over which a clamp's turn fades out. Beyond half a coil it would push the next ones aside.
    /// </summary>
    private static double Reach(ReferenceCurve path, double end)
    {
        double reach = 1;
        while (Math.Abs(path.TurningTo(Math.Abs(end - reach)) - path.TurningTo(end)) > Math.PI && reach > Stations.Closest)
        {
            reach /= 2;
        }

        return reach;
    }

    /// <summary>Lays the displaced path on the surface, span by span, so that held points keep their fractions of the length.</summary>
    private Fin<ReferenceCurve> Retraced(ReferenceCurve original, Func<double, Vec3> displaced)
    {
        double[] marks = [.. held.Select(point => point.At).Append(0).Append(1).Distinct().Order()];
        double density = Math.Max(Dense, Math.Max(5 * original.Turning, 2 * Resolution.ForWaves(original)));
        var spans = new HermiteCurve[marks.Length - 1];
        for (int i = 0; i < spans.Length; i++)
        {
            var (from, to) = (marks[i], marks[i + 1]);
            int count = 8 + (int)(density * (to - from));
            var samples = Enumerable.Range(0, count + 1).Select(k => displaced(double.Lerp(from, to, (double)k / count)));
            if (Polylines.Draped(constraints.Surface, [.. samples], length).Case is not List<Vec3> { Count: > 1 } points)
            {
                return CurveError.BadInput("curve", $"The sketch is lost between two of its held points.", $"Sketch the way between them.");
            }

            spans[i] = Polylines.Smoothed(points, closed: false);
        }

        return new ReferenceCurve(new SpannedPath(spans, new(marks)), closed) { IsExact = false };
    }
}
