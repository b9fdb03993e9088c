using LanguageExt;

namespace Curves.Numerics;

/// <summary>A free length and the eyelets' fractions are only a guess. This mends one that no curve could start from.</summary>
internal static class FirstLengths
{
    /// <summary>The share of its chord below which a span's slack is none, and the share that it is then given.</summary>
    private const double Scant = 1e-8, Ample = 1e-2;

    /// <summary>How far an eyelet starts from a loop's seam, whose node it could not move.</summary>
    private const double Clear = 3e-3;

    /// <summary>The factors on the length to try, as a surface or a body may need more than the chords. Null is as drawn.</summary>
    public static IEnumerable<double?> Guesses(Problem problem) =>
        problem.Constraints.IsLengthFree || problem.Energy.Stretches ? [null, 1, 1.02, 1.3]
        : SpanLengths.Applies(problem.Constraints) ? [null, 1]
        : [null];

    /// <summary>What the first guess gives that does not fail, or else the failure of the length that was drawn.</summary>
    public static Fin<T> FirstThatFits<T>(Problem problem, Func<double?, Fin<T>> fit)
    {
        Fin<T>? drawn = null;
        foreach (var result in Guesses(problem).Select(fit))
        {
            if (result.IsSucc)
            {
                return result;
            }

            drawn ??= result;
        }

        return drawn.GetValueOrDefault();
    }

    /// <summary>The held points and the length to start from: the guide's, and with slack if a factor is given.</summary>
    public static (ConstraintSet Constraints, double Length) Of(ConstraintSet placed, Drawing drawing, CurveState? guide, double? factor)
    {
        if (!SpanLengths.Applies(placed))
        {
            return (placed, drawing.Length);
        }

        double length = placed.IsLengthFree && guide is not null ? guide.Curve.Length : drawing.Length;
        var resumed = guide is null ? placed.Pins : Resumed(placed.Pins, PinsOf(guide, placed.Pins));
        var constraints = placed with { Pins = [.. resumed.Select(OffSeam)] };
        return factor is { } least
            ? Slackened(constraints, drawing.Curve.IsClosed, length, placed.IsLengthFree ? least : 1)
            : (constraints, length);

        static Pin OffSeam(Pin pin) =>
            pin is { Slides: true, Fraction: 0 or 1 } ? pin with { Fraction = Math.Abs(pin.Fraction - Clear) } : pin;
    }

    /// <summary>A guide that does not know these pins, as one from a file, has its eyelets at the nodes nearest to them.</summary>
    private static ImmutableArray<Pin> PinsOf(CurveState guide, ImmutableArray<Pin> pins)
    {
        var (known, curve) = (guide.Problem.Constraints.Pins, guide.Curve);
        double Nearest(Vec3 point) => curve.Partition.Points[curve.Nodes.Index().MinBy(node => (node.Item.Position - point).Norm).Index];
        return known.Length == pins.Length
            ? known
            : [.. pins.Select(pin => pin.Slides ? pin with { Fraction = Nearest(pin.Position!.Value) / curve.Length } : pin)];
    }

    /// <summary>The eyelets start where they were, unless a fixed pin has since moved past one.</summary>
    private static ImmutableArray<Pin> Resumed(ImmutableArray<Pin> pins, ImmutableArray<Pin> before)
    {
        static IEnumerable<int> Order(ImmutableArray<Pin> all) => Enumerable.Range(0, all.Length).OrderBy(i => all[i].Fraction);
        var resumed = pins.Zip(before, (pin, last) => pin.Slides ? pin with { Fraction = last.Fraction } : pin).ToImmutableArray();
        return Order(resumed).SequenceEqual(Order(before)) ? resumed : pins;
    }

    private static (ConstraintSet, double) Slackened(ConstraintSet constraints, bool closed, double length, double factor)
    {
        var runs = Runs(constraints, closed);
        foreach (var run in constraints.IsLengthFree ? runs : [])
        {
            double taken = run.Sum(LeastLength) / (length * run.Sum(span => span.Fraction));
            factor = taken * (1 + Scant) > 1 ? Math.Max(factor, taken * (1 + Ample)) : factor;
        }

        var moves = runs.SelectMany(run => Shared(run, factor * length)).ToDictionary();
        var pins = constraints.Pins.Select((pin, i) =>
            moves.TryGetValue($"pin[{i}]", out double move) ? pin with { Fraction = (pin.Fraction + move + 1) % 1 } : pin);
        return (constraints with { Pins = [.. pins] }, factor * length);
    }

    /// <summary>The spans in groups that eyelets join, and that can thus trade length. A free tail is a span without a chord.</summary>
    private static List<List<HeldSpan>> Runs(ConstraintSet constraints, bool closed)
    {
        var spans = HeldSpan.Of(constraints, closed);
        HeldPoint[] held = [.. Holds.Of(constraints).OrderBy(point => point.At)];
        if (!closed && held.Length > 0)
        {
            spans.Insert(0, new(held[0] with { At = 0, IsEyelet = false }, held[0]));
            spans.Add(new(held[^1], held[^1] with { At = 1, IsEyelet = false }));
        }

        int first = Math.Max(0, spans.FindIndex(span => !span.From.IsEyelet));
        List<List<HeldSpan>> runs = [];
        foreach (var span in spans[first..].Concat(spans[..first]).Where(span => span.Fraction > 0))
        {
            if (runs.Count == 0 || !span.From.IsEyelet)
            {
                runs.Add([]);
            }

            runs[^1].Add(span);
        }

        return runs;
    }

    /// <summary>The change of each eyelet's fraction that gives every span of a run a part of its slack.</summary>
    private static IEnumerable<(string Setting, double Move)> Shared(List<HeldSpan> run, double length)
    {
        double[] slacks = [.. run.Select(span => span.Fraction * length - LeastLength(span))];
        double[] claims = [.. run.Select((span, k) => Math.Max(slacks[k], Ample * LeastLength(span)))];
        double share = slacks.Sum() / claims.Sum(), moved = 0;
        for (int k = 0; k + 1 < run.Count && share >= -Scant; k++)
        {
            moved += share * claims[k] - slacks[k];
            yield return (run[k].To.Setting, moved / length);
        }
    }

    private static double LeastLength(HeldSpan span) => span.Chord.Across(span.From.Slide ?? span.To.Slide ?? default).Norm;
}
