using LanguageExt;

namespace Curves.Domain;

/// <summary>What a problem file in TOML says, as the command-line tool reads it.</summary>
public sealed record ProblemFile
{
    private ProblemFile(Job job) => (Problem, Sketch, FlowOptions, SolveOptions) = (job.Problem, job.Sketch, job.Flow, job.Solve);

    /// <summary>The members and the joints, if the file has such. The problem and the sketch are then those of its first member.</summary>
    public RodAssembly? Assembly { get; private init; }

    /// <summary>The constraints and the energy.</summary>
    public Problem Problem { get; }

    /// <summary>The curve to start from.</summary>
    public Sketch Sketch { get; }

    /// <summary>The scheme of <c>[flow]</c>. How many steps to take is left to the program.</summary>
    public FlowOptions FlowOptions { get; }

    /// <summary>What <c>[solve]</c> asks for.</summary>
    public SolveOptions SolveOptions { get; }

    /// <summary>What may be wrong with the reading of the files that it names, in whole sentences.</summary>
    public ImmutableArray<string> Warnings { get; private init; }

    /// <summary>Reads a file's text, or lists all of its mistakes, each with its <see cref="CurveError.Line"/>.</summary>
    /// <param name="text">The text.</param>
    /// <param name="parameters">Values in place of those in <c>[parameters]</c>.</param>
    /// <param name="readFile">Gives the bytes of a mesh or a file of points, by the name that the text has for it.</param>
    public static Fin<ProblemFile> Parse(
        string text, IReadOnlyDictionary<string, double>? parameters = null, Func<string, byte[]>? readFile = null)
    {
        using var culture = new InvariantCulture();
        string[] sets = [.. parameters?.Select(pair => $"{pair.Key}={pair.Value:R}") ?? []];
        var source = new ProblemSource("", text, sets, name => Read(name, readFile));
        var (job, mistakes) = source.SyntaxMistakes.Count > 0 ? (null, source.SyntaxMistakes) : source.TryRead();
        if (job is null)
        {
            return CurveError.Gather(mistakes.Select(mistake => mistake.ToError()))!;
        }

        return new ProblemFile(job)
        {
            Assembly = job.Assembly,
            Warnings = [.. job.Notes.SelectMany(note => note.Warnings.Select(each => $"{note.Path}: {each}"))],
        };
    }

    /// <summary>Whether both say the same. Sketches by formulas are never equal.</summary>
    public bool Equals(ProblemFile? other) =>
        other is not null && Assembly == other.Assembly
            && (Problem, Sketch, FlowOptions, SolveOptions) == (other.Problem, other.Sketch, other.FlowOptions, other.SolveOptions);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Problem, Sketch);

    private static Fin<InputFile> Read(string name, Func<string, byte[]>? readFile)
    {
        if (readFile is null)
        {
            return CurveError.BadInput(null, $"The problem names the file \"{name}\".", $"Pass readFile, such as File.ReadAllBytes.");
        }

        try
        {
            return new InputFile(name, readFile(name));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return CurveError.BadInput(null, $"\"{name}\" cannot be read ({failure.Message.TrimEnd('.')}).", $"Check the name.");
        }
    }
}
