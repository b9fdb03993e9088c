namespace Curves.Domain;

/// <summary>Reads <c>[[member]]</c>, <c>[[joint]]</c> and <c>[network]</c>, and gives each member what names it.</summary>
internal sealed class AssemblyKeys(Section root, ConstraintSet shared, bool seedIsSet)
{
    private readonly List<AssemblyMember> members = [];
    private readonly List<Nearby> nearby = [];

    /// <summary>What the members are made of that have nothing of their own.</summary>
    private Energy Usual => field ??= JobKeys.MaterialOf(root.Beside(MaterialTables.Of(root, null, null, null)));

    public RodAssembly Read()
    {
        foreach (string key in ((string[])["curve", "ends"]).Where(root.Has))
        {
            root.Complain(key, $"[{key}] is for a single curve. In an assembly, give its keys in each [[member]].");
        }

        var drawn = root.Has("network") ? root.Table("network", NetworkOf) : new();
        members.AddRange([.. drawn.Members, .. root.Tables("member", MemberOf)]);
        foreach (string key in (string[])["segment", "tendon"])
        {
            root.Reading.Asked.Add($"{key}.member");
            foreach (var part in MaterialTables.Parts(root, key).Where(part => MaterialTables.OwnerOf(part) is not null))
            {
                IndexOf(MaterialTables.OwnerOf(part)!, part.Line);
            }
        }

        int order = 0;
        root.Tables("load", keys => keys.Has("per_length") || keys.Has("potential") ? Spread(keys) : Placed(
            keys, at => new(default) { Load = LoadKeys.Read(at) }));
        root.Tables("pin", keys => Placed(keys, at => new(default) { Pin = SupportKeys.PinOf(at) }));
        root.Tables("spring", keys => Placed(keys, at => new(default) { Spring = SupportKeys.SpringOf(at) }));
        root.Tables("mass", keys => Placed(keys, at => new(default) { Mass = SupportKeys.MassOf(at) }));
        root.Tables("probe", keys => Placed(keys, at => new(default) { Probe = SupportKeys.ProbeOf(at) with { Order = order++ } }));
        return new() { Members = [.. members], Joints = [.. root.Tables("joint", JointOf), .. drawn.Joints], Nearby = [.. nearby] };
    }

    private static Joint JointOf(Section keys)
    {
        var kind = JobKeys.ChoiceOf<JointKind>(keys.Needing("kind", "\"weld\""), "kind");
        string[] names =
            [.. keys.Needing("members", "[\"arm\", \"hand\"]").Raw("members")?.Items?.Select(item => item.Content as string ?? "") ?? []];
        if (keys.Has("members") && (names.Length < 2 || names.Contains("")))
        {
            keys.Complain("members", "members is not a list of two or more names. Write it as [\"arm\", \"hand\"].");
        }

        keys.Noted("members", string.Join(' ', names));
        double[] at = keys.Needing("at", "[1, 0]").NumberList("at", Math.Max(2, names.Length)) ?? [];
        return new(kind, [.. names.Zip(at, (name, fraction) => new JointPlace(name, fraction))]) { Axis = keys.Direction("axis") };
    }

    private AssemblyMember MemberOf(Section keys)
    {
        string name = keys.Noted("name", keys.Needing("name", "\"arm\"").Text("name")) ?? $"line_{keys.Line}";
        var (curve, energy, rod) = (CurveKeys.Read(keys, seedIsSet), keys.Raw("energy"), keys.Raw("rod"));
        var held = shared with
        {
            Start = SupportKeys.EndOf(keys, "start"),
            End = SupportKeys.EndOf(keys, "end"),
            IsLengthFree = curve.IsLengthFree,
            Radius = curve.Radius,
            SelfContact = curve.SelfContact,
        };
        var material = MaterialOf(keys, name, energy, rod) with { Tension = curve.Tension };
        return new(name, new() { Constraints = held, Energy = material }, curve.Sketch);
    }

    private Energy MaterialOf(Section keys, string name, TomlValue? energy = null, TomlValue? rod = null) =>
        (energy ?? rod) is null && !MaterialTables.NamesMembers(root)
            ? Usual
            : JobKeys.MaterialOf(keys.Beside(MaterialTables.Of(root, name, energy, rod)));

    private RodAssembly NetworkOf(Section keys)
    {
        var kind = JobKeys.ChoiceOf<JointKind>(keys.Needing("joints", "\"pivot\""), "joints");
        var ends = SupportKeys.NamedEnd(keys, "ends");
        var held = shared with { Radius = keys.Number("radius"), SelfContact = keys.Flag("self_contact") ?? true };
        var each = new Problem { Constraints = held, Energy = Usual };
        if (keys.Needing("file", "\"grid.obj\"").File("file") is not { } file
            || keys.Reading.Take(keys.Reading.File.Inputs.Drawing(file), keys.Line, file.Path) is not { } drawing)
        {
            return new();
        }

        var imported = Network.Of(drawing, each, kind, ends);
        keys.Reading.Notes.Add(FileNote.Of(file, imported));
        var own = imported.Value.Members.Select(
            member => member with { Problem = member.Problem with { Energy = MaterialOf(keys, member.Name) } });
        return imported.Value with { Members = [.. own] };
    }

    /// <summary>−1 after a complaint.</summary>
    private int IndexOf(string name, int line)
    {
        int index = members.FindIndex(member => member.Name == name);
        if (index < 0 && members.Count > 0)
        {
            root.Reading.Complain(line, AssemblyChecks.Unknown(null, name, members.Select(member => member.Name)).Message);
        }

        return index;
    }

    /// <summary>A load along one member, or along all.</summary>
    private bool Spread(Section keys)
    {
        var load = LoadKeys.Read(keys);
        int? only = keys.Noted("member", keys.Text("member")) is { } name ? IndexOf(name, keys.Raw("member")!.Line) : null;
        foreach (int m in Enumerable.Range(0, members.Count).Where(m => m == (only ?? m)))
        {
            var energy = members[m].Problem.Energy;
            members[m] = members[m] with { Problem = members[m].Problem with { Energy = energy with { Loads = energy.Loads.Add(load) } } };
        }

        return only is not < 0;
    }

    /// <summary>Something at a point: of the member that it names, or near a place.</summary>
    private bool Placed(Section keys, Func<Section, Nearby> read)
    {
        var (name, near) = (keys.Noted("member", keys.Text("member")), keys.Vector("near"));
        int index = name is null ? -1 : IndexOf(name, keys.Raw("member")!.Line);
        var thing = keys.Has("at") ? read(keys) : keys.Assuming("at", 0.5, read);
        if (keys.Has("near") ? keys.Has("at") : !(keys.Has("at") && keys.Has("member")))
        {
            keys.Reading.Complain(keys.Line, "In an assembly a place is a member with at, or near = [x, y, z]. Give one of the two.");
        }
        else if (near is { } point)
        {
            nearby.Add(thing with { Point = point, Member = name });
        }
        else if (index >= 0 && keys.Number("at") is { } at)
        {
            members[index] = members[index] with { Problem = thing.AddedTo(members[index].Problem, at, members[index].Sketch.IsClosed) };
        }

        return index >= 0;
    }
}
