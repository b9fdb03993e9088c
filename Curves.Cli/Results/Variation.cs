using System.Globalization;

namespace Curves.Cli;

/// <summary>The argument of <c>--vary</c> or <c>--then</c>: a parameter and its evenly spaced values.</summary>
internal sealed record Variation(string Name, double From, double To, int Count)
{
    private const int MostValues = 100_000;
    private const string Order = "The order is FROM:TO:COUNT, not MATLAB's FROM:STEP:TO.";

    public static Variation Parse(string text, string option = "--vary")
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var range]
            || range.Split(':') is not [var from, var to, var count])
        {
            throw new Refusal($"{option} {text} is not of the form NAME=FROM:TO:COUNT. Write it as in {option} depth=0.05:0.6:56.");
        }

        return int.TryParse(count, out int values) && values is >= 1 and <= MostValues
            ? new(name, Number(from), Number(to), values)
            : throw new Refusal($"{option}: the count is \"{count}\". Give a whole number from 1 to {MostValues}. {Order}");

        double Number(string formula) => Formula.Parse(formula)
            .Bind(parsed => parsed.Evaluate())
            .Match(value => value, error => throw new Refusal($"{option}: {CurveError.ListOf(error)[0].Message}"));
    }

    /// <summary>
    /// A count of 1 leaves TO unused. That is refused where FROM:STEP:1 would be a range of several values, and a warning otherwise.
    /// </summary>
    public string? CheckCount()
    {
        if (Count > 1 || From == To)
        {
            return null;
        }

        double steps = Math.Floor((1 - From) / To + 1e-9);
        return steps is >= 1 and < MostValues
            ? throw new Refusal(
                $"--vary {this} asks for one value. {Order} "
                + $"For steps of {To} write {Name}={From}:{From + steps * To:G14}:{steps + 1}, "
                + $"and for one value {Name}={From}:{From}:1.")
            : $"--vary {this} asks for one value, so only {Name} = {From} is solved. {Order}";
    }

    /// <summary>
    /// Rounded to 14 digits of the range, so that 0.05:0.6:56 passes through 0.25 itself and a range about zero through 0.
    /// </summary>
    public double this[int index] => index == 0 ? From : index == Count - 1 ? To : Rounded(double.Lerp(From, To, index / (Count - 1.0)));

    public double[] Values => [.. Enumerable.Range(0, Count).Select(index => this[index])];

    public override string ToString() => $"{Name}={From}:{To}:{Count}";

    private double Rounded(double value) => Math.Abs(value) > 1e-14 * Math.Abs(To - From)
        ? double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : 0;
}

/// <summary>
/// The argument of <c>--shard</c>. A share is a run of neighbouring values, so that each solve can start from the one before.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string? text) => text is null ? new(1, 1)
        : text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count)
            && index >= 1 && index <= count
            ? new(index, count)
            : throw new Refusal($"--shard {text} is not of the form I/N with I from 1 to N. Write it as in --shard 2/8.");

    public (int First, int End) Of(int values) => ((int)((Index - 1L) * values / Count), (int)((long)Index * values / Count));
}
