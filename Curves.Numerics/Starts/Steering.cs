using LanguageExt;
using MathNet.Numerics.Random;

namespace Curves.Numerics;

/// <summary>Displaces a track: at random if asked, and then so that it passes through its held points in their directions.</summary>
internal sealed class Steering(ConstraintSet constraints, bool closed, double length)
{
    private const int Dense = 1024, Waves = 6;
    private readonly HeldPoint[] held = [.. Holds.Of(constraints).OrderBy(point => point.At)];

    /// <summary>The track itself if it needs no displacement.</summary>
    public Fin<Track> Steer(Track track, double perturbation, int seed)
    {
        bool straighten = HeldSpan.Of(constraints, closed).Exists(span => span.IsTaut(length))
            && Math.Abs(track.Length - length) > 1e-10 * length;
        return Arrives(track) && perturbation == 0 && !straighten
            ? track
            : Retraced(ThroughHolds(perturbation > 0 ? Perturbed(track, perturbation, seed) : track));
    }

    /// <summary>
    /// Free in space and held at one point or none, a curve takes its length by scaling, which keeps its shape. Any other is left as it is.
    /// </summary>
    public Track Scaled(Track track)
    {
        if (constraints.Surface is not null || held.Length > 1 || Math.Abs(track.Length - length) <= 1e-10 * length)
        {
            return track;
        }

        var centre = held is [var point]
            ? track.At(point.At).Position
            : track.Sample(64).Skip(closed ? 1 : 0).Aggregate((sum, next) => sum + next) / (closed ? 64 : 65);
        double factor = length / track.Length;
        HermiteNode Scale(HermiteNode node) => node with { Position = centre + factor * (node.Position - centre) };
        return track with { Length = length, At = fraction => Scale(track.At(fraction)) };
    }

    /// <summary>A curve moved to the held points on its own nodes, so that it keeps detail that is finer than a track's.</summary>
    public HermiteCurve Displaced(HermiteCurve curve)
    {
        const double Step = 1e-6;
        var track = Track.Along(curve, exact: true);
        if (Arrives(track))
        {
            return curve;
        }

        var path = ThroughHolds(track);
        Vec3 Shift(double x) => path(x) - track.At(x).Position;
        var nodes = new HermiteNode[curve.Nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            double x = curve.Partition.Points[j] / curve.Length, before = Math.Max(0, x - Step), after = Math.Min(1, x + Step);
            nodes[j] = curve.Nodes[j] + new HermiteNode(Shift(x), (Shift(after) - Shift(before)) / ((after - before) * curve.Length));
        }

        return new(curve.Partition, nodes);
    }

    private static HermiteNode Miss(HermiteNode node, HeldPoint point) =>
        new(point.Place(node.Position) - node.Position, point.Tangent is { } tangent ? tangent - node.Tangent : default);

    private bool Arrives(Track track) => Array.TrueForAll(
        held, point => Miss(track.At(point.At), point) is var miss && miss.Position.Norm <= 1e-9 * length && miss.Tangent.Norm <= 1e-9);

    /// <summary>
    /// A few waves with random amplitudes that fall with their frequency, scaled so that the largest displacement is the given size.
    /// </summary>
    private Track Perturbed(Track track, double size, int seed)
    {
        var random = new MersenneTwister(seed, threadSafe: false);
        Vec3 Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        (double Pitch, Vec3 Cos, Vec3 Sin)[] waves =
            [.. Enumerable.Range(1, Waves).Select(k => ((closed ? 2 : 1) * Math.PI * k, Draw() / k, Draw() / k))];
        HermiteNode Field(double x) => waves.Aggregate(default(HermiteNode), (sum, wave) => sum + new HermiteNode(
            Math.Cos(wave.Pitch * x) * wave.Cos + Math.Sin(wave.Pitch * x) * wave.Sin,
            (wave.Pitch / track.Length) * (Math.Cos(wave.Pitch * x) * wave.Sin - Math.Sin(wave.Pitch * x) * wave.Cos)));
        double factor = size / Enumerable.Range(0, 129).Max(i => Field(i / 128.0).Position.Norm);
        return track with { At = x => track.At(x) + factor * Field(x) };
    }

    /// <summary>Spreads each held point's miss smoothly over the spans beside it. A free end goes along with the last held point.</summary>
    private Func<double, Vec3> ThroughHolds(Track track)
    {
        if (held.Length == 0)
        {
            return x => track.At(x).Position;
        }

        var misses = held.ToDictionary(point => point.Setting, point => Miss(track.At(point.At), point));
        var spans = HeldSpan.Of(constraints, closed);
        return x =>
        {
            var position = track.At(x).Position;
            double along = closed && x < held[0].At ? x + 1 : x;
            if (spans.Find(span => along >= span.From.At && along <= span.To.At) is not { } span)
            {
                var last = x < held[0].At ? held[0] : held[^1];
                return position + misses[last.Setting].Position + Turn(last, misses[last.Setting].Tangent, x - last.At, 1);
            }

            double part = (along - span.From.At) / span.Fraction;
            var (from, to) = (misses[span.From.Setting], misses[span.To.Setting]);
            var drift = (to.Position - from.Position) / (span.Fraction * track.Length);
            return span.IsTaut(length)
                ? span.From.Position.GetValueOrDefault() + part * span.Chord
                : position + (1 - part) * from.Position + part * to.Position
                    + Turn(span.From, from.Tangent - drift, along - span.From.At, span.Fraction)
                    + Turn(span.To, to.Tangent - drift, along - span.To.At, span.Fraction);
        };

        // Changes the direction at a clamp, and fades out. A reversal swings wide, as it would otherwise be a cusp.
        Vec3 Turn(HeldPoint point, Vec3 change, double offset, double reach)
        {
            if (point.Tangent is not { } tangent)
            {
                return default;
            }

            double rest = 1 - Math.Abs(offset) / reach, reversal = Math.Max(0, change.Dot(tangent) - 1.3);
            var side = constraints.Surface?.NormalAt(point.Position.GetValueOrDefault()).Cross(tangent)
                ?? (change.Across(tangent) is { Norm: > 1e-3 } across ? across.Normalized() : tangent.Perpendiculars().First);
            side = side.Dot(change) * offset > 0 ? -side : side;
            return offset * track.Length * rest * rest * rest * (change + 6 * reversal * (offset / reach) * side);
        }
    }

    /// <summary>Lays the displaced path on the surface, span by span, so that held points keep their fractions of the length.</summary>
    private Fin<Track> Retraced(Func<double, Vec3> path)
    {
        double[] marks = [.. held.Select(point => point.At).Append(0).Append(1).Distinct().Order()];
        var pieces = new HermiteCurve[marks.Length - 1];
        for (int i = 0; i < pieces.Length; i++)
        {
            int count = 8 + (int)(Dense * (marks[i + 1] - marks[i]));
            var samples = Enumerable.Range(0, count + 1).Select(k => path(double.Lerp(marks[i], marks[i + 1], (double)k / count)));
            var draped = Polylines.Draped(constraints.Surface, [.. samples], length);
            if (draped.IsFail || ((List<Vec3>)draped).Count < 2)
            {
                return draped.Bind<Track>(_ => CurveError.BadInput(
                    "curve", $"The sketch shrinks to a point between two of its held points.", $"Sketch the way between them."));
            }

            pieces[i] = Polylines.Smoothed((List<Vec3>)draped, closed: false);
        }

        var partition = new Partition(marks);
        return new Track(pieces.Sum(piece => piece.Length), At, IsExact: false);

        HermiteNode At(double fraction)
        {
            int i = partition.ElementAt(fraction);
            return pieces[i].NodeAt((fraction - marks[i]) / partition.Width(i) * pieces[i].Length);
        }
    }
}
