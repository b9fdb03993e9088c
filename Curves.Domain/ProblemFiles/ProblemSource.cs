using System.Collections.Concurrent;
using LanguageExt;

namespace Curves.Domain;

/// <summary>A problem file with the command line's overrides. It can be read many times, as a sweep does for each value.</summary>
internal sealed class ProblemSource
{
    private readonly ConcurrentDictionary<string, Fin<Formula>> formulas = [];

    /// <param name="path">What to call the file in messages; empty for none.</param>
    /// <param name="text">Its text.</param>
    /// <param name="sets">The overrides.</param>
    /// <param name="read">Reads a file that it names.</param>
    public ProblemSource(string path, string text, IReadOnlyList<string> sets, Func<string, Fin<InputFile>> read)
    {
        (Path, Sets, Inputs) = (path, sets, new(read));
        Text = text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var (root, faults) = InlinePoints.BeyondLimit(Text) is { } tooMany ? (new(1, null), [tooMany]) : TomlValue.Parse(Text);
        (Root, SyntaxMistakes) = (root, [.. faults.Select(fault => MistakeAt(fault.Line ?? 0, fault))]);
    }

    /// <summary>With any of these, there is nothing to read.</summary>
    public IReadOnlyList<Mistake> SyntaxMistakes { get; }

    /// <summary>Finds the faults of a sketch's own shape, which take numerics, so that they join the list of other mistakes.</summary>
    public Func<Sketch, Surface?, IEnumerable<CurveError>> SketchFaults { get; init; } = (_, _) => [];

    public string Path { get; }

    public string Text { get; }

    /// <summary>The overrides, each as NAME=VALUE.</summary>
    public IReadOnlyList<string> Sets { get; }

    public TomlValue Root { get; }

    public Inputs Inputs { get; }

    /// <summary>This file, and those that it has been found to name.</summary>
    public IEnumerable<string> InputPaths => Inputs.Paths.Append(Path);

    public string Name =>
        System.IO.Path.GetFileNameWithoutExtension(Path) is { Length: > 0 } name && name.Any(letter => letter != '.') ? name : "problem";

    public Fin<Formula> Parsed(string text) => formulas.GetOrAdd(text, Formula.Parse);

    /// <summary>The job with more parameters set, or else the mistakes.</summary>
    public (Job? Job, IReadOnlyList<Mistake> Mistakes) TryRead(params (string Name, double Value)[] varied) => TryReadAt(0, varied);

    /// <summary>The job at a time of its motion.</summary>
    public Fin<Job> At(double time) => TryReadAt(time, []) is var (job, mistakes) && job is not null
        ? job
        : CurveError.Gather(mistakes.Select(mistake => mistake.ToError()))!;

    /// <summary>The line of a setting such as <c>pin[0].at</c>, or of as much of it as the file has.</summary>
    public int LineOf(string? setting) => (setting ?? "").Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(Root, (value, key) =>
            (int.TryParse(key, out int index) ? value.Items?.ElementAtOrDefault(index) : value.Table?.GetValueOrDefault(key)) ?? value)
        .Line;

    public Mistake MistakeAt(int line, CurveError error) => new(line, line > 0 && Path.Length > 0 ? $"{Path}:{line}" : Path, error);

    public Mistake MistakeOf(CurveError error) => MistakeAt(error.Setting is null ? 0 : LineOf(error.Setting), error);

    public string Describe(CurveError error) => MistakeOf(error).ToString();

    private (Job? Job, IReadOnlyList<Mistake> Mistakes) TryReadAt(double time, (string Name, double Value)[] varied)
    {
        var reading = new Reading(this, time);
        var job = new Section(reading, "", Root).Read(root => JobKeys.Read(root, varied));
        bool isParameter = Root.Table?.GetValueOrDefault("parameters")?.Table?.ContainsKey(ParameterKeys.Time) == true;
        job = job with
        {
            Notes = [.. reading.Notes.Distinct()],
            Parameters = isParameter ? job.Parameters : job.Parameters.Where(pair => pair.Key != ParameterKeys.Time).ToDictionary(),
            UsesTime = !isParameter && reading.Used.Contains(ParameterKeys.Time),
        };
        return (reading.MistakeCount == 0 ? job : null, reading.Mistakes);
    }
}
