namespace Curves.Cli;

/// <summary>The cells of one value of a sweep, by column, with the value's place in the whole sweep.</summary>
internal sealed record SweepRow(int Index, OrderedDictionary<string, string> Cells)
{
    /// <summary>The columns that a parameter cannot share its name with.</summary>
    public static readonly string[] OwnColumns = ["status", "energy", "negative_modes", "error_estimate", "event", "event_value", "curve", "message"];

    public bool Converged => Cells["status"] == Status.Converged.Name;

    public string CurveName => $"curves/value-{Index + 1:D4}.csv";

    public double? Number(string column) => double.TryParse(Cells.GetValueOrDefault(column), out double value) ? value : null;

    public static SweepRow Of(int index, string parameter, SweepPoint point, Func<CurveError, string> describe)
    {
        var row = new SweepRow(index, new() { [parameter] = $"{point.Value}" });
        var cells = row.Cells;
        if (point.Result.IsFail)
        {
            var errors = CurveError.ListOf((LanguageExt.Common.Error)point.Result);
            (cells["status"], cells["message"]) = (errors[0].Kind == ErrorKind.BadInput ? "bad-input" : Status.NotConverged.Name, string.Join(' ', errors.Select(describe)));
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

    /// <summary>The columns of a row that converged; where none did, those that every sweep has.</summary>
    public static List<string> ColumnsOf(string parameter, IEnumerable<SweepRow> rows) =>
        [.. rows.Where(row => row.Converged).SelectMany(row => row.Cells.Keys).Concat([parameter, .. OwnColumns]).Distinct()];
}
