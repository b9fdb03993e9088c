namespace Curves.Benchmarks;

/// <summary>Seeded random problems: how many converge, whether an independent check agrees, and how good the error estimate is.</summary>
internal static class Reliability
{
    public static IEnumerable<Row> Measure() => Measure("problems", 2000, 0.995, RandomProblems.Make);

    public static IEnumerable<Row> MeasureRods() => Measure("rods", 500, 0.99, RandomRods.Make);

    public static IEnumerable<Row> MeasureSketches() => Measure("formed wires, coils and bores", 300, 0.99, RandomSketches.Make);

    public static IEnumerable<Row> MeasureLengths() => Measure("problems with eyelets or a free length", 300, 0.99, RandomLengths.Make);

    public static IEnumerable<Row> MeasureParts() => Measure("parts with stretch and attachments", 500, 0.995, RandomParts.Make);

    public static IEnumerable<Row> MeasureKnots() =>
        [.. Measure("knots", 100, 0.95, RandomKnots.Make), .. Measure("twisted tubes", 40, 0.95, RandomKnots.MakeTwisted)];

    private static IEnumerable<Row> Measure(string kind, int count, double wanted, Func<int, Trial> make)
    {
        int first = int.TryParse(Environment.GetEnvironmentVariable("CURVES_FIRST_SEED"), out int seed) ? seed : 0;
        var verdicts = ParallelEnumerable.Range(first, count).Select(each => Judge(each, make(each))).ToList();
        var solved = verdicts.FindAll(verdict => verdict.Failure is null);
        double[] ratios = [.. solved.Select(verdict => verdict.Ratio).OfType<double>()];
        int[] steps = [.. solved.Select(verdict => verdict.Result.Steps).Order()];
        int wrong = solved.Count(verdict => verdict.Objection is not null), flattering = ratios.Count(ratio => ratio > 10);
        yield return new(
            $"random {kind} that converge, seeds {first} to {first + count - 1}",
            $"{solved.Count} of {count}, in a median of {steps[steps.Length / 2]} iterations; 99% within {steps[99 * steps.Length / 100]}",
            $"{wanted:P1}",
            solved.Count >= wanted * count);
        int alarms = verdicts.Count(verdict => verdict.Failure?.Contains("audit", StringComparison.Ordinal) is true);
        double worst = solved.Max(verdict => verdict.Result.Balance);
        yield return new("failed by the audit", $"{alarms}; the largest balance of the others is {worst:G2}", "none", alarms == 0);
        int warned = solved.Count(verdict => Verdict.IsUncertain(verdict.Result));
        yield return new("of those that converge, wrong", $"{wrong}; {warned} warn that rounding decides their energy", "none", wrong == 0);
        yield return new(
            "true error over 10× the estimate",
            $"{flattering} of {ratios.Length}; above it at all in {ratios.Count(ratio => ratio > 1)}, at worst {ratios.Max():G2}×",
            "none",
            flattering == 0);
    }

    private static Verdict Judge(int seed, Trial trial)
    {
        var verdict = Verdict.Of(trial);
        string flattery = verdict.Ratio > 10 ? $"the error is {verdict.Ratio:G2} times its estimate" : null;
        if ((verdict.Failure ?? verdict.Objection ?? flattery) is { } fault)
        {
            Console.Error.WriteLine($"seed {seed} ({trial.Label}): {fault}");
        }

        return verdict;
    }
}
