using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary><c>curves reproduce</c>: section 4 of the paper.</summary>
internal static class ReproduceCommand
{
    private static readonly OrderedDictionary<string, Func<Seeds, Outcome>> Experiments = new()
    {
        ["torus"] = _ => TorusExperiments.BendingBesideGeodesic(),
        ["damping"] = _ => TorusExperiments.Damping(),
        ["drift"] = _ => DriftExperiment.Run(),
        ["cone"] = SheetExperiment.Run,
        ["folds"] = _ => FoldsExperiment.Run(),
        ["penetration"] = PenetrationExperiment.Run,
        ["decay"] = DecayExperiment.Run,
        ["table"] = TableExperiment.Run,
    };

    public static IEnumerable<string> Names => Experiments.Keys;

    public static Outcome Perform(string name, Seeds seeds) => Experiments[name](seeds);

    public static int Run(string? name, int seed, OutputOptions options, Terminal terminal)
    {
        string[] names = name is null ? [.. Names]
            : Experiments.ContainsKey(name) ? [name]
            : throw new Refusal($"There is no experiment \"{name}\". {Spelling.Advice(name, Names)}");
        var folder = OutputFolder.Prepare(options.FolderFor("reproduce"), [], alsoWritten: "*.csv");
        var clock = Stopwatch.StartNew();
        var outcomes = terminal.WithProgress("reproduce", progress =>
        {
            var all = names.Select((each, i) =>
            {
                progress((double)i / names.Length);
                return Perform(each, new(seed));
            });
            return terminal.UntilInterrupted(all).ToList();
        });
        double seconds = clock.Elapsed.TotalSeconds;
        if (outcomes.Count == 0)
        {
            throw new OperationCanceledException();
        }

        foreach (var outcome in outcomes)
        {
            Array.ForEach(outcome.Tables, table => folder.Write($"{table.Name}.csv", table.ToCsv()));
            Array.ForEach(options.Views ? outcome.Figures : [], figure => folder.Write($"{figure.Name}.svg", figure.Svg()));
        }

        if (options.Views)
        {
            folder.Write("index.html", IndexPage.Of(outcomes));
        }

        var status = outcomes.Count == names.Length ? Status.Finished : Status.Interrupted;
        string advice = options.Views ? "; open index.html" : "";
        var summary = new Summary(status, $"{outcomes.Count} of the paper's experiments, {Summary.Duration(seconds)}{advice}");
        (summary.Json["seed"], summary.Json["seconds"]) = (seed, seconds);
        summary.Json["experiments"] = new JsonObject(outcomes.Select((outcome, i) =>
            KeyValuePair.Create<string, JsonNode?>(names[i], new JsonArray([.. outcome.Findings.Select(ToJson)]))));
        summary.Lines.AddRange(outcomes.Select((outcome, i) =>
            (names[i], $"{outcome.Findings.Count(finding => finding.Holds)} of {outcome.Findings.Length} claims reproduced")));
        return summary.Deliver(folder, options, terminal);
    }

    private static JsonObject ToJson(Finding finding) => new()
    {
        ["paper"] = finding.Paper,
        ["measured"] = finding.Measured,
        ["reproduced"] = finding.Holds,
        ["runs"] = finding.Runs.Length,
        ["holds_in"] = finding.HoldsIn,
    };
}
