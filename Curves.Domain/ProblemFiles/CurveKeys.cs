using LanguageExt;

namespace Curves.Domain;

/// <summary>What <c>[curve]</c> says.</summary>
/// <param name="Sketch">The sketch.</param>
/// <param name="IsReal">Whether its shape is the file's. If not, it is a stand-in that lets the other keys be checked.</param>
/// <param name="IsLengthFree">Whether the curve takes the length of least energy.</param>
/// <param name="Tension">What pulls on a free length.</param>
internal sealed record CurveKeys(Sketch Sketch, bool IsReal, bool IsLengthFree, double Tension)
{
    public double? Radius { get; private init; }

    public bool SelfContact { get; private init; }

    public static CurveKeys Read(Section keys, bool seedIsSet)
    {
        bool? closed = keys.Flag("closed");
        bool formulas = keys.Has("x") | keys.Has("y") | keys.Has("z") | keys.Has("t");
        bool points = keys.Has("points"), nodes = keys.Has("nodes");
        var layout = LayoutKeys.Read(keys, hasFile: nodes || keys.Raw("points")?.Content is string);
        Sketch? shape = null;
        if (new[] { formulas, points, nodes }.Count(given => given) != 1)
        {
            keys.Reading.Complain(
                keys.Line, "[curve] needs exactly one sketch. Give formulas x, y, z with the range t, or points, or nodes.");
        }
        else
        {
            shape = formulas ? ByFormulas(keys, closed ?? false)
                : points ? ByPoints(keys, closed, layout)
                : ByNodes(keys, closed, layout);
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
            Length = LengthOf(keys, shape),
            Elements = (int?)keys.Whole("elements", 1, Limits.Elements),
            Perturbation = keys.Number("perturb") ?? 0,
            Seed = (int)(seed ?? 1),
        };
        return new(sketch, shape is not null, LengthIs(keys, "free"), keys.Number("tension") ?? 0)
        {
            Radius = keys.Number("radius"),
            SelfContact = keys.Flag("self_contact") ?? true,
        };
    }

    /// <summary>A parameter of that name wins over the word, so that a file that has one keeps its meaning.</summary>
    private static bool LengthIs(Section keys, string word) =>
        keys.Raw("length")?.Content is string text && Spelling.IsSame(text, word) && !keys.Reading.Parameters.ContainsKey(text.Trim());

    private static double? LengthOf(Section keys, Sketch? shape)
    {
        if (LengthIs(keys, "free"))
        {
            keys.Noted("length", "free");
            return null;
        }

        if (!LengthIs(keys, "polyline"))
        {
            return keys.Number("length");
        }

        return shape is null ? null : keys.Noted("length", keys.Reading.Take(shape.WithPolylineLength(), keys.Raw("length")!.Line)?.Length);
    }

    private static Sketch? ByFormulas(Section keys, bool closed)
    {
        Func<double, double>? Coordinate(string key) => !keys.Has(key) ? _ => 0
            : keys.Formula(key) is not { } formula ? null
            : keys.Reading.Take(formula.AsFunctionOf("t", keys.Reading.Parameters), keys.Raw(key)!.Line);
        var coordinates = (Coordinate("x"), Coordinate("y"), Coordinate("z"));
        var range = keys.Needing("t", "[0, \"2*pi\"]").NumberList("t", 2);
        if (coordinates is not ({ } x, { } y, { } z) || range is not [var from, var to])
        {
            return null;
        }

        Vec3 Path(double t) => new(x(t), y(t), z(t));
        return closed ? Sketch.Closed(Path, from, to) : Sketch.Open(Path, from, to);
    }

    private static Sketch? ByPoints(Section keys, bool? closed, TableLayout? layout)
    {
        if (keys.Raw("points")?.Content is string)
        {
            return FromFile(keys, "points", layout, (file, chosen) => PointFile.Import(file.Path, file.Content, closed, chosen));
        }

        var points = keys.Rows("points", 3)?.Select(row => new Vec3(row[0], row[1], row[2]));
        return points is null ? null : Sketch.Through(points, closed ?? false);
    }

    private static Sketch? ByNodes(Section keys, bool? closed, TableLayout? layout) =>
        FromFile(keys, "nodes", layout, (file, chosen) => NodeFile.Import(file.Content, closed, chosen)) is { } curve
            ? Sketch.Exact(curve)
            : null;

    private static T? FromFile<T>(
        Section keys, string key, TableLayout? layout, Func<InputFile, TableLayout, Fin<Imported<T>>> import)
        where T : class
    {
        if (keys.File(key) is not { } file || layout is null)
        {
            return null;
        }

        var imported = keys.Reading.Take(import(file, layout), keys.Line, file.Path);
        keys.Reading.Notes.AddRange(imported is null ? [] : [FileNote.Of(file, imported)]);
        return imported?.Value;
    }
}
