namespace Curves.Reports;

/// <summary>One value of a sweep.</summary>
/// <param name="Index">Its place in the whole sweep.</param>
/// <param name="Value">The parameter's value. It is kept apart from the results, whose names the parameter may share.</param>
/// <param name="Cells">The results, by column.</param>
internal sealed record SweepRow(int Index, double Value, OrderedDictionary<string, string> Cells)
{
    public const string SelfContactForce = "self_contact_force", MutualForce = "member_contact_force", Leg = "leg";

    /// <summary>What stands before the name of a further leg's parameter, where a result has that name.</summary>
    private const string Prefix = "parameter_";

    /// <summary>The columns that every sweep has.</summary>
    private static readonly string[] OwnColumns =
        ["status", "energy", "negative_modes", "error_estimate", "event", "event_value", "curve", "message"];

    public bool Converged => Cells["status"] == Status.Converged.Name;

    public string CurveName => $"curves/value-{Index + 1:D4}.csv";

    /// <summary>All events since the row before. The column that lists them is there only where there are several.</summary>
    public IEnumerable<LocatedEvent> Events => Cells.GetValueOrDefault("events", "") is { Length: > 0 } all
        ? all.Split(' ').Select(each => each.Split('='))
        .Select(pair => new LocatedEvent(KindOf(pair[0]), double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture)))
        : Number("event_value") is { } value ? [new(KindOf(Cells["event"]), value)] : [];

    /// <summary>The columns of the further legs' parameters. They stand before that of the leg.</summary>
    public IEnumerable<string> OtherParameters => Cells.ContainsKey(Leg) ? Cells.Keys.TakeWhile(column => column != Leg) : [];

    public static string NameOf(BranchEvent kind) => kind switch
    {
        BranchEvent.StabilityChange => "stability-change",
        BranchEvent.Snap => "snap",
        BranchEvent.LimitPoint => "limit-point",
        _ => "",
    };

    /// <summary>The value of each parameter that the sweep varies.</summary>
    public (string Name, double Value)[] Parameters(string first) =>
    [
        (first, Value),
        .. OtherParameters.Select(
            column => (column.StartsWith(Prefix, StringComparison.Ordinal) ? column[Prefix.Length..] : column, Number(column) ?? 0)),
    ];

    /// <summary>The same as a row of a sweep with several legs. The first parameter is that of the first leg.</summary>
    public SweepRow InLeg(int leg, (string Name, double Value)[] parameters)
    {
        string[] taken = [Leg, .. Cells.Keys, .. OwnColumns];
        var others = parameters[1..].Select(each => KeyValuePair.Create(ColumnOf(each.Name, taken), $"{each.Value}"));
        return new(Index, parameters[0].Value, new([.. others, new(Leg, $"{leg}"), .. Cells]));
    }

    public double? Number(string column) => double.TryParse(Cells.GetValueOrDefault(column), out double value) ? value : null;

    public Vec3? Vector(string column) =>
        Number($"{column}_x") is { } x && Number($"{column}_y") is { } y && Number($"{column}_z") is { } z ? new(x, y, z) : null;

    public static SweepRow Of(int index, SweepPoint point, Func<CurveError, string> describe)
    {
        var row = new SweepRow(index, point.Value, []);
        var cells = row.Cells;
        if (point.Result.IsFail)
        {
            var errors = CurveError.ListOf((LanguageExt.Common.Error)point.Result);
            cells["status"] = errors[0].Kind == ErrorKind.BadInput ? "bad-input" : Status.NotConverged.Name;
            cells["message"] = Printable.Of(string.Join(' ', errors.Select(describe)));
            row.AddEvents(point);
            return row;
        }

        var result = (Equilibrium)point.Result;
        cells["status"] = Status.Converged.Name;
        row.AddWhole(result);
        if (result.Fellows is null)
        {
            row.AddCurve(result);
        }
        else
        {
            row.AddAssembly(new(result));
        }

        foreach (var (i, mode) in result.Modes.Index())
        {
            row.Add($"omega_{i + 1}", mode.Omega);
        }

        row.AddEvents(point);
        cells["curve"] = row.CurveName;
        cells["message"] = TubeNotes.SelfPassageOf(result) ?? TubeNotes.TightBendOf(result) ?? string.Join(' ', result.Warnings);
        return row;
    }

    /// <summary>The results' columns: those of a row that converged or, where none did, those that every sweep has.</summary>
    public static List<string> ColumnsOf(IEnumerable<SweepRow> rows) =>
    [
        .. rows.OrderBy(row => !row.Converged)
            .SelectMany(row => row.Converged ? row.Cells.Keys : row.Cells.Keys.Except(OwnColumns))
            .Concat(OwnColumns)
            .Distinct(),
    ];

    /// <summary>The first few messages, failures first, and where to find all.</summary>
    public static IEnumerable<string> Messages(string parameter, List<SweepRow> rows, string whole)
    {
        const int Most = 5;
        var noted = rows.FindAll(row => row.Cells.GetValueOrDefault("message", "").Length > 0);
        var shown = noted.OrderBy(row => row.Converged).Take(Most).Select(row => $"At {parameter} = {row.Value}: {row.Cells["message"]}");
        return noted.Count > Most ? shown.Append($"All {noted.Count} messages are in {whole}.") : shown;
    }

    /// <summary>The parameter's column has its name, unless a result's has.</summary>
    public static string ColumnOf(string parameter, ICollection<string> results) =>
        results.Contains(parameter) ? Prefix + parameter : parameter;

    private static BranchEvent KindOf(string name) => Array.Find(Enum.GetValues<BranchEvent>(), kind => NameOf(kind) == name);

    private void AddEvents(SweepPoint point)
    {
        (Cells["event"], Cells["event_value"]) = (NameOf(point.Event), $"{point.EventValue}");
        if (point.Events.Length > 1)
        {
            Cells["events"] = string.Join(' ', point.Events.Select(met => $"{NameOf(met.Kind)}={met.Value}"));
        }
    }

    private void AddWhole(Equilibrium result)
    {
        var members = Overall.Named(result);
        Add("energy", Overall.Energy(result));
        Add("negative_modes", result.NegativeModes);
        for (int i = 0; i < result.Contacts.Length; i++)
        {
            Add($"obstacle_{i + 1}_force", members.Select(member => member.State.Contacts[i].Force).Aggregate((sum, force) => sum + force));
        }

        // The supports of a gridshell would swamp the table.
        const int MostSupports = 24;
        bool areFew = members.Length == 1 || members.Sum(each => each.State.Reactions.Length) <= MostSupports;
        foreach (var (name, member) in areFew ? members : [])
        {
            Array.ForEach(NamedReaction.AllOf(member), each => Add($"{name}_{each.Name}_force".TrimStart('_'), each.Reaction.Force));
        }

        Add("bending_energy", members.Sum(member => member.State.Energy().Bending));
        Add("error_estimate", result.ErrorEstimate);
        Add("elements", Overall.Elements(result));
        double radius = members.Min(member => member.State.MinBendRadius);
        Cells["min_bend_radius"] = double.IsFinite(radius) ? $"{radius}" : "";
        foreach (var (column, value) in Enumerable.Zip(ProbeNotes.Columns(result), ProbeNotes.Cells(result)))
        {
            Add(column, value);
        }

        if (members.Any(member => member.State.Curve.Stretches))
        {
            Add("stretch_energy", members.Sum(member => member.State.Energy().Stretch));
        }
    }

    private void AddCurve(Equilibrium result)
    {
        var reactions = NamedReaction.AllOf(result);
        AddSliding(result, reactions);
        AddRod(result, reactions);
        foreach (var contact in result.SelfContact)
        {
            Add(SelfContactForce, contact.NormalForce);
        }
    }

    private void AddAssembly(AssemblyEquilibrium result)
    {
        Add("largest_joint_force", result.Joints.SelectMany(joint => joint.Forces).Select(force => force.Norm).Append(0).Max());
        Add(MutualForce, result.Contacts.Sum(contact => contact.NormalForce));
        foreach (double stress in result.Members[Overall.MostStressed(result.Lead)].MaxEquivalentStress)
        {
            Add("max_equivalent_stress", stress);
        }
    }

    private void AddSliding(Equilibrium result, NamedReaction[] reactions)
    {
        if (result.Problem.Constraints.IsLengthFree)
        {
            Add("length", result.Curve.Length);
        }

        foreach (var eyelet in reactions.Where(each => each.IsEyelet))
        {
            Add($"{eyelet.Name}_at", eyelet.Reaction.Fraction);
        }
    }

    private void AddRod(Equilibrium result, NamedReaction[] reactions)
    {
        foreach (var wound in result.Topology())
        {
            Add("twist_energy", result.Energy().Twist);
            Add("topology_link", wound.Link);
            Add("topology_twist", wound.Twist);
            Add("topology_writhe", wound.Writhe);
            foreach (var end in reactions.Where(each => each.Name is "start" or "end"))
            {
                Add($"{end.Name}_moment", end.Reaction.Moment);
            }
        }

        foreach (double stress in result.MaxStress)
        {
            Add("max_stress", stress);
            Add("max_shear_stress", (double)result.MaxShearStress);
            Add("max_equivalent_stress", (double)result.MaxEquivalentStress);
        }
    }

    private void Add(string column, double value) => Cells[column] = $"{value}";

    private void Add(string column, Vec3 vector)
    {
        Add(column, vector.Norm);
        Add($"{column}_x", vector.X);
        Add($"{column}_y", vector.Y);
        Add($"{column}_z", vector.Z);
    }
}
