using System.Globalization;
using System.Text;
using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// The exact state of a curve as CSV: the header <c>s,x,y,z,tx,ty,tz</c> and a row a node. A closed curve repeats its first node at s = L.
/// </summary>
/// <remarks>
/// A rod has the further columns <c>d1x,d1y,d1z,twist_angle,twist_bubble,turned</c>. A curve that stretches has
/// <c>strain_start,strain_middle,strain_end</c>, of the element that starts at the row. Each group is read where a header names all
/// of it, unless a layout chooses the columns.
/// </remarks>
public static class NodeFile
{
    private static readonly string[] Names = ["s", "x", "y", "z", "tx", "ty", "tz"];
    private static readonly string[] OfStrains = ["strain_start", "strain_middle", "strain_end"];

    /// <summary>The text of a curve, with digits that read back to the same bits.</summary>
    public static string Format(HermiteCurve curve)
    {
        string[] header = [.. Names, .. curve.HasSection ? FrameColumns.Names : [], .. curve.Stretches ? OfStrains : []];
        var text = new StringBuilder().AppendJoin(',', header).Append('\n');
        for (int j = 0; j <= curve.Elements; j++)
        {
            var ((x, y, z), (tx, ty, tz)) = curve.Nodes[j % curve.Nodes.Length];
            text.Append(CultureInfo.InvariantCulture, $"{curve.Partition.Points[j]},{x},{y},{z},{tx},{ty},{tz}");
            foreach (double value in curve.Frames is { } frames ? FrameColumns.Row(curve, frames, j) : [])
            {
                text.Append(CultureInfo.InvariantCulture, $",{value}");
            }

            if (curve.Strains is { } strains)
            {
                var (start, middle, end) = j < strains.Length ? strains[j] : strains[^1].Z * new Vec3(1, 1, 1);
                text.Append(CultureInfo.InvariantCulture, $",{start},{middle},{end}");
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Parses the bytes of such a file, also after a spreadsheet has saved it.</summary>
    /// <param name="content">The file's bytes.</param>
    /// <param name="closed">Whether the curve is a loop. Null means if its last node is exactly its first.</param>
    public static Fin<HermiteCurve> Parse(ReadOnlyMemory<byte> content, bool? closed = null) =>
        Import(content, closed, new()).Map(imported => imported.Value);

    /// <summary>The same, with an account of the lines and columns that were taken, and a way to choose them.</summary>
    /// <param name="content">The file's bytes.</param>
    /// <param name="closed">Whether the curve is a loop. Null means if its last node is exactly its first.</param>
    /// <param name="layout">Chooses among the readings of the table.</param>
    public static Fin<Imported<HermiteCurve>> Import(ReadOnlyMemory<byte> content, bool? closed, TableLayout layout) =>
        from table in ParseFailure.Catch(content, () => ReadTable(content, layout))
        from centreline in CurveOf(table.Value, closed)
        from stretched in WithStrains(centreline, table.Value)
        from curve in WithSection(stretched, table.Value)
        select new Imported<HermiteCurve>(curve, table.Account, table.Warnings);

    private static Imported<List<(int Line, double[] Values)>> ReadTable(
        ReadOnlyMemory<byte> content, TableLayout layout)
    {
        ForeignFormat.RefuseByContent(content, ForeignFormat.AsNodes);
        RowLimit.Require(content, layout, Limits.Elements + 1);
        return Table.Read(content, Names, layout, firstWillDo: false, [.. FrameColumns.Names], OfStrains);
    }

    private static Fin<HermiteCurve> WithSection(HermiteCurve curve, List<(int Line, double[] Values)> rows) =>
        rows[0].Values.Length < Names.Length + FrameColumns.Names.Length
            ? curve
            : FrameColumns.Onto(curve, [.. rows.Select(row => (row.Line, row.Values[Names.Length..]))]);

    /// <summary>The strains come last. The two groups have different sizes, so a row's length tells whether it has them.</summary>
    private static Fin<HermiteCurve> WithStrains(HermiteCurve curve, List<(int Line, double[] Values)> rows)
    {
        if ((rows[0].Values.Length - Names.Length) % FrameColumns.Names.Length == 0)
        {
            return curve;
        }

        if (rows.FindIndex(row => !(row.Values[^OfStrains.Length..].Min() > -1)) is >= 0 and var crushed)
        {
            var error = CurveError.BadInput(null, $"A strain is -1 or less, which leaves no length.", $"Restore the file.");
            return error with { Line = rows[crushed].Line };
        }

        return curve with { Strains = [.. rows.SkipLast(1).Select(row => new Vec3(row.Values[^3], row.Values[^2], row.Values[^1]))] };
    }

    private static Fin<HermiteCurve> CurveOf(List<(int Line, double[] Values)> rows, bool? closed)
    {
        if (rows.Count < 2)
        {
            return Fault(0, $"The file has fewer than two rows of {string.Join(", ", Names)}.", $"Give a row for each node.");
        }

        double[] s = [.. rows.Select(row => row.Values[0] - rows[0].Values[0])];
        if (Enumerable.Range(1, s.Length - 1).FirstOrDefault(j => !(s[j] > s[j - 1])) is > 0 and var late)
        {
            return Fault(late, $"The arclength s goes from {s[late - 1]} to {s[late]}.", $"List the nodes in order, with s rising.");
        }

        HermiteNode[] nodes = [.. rows.Select(row => NodeOf(row.Values))];
        var (gap, kink) = nodes[^1] - nodes[0];
        bool loop = closed ?? (nodes.Length > 3 && nodes[0] == nodes[^1]);
        return loop && !(gap.Norm <= 1e-6 * s[^1] && kink.Norm <= 1e-5)
            ? Fault(
                ^1,
                $"The curve is marked closed, but its last node is not its first.",
                $"Repeat the first node in a last row, at s = L, or mark the curve open.")
            : Partition.Create(s).Bind(partition => HermiteCurve.Create(partition, nodes[..(loop ? ^1 : ^0)], loop));

        static HermiteNode NodeOf(double[] v) => new(new(v[1], v[2], v[3]), new(v[4], v[5], v[6]));
        CurveError Fault(Index row, FormattableString cause, FormattableString remedy) =>
            CurveError.BadInput(null, cause, remedy) with { Line = rows[row].Line };
    }
}
