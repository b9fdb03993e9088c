using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Curves.Domain;

/// <summary>
/// A value of a TOML file with its line. The content is a double, a string, a bool, a list or a table of values, or null for a date.
/// Tomlyn's own binder would pass over misspelt keys and lose the lines.
/// </summary>
internal sealed record TomlValue(int Line, object? Content)
{
    public OrderedDictionary<string, TomlValue>? Table => Content as OrderedDictionary<string, TomlValue>;

    public List<TomlValue>? Items => Content as List<TomlValue>;

    /// <summary>The root table, which counts only if there are no faults.</summary>
    public static (TomlValue Root, CurveError[] Faults) Parse(string text)
    {
        try
        {
            var asGiven = ParseStrictly(text);
            return asGiven.Faults is [] ? asGiven : ParseStrictly(AsTyped(text));
        }
        catch (Tomlyn.TomlException failure)
        {
            const string Remedy = "Correct it, or start from `curves example`.";
            return (NewTable(1), [new(ErrorKind.BadInput, $"This is not valid TOML: {failure.Message}", Remedy)]);
        }
    }

    private static (TomlValue Root, CurveError[] Faults) ParseStrictly(string text)
    {
        var document = SyntaxParser.Parse(text, "", validate: true);
        string[] lines = text.Split('\n');
        var faults = (document.HasErrors ? document.Diagnostics : []).Where(fault => !IsHashCollision(fault, document))
            .DistinctBy(fault => fault.Span.Start.Line).Take(10)
            .Select(fault => new CurveError(
                ErrorKind.BadInput,
                $"This is not valid TOML: {Printable(fault.Message)}.",
                Remedy(lines.ElementAtOrDefault(fault.Span.Start.Line) ?? ""))
            { Line = fault.Span.Start.Line + 1 })
            .ToArray();
        return (faults is [] ? Of(document) : NewTable(1), faults);
    }

    /// <summary>
    /// Tomlyn compares keys by their hashes alone, so among thousands it may call one a repeat. That is false if its name is used once.
    /// </summary>
    private static bool IsHashCollision(DiagnosticMessage fault, DocumentSyntax document)
    {
        if (!fault.Message.Contains("already defined", StringComparison.Ordinal))
        {
            return false;
        }

        var keys = document.Descendants().OfType<KeySyntax>().ToList();
        var uses = keys.SelectMany(KeysOf).CountBy(name => name).ToDictionary();
        var onLine = keys.FindAll(key => key.Span.Start.Line == fault.Span.Start.Line);
        return onLine.Count > 0 && onLine.SelectMany(KeysOf).All(name => uses[name] == 1);
    }

    private static TomlValue Of(DocumentSyntax document)
    {
        var root = NewTable(1);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            string[] keys = KeysOf(table.Name);
            var parent = Descend(root, keys[..^1], LineOf(table));
            if (table is TableArraySyntax)
            {
                parent.Table?.TryAdd(keys[^1], new(LineOf(table), new List<TomlValue>()));
                parent.Table?[keys[^1]].Items?.Add(NewTable(LineOf(table)));
            }

            Fill(Descend(parent, keys[^1..], LineOf(table)), table.Items);
        }

        return root;
    }

    /// <summary>Undoes what word processors and web pages do to text: curly quotes, no-break spaces and a code fence.</summary>
    private static string AsTyped(string text) => string.Concat(text.Select(letter => letter switch
    {
        '“' or '”' or '„' => '"',
        '‘' or '’' => '\'',
        '\u00A0' or '\u202F' or '\u3000' => ' ',
        _ => letter,
    })).Replace("```", "#", StringComparison.Ordinal);

    private static string Printable(string text) =>
        string.Concat(text.TrimEnd('.').Take(200).Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static string Remedy(string line) =>
        line.Contains('\\') ? "In double quotes a backslash starts an escape, so write a path with / or in single quotes."
        : "Write key = value, each key once, with formulas and words in quotes and decimals as 0.5.";

    private static TomlValue NewTable(int line) => new(line, new OrderedDictionary<string, TomlValue>());

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] KeysOf(KeySyntax? key) =>
        [.. (key?.DotKeys.Select(item => item.Key) ?? []).Prepend(key?.Key)
            .Select(part => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? "")];

    /// <summary>The table that a dotted name leads to, made if need be; within an array of tables, the last one.</summary>
    private static TomlValue Descend(TomlValue table, string[] keys, int line) => keys.Aggregate(table, (parent, key) =>
    {
        parent.Table?.TryAdd(key, NewTable(line));
        var child = parent.Table?[key] ?? NewTable(line);
        return child.Items is [.., var last] ? last : child;
    });

    private static TomlValue Fill(TomlValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            string[] keys = KeysOf(pair.Key);
            Descend(table, keys[..^1], LineOf(pair)).Table?.TryAdd(keys[^1], Of(pair.Value, LineOf(pair)));
        }

        return table;
    }

    private static TomlValue Of(ValueSyntax? value, int line) => value switch
    {
        IntegerValueSyntax whole => new(line, (double)whole.Value),
        FloatValueSyntax number => new(line, number.Value),
        StringValueSyntax text => new(line, text.Value),
        BooleanValueSyntax flag => new(line, flag.Value),
        ArraySyntax array => new(line, array.Items.Select(item => Of(item.Value, LineOf(item))).ToList()),
        InlineTableSyntax inline => Fill(NewTable(line), inline.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>()),
        _ => new(line, null),
    };
}
