namespace Curves.Domain;

/// <summary>Reads a <c>[[load]]</c>.</summary>
internal static class LoadKeys
{
    public static Load Read(Section keys)
    {
        bool isPoint = keys.Has("force") | keys.Has("moment"), isSpread = keys.Has("per_length"), isPotential = keys.Has("potential");
        bool hasPlace = keys.Has("at"), hasPart = keys.Has("from") | keys.Has("to");
        if (new[] { isPoint, isSpread, isPotential }.Count(given => given) != 1 || (isPoint ? hasPart : hasPlace))
        {
            keys.Reading.Complain(
                keys.Line,
                "A load is either a point force or spread along the curve. "
                + "Give force or moment with at, or one of per_length and potential, alone or with from and to.");
            return Load.PerLength(default);
        }

        return isPoint
            ? Load.Point(keys.Vector("force") ?? default, keys.Needing("at", "1.0").Number("at") ?? 1) with
            {
                Moment = keys.Vector("moment") ?? default,
            }
            : (isPotential ? PotentialOf(keys) : SpreadOf(keys)) with { From = keys.Number("from") ?? 0, To = keys.Number("to") ?? 1 };
    }

    private static Load PotentialOf(Section keys) => keys.Formula("potential") is { } formula
        && keys.Reading.Take(Density.Of(formula, keys.Reading.Parameters), keys.Raw("potential")!.Line) is { } density
            ? Load.Of(density)
            : Load.PerLength(default);

    private static Load SpreadOf(Section keys) => keys.VaryingList("per_length", 3) switch
    {
        [{ Constant: { } x }, { Constant: { } y }, { Constant: { } z }] => Load.PerLength(new(x, y, z)),
        [var x, var y, var z] => Load.Varied(s => new(x.Profile.At(s), y.Profile.At(s), z.Profile.At(s))),
        _ => Load.PerLength(default),
    };
}
