namespace Curves.Domain;

/// <summary>A number, or a formula in the arclength.</summary>
/// <param name="Profile">Its value along the curve.</param>
/// <param name="Constant">Its one value; null if it varies.</param>
/// <param name="Text">What tells it from another among the settings.</param>
internal sealed record Quantity(Profile Profile, double? Constant, string Text)
{
    public static Quantity Of(double number) => new(number, number, $"{number}");
}

/// <summary>Reads the keys whose numbers may be formulas in the arclength. Each gives null where the key is missing or wrong.</summary>
internal static class ProfileKeys
{
    private const string Arclength = "s";

    public static Quantity? Varying(this Section keys, string key)
    {
        var quantity = keys.Raw(key) is { } value ? QuantityOf(keys.Reading, value, key) : null;
        keys.Noted(key, quantity?.Text);
        return quantity;
    }

    /// <summary>Whether a formula is positive all along is for the library to find, which knows the length.</summary>
    public static Quantity? VaryingPositive(this Section keys, string key) =>
        keys.Varying(key) is { } quantity && keys.ArePositive(key, quantity) ? quantity : null;

    public static Quantity[]? VaryingList(this Section keys, string key, int count)
    {
        if (keys.Raw(key) is not { Items: { } items } || items.Count != count)
        {
            // This complains of anything that is given.
            keys.NumberList(key, count);
            return null;
        }

        Quantity[] parts = [.. items.Select(item => QuantityOf(keys.Reading, item, $"A part of {key}")).OfType<Quantity>()];
        keys.Noted(key, string.Join(' ', parts.Select(part => part.Text)));
        return parts.Length == count ? parts : null;
    }

    public static bool ArePositive(this Section keys, string key, params Quantity[] quantities)
    {
        var wrong = Array.Find(quantities, quantity => quantity.Constant <= 0);
        if (wrong is not null)
        {
            keys.Complain(key, $"{key} is {wrong.Constant}. Give a positive number.");
        }

        return wrong is null;
    }

    private static Quantity? QuantityOf(Reading reading, TomlValue value, string name)
    {
        if (value.Content is not string text || !UsesArclength(reading, text))
        {
            return reading.NumberOf(value, name) is { } number ? Quantity.Of(number) : null;
        }

        return reading.FormulaOf(text, value.Line) is { } formula
            && reading.Take(formula.AsFunctionOf(Arclength, reading.Parameters), value.Line) is { } function
            ? new(Profile.Of(function), null, reading.SettingOf(formula))
            : null;
    }

    /// <summary>A parameter named s wins, so that a file that has one keeps its meaning.</summary>
    private static bool UsesArclength(Reading reading, string text) =>
        !reading.Parameters.ContainsKey(Arclength)
            && reading.File.Parsed(text).Match(formula => formula.Names.Contains(Arclength), _ => false);
}
