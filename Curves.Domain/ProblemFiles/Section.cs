namespace Curves.Domain;

/// <summary>
/// Reads the keys of one table. A getter gives null where the key is missing or wrong, and notes the mistake;
/// a key that nothing asked for is a mistake too.
/// </summary>
internal sealed class Section(Reading reading, string path, TomlValue table)
{
    private readonly List<string> asked = [];

    public Reading Reading => reading;

    public int Line => table.Line;

    private string Title => path.Length == 0 ? "the file" : $"[{path.Split('[')[0]}]";

    public bool Has(string key) => Raw(key) is not null;

    public TomlValue? Raw(string key)
    {
        asked.Add(key);
        return table.Table?.GetValueOrDefault(key);
    }

    /// <summary>Another table under the same name, whose keys are not checked.</summary>
    public Section Beside(OrderedDictionary<string, TomlValue> keys) => new(reading, path, new(Line, keys));

    /// <summary>The same with a number for a key that it lacks. Its keys count as asked for here.</summary>
    public T Assuming<T>(string key, double number, Func<Section, T> read)
    {
        var more = Beside(new(table.Table ?? []) { [key] = new(Line, number) });
        var result = read(more);
        asked.AddRange(more.asked);
        return result;
    }

    public void Complain(string key, string message) => reading.Complain((Raw(key) ?? table).Line, message);

    /// <summary>Notes a missing key, with an example of its value.</summary>
    public Section Needing(string key, string example)
    {
        if (!Has(key))
        {
            reading.Complain(Line, $"{Title} needs the key \"{key}\". Add it, as in {key} = {example}.");
        }

        return this;
    }

    public double? Number(string key) => Noted(key, Raw(key) is { } value ? reading.NumberOf(value, key) : null);

    public double? Positive(string key) =>
        Number(key) is not { } number ? null : number > 0 ? number : Wrong<double>(key, $"{key} is {number}. Give a positive number.");

    public long? Whole(string key, long least, long most) => Number(key) switch
    {
        null => null,
        { } number when Math.Abs(number - Math.Round(number)) <= 1e-9 && number >= least && number <= most => (long)Math.Round(number),
        { } number => Wrong<long>(key, $"{key} is {number}. Give a whole number from {least} to {most}."),
    };

    public bool? Flag(string key) => Raw(key) is { } value
        ? Noted(key, value.Content as bool? ?? Wrong<bool>(key, $"{key} is neither true nor false. Give one of them, without quotes."))
        : null;

    public string? Text(string key)
    {
        if (Raw(key) is { Content: not string })
        {
            Complain(key, $"{key} is not text. Give it in quotes.");
        }

        return Raw(key)?.Content as string;
    }

    /// <summary>One of some words, in any letter case.</summary>
    public string? Choice(string key, params string[] choices)
    {
        string? text = Text(key), choice = Array.Find(choices, each => text is not null && Spelling.IsSame(text, each));
        if (text is not null && choice is null)
        {
            Complain(key, $"{key} in {Title} cannot be \"{text}\". {Spelling.Advice(text, choices)}");
        }

        return Noted(key, choice);
    }

    public double[]? NumberList(string key, int count) =>
        Raw(key) is { } value && NumbersOf(value, key, count) is { } numbers && Noted(key, string.Join(' ', numbers)) is not null
            ? numbers
            : null;

    public Vec3? Vector(string key) => NumberList(key, 3) is [var x, var y, var z] ? new Vec3(x, y, z) : null;

    public Vec3? Direction(string key)
    {
        if (Vector(key) is not { } vector)
        {
            return null;
        }

        double largest = Math.Max(Math.Abs(vector.X), Math.Max(Math.Abs(vector.Y), Math.Abs(vector.Z)));
        if (largest == 0)
        {
            return Wrong<Vec3>(key, $"{key} is {vector}, which is no direction. Give a vector other than zero.");
        }

        // Its size means nothing, so one whose square overflows or underflows is scaled.
        return double.IsNormal(vector.NormSquared) ? vector : vector / largest;
    }

    /// <summary>An array of arrays of numbers, each of the given length if there is one.</summary>
    public List<double[]>? Rows(string key, int? count)
    {
        if (Raw(key)?.Items is not { } items)
        {
            Complain(key, $"{key} is not an array. Write it as [[0, 0, 0], [1, 0, 0]].");
            return null;
        }

        List<double[]> rows = [.. items.Select(item => NumbersOf(item, $"An entry of {key}", count)).OfType<double[]>()];
        double[] numbers = [.. rows.SelectMany(row => row.Append(row.Length))];
        Noted(key, Digest.Of(System.Runtime.InteropServices.MemoryMarshal.AsBytes<double>(numbers)));
        return rows.Count == items.Count ? rows : null;
    }

    /// <summary>A formula in some variables; a plain number is one too.</summary>
    public Formula? Formula(string key)
    {
        var value = Raw(key);
        string? text = value is null ? null : value.Content as string ?? reading.NumberOf(value, key)?.ToString("R", null);
        var formula = value is null || text is null ? null : reading.FormulaOf(text, value.Line);
        Noted(key, formula is null ? null : reading.SettingOf(formula));
        return formula;
    }

    /// <summary>The file that a key names, relative to the problem file.</summary>
    public InputFile? File(string key)
    {
        var file = Text(key) is { } name ? reading.Take(reading.File.Inputs.Load(name), Raw(key)!.Line) : null;
        Noted(key, file?.Digest);
        return file;
    }

    /// <summary>Reads a table, which may be missing, and then refuses the keys that were not asked for.</summary>
    public T Table<T>(string key, Func<Section, T> read)
    {
        if (Raw(key) is { Table: null })
        {
            Complain(key, $"\"{key}\" is not a table. Write [{key}] on a line of its own, with its keys below.");
        }

        return new Section(reading, NameOf(key), Raw(key) is { Table: not null } found ? found : new(Line, null)).Read(read);
    }

    /// <summary>Reads each table of an array. A single table will do for one.</summary>
    public List<T> Tables<T>(string key, Func<Section, T> read)
    {
        List<TomlValue> items = Raw(key) is { } value ? value.Items ?? [value] : [];
        if (items.Exists(item => item.Table is null))
        {
            Complain(key, $"\"{key}\" is not a list of tables. Write [[{key}]] on a line of its own above the keys of each.");
            return [];
        }

        return [.. items.Select((item, i) => new Section(reading, $"{NameOf(key)}[{i}]", item).Read(read))];
    }

    public T Read<T>(Func<Section, T> read)
    {
        var result = read(this);
        var known = asked.ToHashSet();
        reading.Asked.UnionWith(known.Select(NameOf));
        foreach (var (key, value) in table.Table?.Where(pair => !known.Contains(pair.Key)) ?? [])
        {
            reading.Complain(value.Line, $"{Title} takes no key \"{key}\". {Spelling.Advice(key, asked)}");
        }

        return result;
    }

    public T? Noted<T>(string key, T? value)
    {
        if (value is not null)
        {
            reading.Settings[NameOf(key)] = $"{value}";
        }

        return value;
    }

    private string NameOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private double[]? NumbersOf(TomlValue value, string name, int? count)
    {
        if (value.Items is not { } items || items.Count != (count ?? items.Count))
        {
            string example = string.Join(", ", Enumerable.Range(0, count ?? 3));
            reading.Complain(value.Line, $"{name} is not an array of {count} numbers. Write it as [{example}], with decimal points.");
            return null;
        }

        double[] numbers = [.. items.Select(item => reading.NumberOf(item, $"A part of {name}") ?? double.NaN)];
        return numbers.Any(double.IsNaN) ? null : numbers;
    }

    private T? Wrong<T>(string key, string message)
        where T : struct
    {
        Complain(key, message);
        return null;
    }
}
