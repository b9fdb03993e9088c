namespace Curves.Cli;

/// <summary>Reads <c>[curve]</c>.</summary>
internal static class CurveKeys
{
    /// <summary>The sketch, and whether its shape is the file's. If not, it is a stand-in that lets the other keys be checked.</summary>
    public static (Sketch Sketch, bool IsReal) Read(Section keys, bool seedIsSet)
    {
        bool? closed = keys.Flag("closed");
        bool formulas = keys.Has("x") | keys.Has("y") | keys.Has("z") | keys.Has("t"), points = keys.Has("points"), nodes = keys.Has("nodes");
        Sketch? shape = null;
        if (new[] { formulas, points, nodes }.Count(given => given) != 1)
        {
            keys.Reading.Complain(keys.Line, "[curve] needs exactly one sketch. Give formulas x, y, z with the range t, or points, or nodes.");
        }
        else
        {
            shape = formulas ? ByFormulas(keys, closed ?? false) : points ? ByPoints(keys, closed) : ByNodes(keys, closed);
        }

        long? seed = keys.Whole("seed", int.MinValue, int.MaxValue);
        if (seedIsSet && keys.Noted("seed", keys.Reading.Parameters[ParameterKeys.Seed]) is var asked && !double.IsNaN(asked))
        {
            seed = (long)asked;
            if (asked != (int)asked)
            {
                keys.Reading.Complain(0, $"The seed is {asked}. Give a whole number.");
            }
        }

        var sketch = (shape ?? Sketch.Through([], closed ?? false)) with
        {
            Length = keys.Number("length"),
            Elements = (int?)keys.Whole("elements", 1, Limits.Elements),
            Perturbation = keys.Number("perturb") ?? 0,
            Seed = (int)(seed ?? 1),
        };
        return (sketch, shape is not null);
    }

    private static Sketch? ByFormulas(Section keys, bool closed)
    {
        Func<double, double>? Coordinate(string key) => !keys.Has(key) ? _ => 0
            : keys.Formula(key) is { } formula ? keys.Reading.Take(formula.AsFunctionOf("t", keys.Reading.Parameters), keys.Raw(key)!.Line) : null;
        if ((Coordinate("x"), Coordinate("y"), Coordinate("z"), keys.Needing("t", "[0, \"2*pi\"]").Numbers("t", 2)) is not ({ } x, { } y, { } z, [var from, var to]))
        {
            return null;
        }

        Vec3 Path(double t) => new(x(t), y(t), z(t));
        return closed ? Sketch.Closed(Path, from, to) : Sketch.Open(Path, from, to);
    }

    private static Sketch? ByPoints(Section keys, bool? closed) => keys.Raw("points")?.Content is string
        ? keys.File("points") is { } file ? keys.Reading.Take(PointFile.Parse(file.Path, file.Content, closed), keys.Line, file.Path) : null
        : keys.Rows("points", 3) is { } rows ? Sketch.Through(rows.Select(row => new Vec3(row[0], row[1], row[2])), closed ?? false) : null;

    private static Sketch? ByNodes(Section keys, bool? closed) =>
        keys.File("nodes") is { } file ? keys.Reading.Take(NodeFile.Parse(file.Content, closed).Map(Sketch.Exact), keys.Line, file.Path) : null;
}
