using LanguageExt;

namespace Curves.Domain;

/// <summary>One pass over a problem file: the parameters' values, what was read, and every mistake.</summary>
internal sealed class Reading(ProblemSource file, double time = 0)
{
    private readonly List<Mistake> mistakes = [];

    public ProblemSource File => file;

    /// <summary>A parameter with a mistake of its own is NaN, so that the formulas that use it add no more.</summary>
    public Dictionary<string, double> Parameters { get; } = [];

    /// <summary>The value of every setting, as text. Two problems are the same if these are, whatever their comments and layout.</summary>
    public SortedDictionary<string, string> Settings { get; } = new(StringComparer.Ordinal);

    /// <summary>The value of <c>time</c>, unless a parameter has that name.</summary>
    public double Time => time;

    /// <summary>Every name that a formula has used.</summary>
    public System.Collections.Generic.HashSet<string> Used { get; } = [];

    public List<FileNote> Notes { get; } = [];

    public int MistakeCount => mistakes.Count;

    /// <summary>Every key that was looked for, with its table's name.</summary>
    public System.Collections.Generic.HashSet<string> Asked { get; } = [];

    public IReadOnlyList<Mistake> Mistakes =>
        [.. mistakes.OrderBy(mistake => mistake.Line).DistinctBy(mistake => mistake.ToString()).Take(100)];

    public void Complain(int line, string message) =>
        mistakes.Add(line > 0 ? file.MistakeAt(line, Mistake.ErrorOf(message)) : new(0, "", Mistake.ErrorOf(message)));

    public void Complain(IEnumerable<CurveError> errors) =>
        mistakes.AddRange(errors.Select(error => file.MistakeOf(error) with { Line = file.LineOf(error.Setting) }));

    /// <summary>The value, or null after noting why there is none. A fault in another file is shown at its place there.</summary>
    public T? Take<T>(Fin<T> result, int line, string? otherFile = null)
        where T : class
    {
        foreach (var error in result.IsSucc ? [] : CurveError.ListOf((LanguageExt.Common.Error)result))
        {
            string place = error.Line is { } at ? $"{otherFile}:{at}" : $"{otherFile}";
            mistakes.Add(otherFile is not null ? new(line, place, error) : line > 0 ? file.MistakeAt(line, error) : new(0, "--set", error));
        }

        return result.IsSucc ? (T)result : null;
    }

    /// <summary>
    /// Parses a formula that may use the parameters and some variables. Null if it has a mistake, or uses a parameter that has.
    /// </summary>
    public Formula? FormulaOf(string text, int line)
    {
        var formula = Take(file.Parsed(text), line);
        Used.UnionWith(formula?.Names.AsEnumerable() ?? []);
        return formula?.Names.Any(name => double.IsNaN(Parameters.GetValueOrDefault(name))) == false ? formula : null;
    }

    /// <summary>A formula as a setting: its text, and the values of the parameters that it uses.</summary>
    public string SettingOf(Formula formula) => string.Concat(formula.Text.Where(letter => letter != ' '))
        + string.Concat(formula.Names.Where(Parameters.ContainsKey).Select(name => $", {name} = {Parameters[name]}"));

    /// <summary>A number, or a formula in quotes.</summary>
    public double? NumberOf(TomlValue value, string name)
    {
        switch (value.Content)
        {
            case double number when double.IsFinite(number):
                return number;
            case string text:
                return FormulaOf(text, value.Line) is { } formula
                    ? (double?)Take(formula.Evaluate(Parameters).Map(number => (object)number), value.Line)
                    : null;
            default:
                Complain(value.Line, $"{name} is not a finite number. Give one, or a formula in quotes.");
                return null;
        }
    }
}
