namespace Curves.Cli;

/// <summary>A claim of the paper beside what was measured, with whether it held in each run: one, or one for each seed.</summary>
internal sealed record Finding(string Paper, string Measured, params bool[] Runs)
{
    public int HoldsIn => Runs.Count(holds => holds);

    /// <summary>Whether it holds in most runs.</summary>
    public bool Holds => 2 * HoldsIn > Runs.Length;

    public string Verdict =>
        (Holds ? "reproduced" : "not reproduced") + (Runs.Length > 1 ? $" (holds for {HoldsIn} of {Runs.Length} seeds)" : "");
}

/// <summary>The numbers behind a figure.</summary>
internal sealed record DataTable(string Name, string[] Columns, List<double[]> Rows)
{
    /// <summary>The nodes of some curves, after the numbers that tell the curves apart.</summary>
    public static DataTable OfCurves(string name, string[] keys, IEnumerable<(double[] Key, HermiteCurve Curve)> curves) => new(
        name,
        [.. keys, "s", "x", "y", "z"],
        [.. curves.SelectMany(each => each.Curve.Nodes.Select((node, j) =>
            (double[])[.. each.Key, each.Curve.Partition.Points[j], node.Position.X, node.Position.Y, node.Position.Z]))]);

    /// <summary>A column against another.</summary>
    public Series Line(string name, string x, string y, Func<double[], bool>? where = null)
    {
        var rows = Rows.Where(where ?? (_ => true)).ToList();
        return new(name, [.. rows.Select(row => row[Array.IndexOf(Columns, x)])], [.. rows.Select(row => row[Array.IndexOf(Columns, y)])]);
    }

    public string ToCsv() => Csv.Row(Columns) + string.Concat(Rows.Select(row => string.Join(',', row) + "\n"));
}

/// <summary>What one experiment gives. Figures are drawn only when they are asked for.</summary>
internal sealed record Outcome(
    string Title, string Setup, Finding[] Findings, DataTable[] Tables, (string Name, Func<string> Svg)[] Figures);
