namespace Curves.Cli;

/// <summary>One value of a sweep.</summary>
/// <param name="Index">Its place in the whole sweep.</param>
/// <param name="Value">The parameter's value. It is kept apart from the results, whose names the parameter may share.</param>
/// <param name="Cells">The results, by column.</param>
internal sealed record SweepRow(int Index, double Value, OrderedDictionary<string, string> Cells)
{
    /// <summary>The columns that every sweep has.</summary>
    private static readonly string[] OwnColumns =
        ["status", "energy", "negative_modes", "error_estimate", "event", "event_value", "curve", "message"];

    public bool Converged => Cells["status"] == Status.Converged.Name;

    public string CurveName => $"curves/value-{Index + 1:D4}.csv";

    public double? Number(string column) => double.TryParse(Cells.GetValueOrDefault(column), out double value) ? value : null;

    public static SweepRow Of(int index, SweepPoint point, Func<CurveError, string> describe)
    {
        var row = new SweepRow(index, point.Value, []);
        var cells = row.Cells;
        if (point.Result.IsFail)
        {
            var errors = CurveError.ListOf((LanguageExt.Common.Error)point.Result);
            cells["status"] = errors[0].Kind == ErrorKind.BadInput ? "bad-input" : Status.NotConverged.Name;
            cells["message"] = Terminal.Printable(string.Join(' ', errors.Select(describe)));
            return row;
        }

        var result = (Equilibrium)point.Result;
        (cells["status"], cells["energy"], cells["negative_modes"]) = (Status.Converged.Name, $"{result.Energy().Total}", $"{result.NegativeModes}");
        var forces = result.Contacts.Select((contact, i) => (Name: $"obstacle_{i + 1}", contact.Force)).Concat(CurveSummary.NamedReactions(result).Select(each => (each.Name, each.Reaction.Force)));
        foreach (var (name, force) in forces)
        {
            Add($"{name}_force", force.Norm);
            Add($"{name}_force_x", force.X);
            Add($"{name}_force_y", force.Y);
            Add($"{name}_force_z", force.Z);
        }

        Add("bending_energy", result.Energy().Bending);
        Add("error_estimate", result.ErrorEstimate);
        Add("elements", result.Curve.Elements);
        cells["event"] = point.Event switch { BranchEvent.StabilityChange => "stability-change", BranchEvent.Snap => "snap", _ => "" };
        (cells["event_value"], cells["curve"]) = ($"{point.EventValue}", row.CurveName);
        cells["message"] = result.SelfCrossing().IsSome ? "The curve passes through itself." : "";
        return row;

        void Add(string column, double value) => cells.TryAdd(column, $"{value}");
    }

    /// <summary>The results' columns: those of a row that converged or, where none did, those that every sweep has.</summary>
    public static List<string> ColumnsOf(IEnumerable<SweepRow> rows) =>
        [.. rows.Where(row => row.Converged).SelectMany(row => row.Cells.Keys).Concat(OwnColumns).Distinct()];

    /// <summary>The parameter's column has its name, unless a result's has.</summary>
    public static string ColumnOf(string parameter, ICollection<string> results) =>
        results.Contains(parameter) ? $"parameter_{parameter}" : parameter;
}
