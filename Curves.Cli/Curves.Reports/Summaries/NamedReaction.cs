namespace Curves.Reports;

/// <summary>A reaction with the name of its support: "start", "end", or "pin_1" and so on in the order of the file.</summary>
internal sealed record NamedReaction(string Name, Reaction Reaction, bool IsEyelet)
{
    /// <summary>Supports keep their order along the curve, however eyelets slide. Only the first of a loop's may become another.</summary>
    public static NamedReaction[] AllOf(Equilibrium result)
    {
        var (constraints, curve, reactions) = (result.Problem.Constraints, result.Curve, result.Reactions);
        (string Name, Pin Pin)[] supports =
        [
            .. constraints.Start.HoldsPosition ? [("start", new Pin(0))] : Array.Empty<(string, Pin)>(),
            .. constraints.Pins.Select((pin, i) => ($"pin_{i + 1}", pin)).OrderBy(each => each.pin.Fraction),
            .. constraints.End.HoldsPosition ? [("end", new Pin(1))] : Array.Empty<(string, Pin)>(),
        ];
        int first = curve.IsClosed && supports.Length > 0 ? Enumerable.Range(0, supports.Length).MinBy(Mismatch) : 0;
        return [.. reactions.Zip(From(first), (reaction, support) => new NamedReaction(support.Name, reaction, support.Pin.Slides))];

        IEnumerable<(string Name, Pin Pin)> From(int start) => supports.Skip(start).Concat(supports.Take(start));

        double Mismatch(int start) => reactions.Zip(From(start), (reaction, support) => Distance(reaction, support.Pin)).Sum();

        double Distance(Reaction reaction, Pin pin) => pin is { Slides: true, Position: { } eyelet }
            ? (curve.PositionAt(reaction.Fraction * curve.Length) - eyelet).Norm / curve.Length
            : Math.Abs(Math.IEEERemainder(reaction.Fraction - pin.Fraction, 1));
    }
}
