namespace Curves.Domain;

/// <summary>The rules that an assembly obeys, whatever its geometry.</summary>
internal static class AssemblyChecks
{
    public static IEnumerable<CurveError> Of(RodAssembly assembly)
    {
        if (assembly.Members.IsEmpty)
        {
            return [CurveError.BadInput("member", $"The assembly has no member.", $"Give at least one.")];
        }

        var indices = assembly.Indices();
        return
        [
            .. assembly.Members.SelectMany((_, m) => OfMember(assembly, m, indices)).DistinctBy(error => error.Message),
            .. assembly.Joints.SelectMany((joint, j) => OfJoint(joint, $"joint[{j}]", indices)),
            .. assembly.Nearby.SelectMany(near => OfNearby(near, indices)),
            .. OfProbes(assembly),
        ];
    }

    public static CurveError Unknown(string? setting, string name, IEnumerable<string> names) =>
        CurveError.BadInput(setting, $"No member is named \"{name}\".", $"{Spelling.Advice(name, [.. names.Take(20)])}");

    private static IEnumerable<CurveError> OfMember(RodAssembly assembly, int index, Dictionary<string, int> indices)
    {
        var ((name, problem, sketch), setting) = (assembly.Members[index], $"member[{index}]");
        if (name.Length == 0 || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'))
        {
            yield return CurveError.BadInput(setting, $"A member cannot be named \"{name}\".", $"Use a to z, digits, - and _.");
        }
        else if (indices[name] != index)
        {
            yield return CurveError.BadInput(setting, $"Two members are named \"{name}\".", $"Give each a name of its own.");
        }

        if (sketch.Elements is null != assembly.Members[0].Sketch.Elements is null)
        {
            yield return CurveError.BadInput(setting, $"Only some members have a number of elements.", $"Give it for all, or for none.");
        }

        foreach (var error in assembly.Naming(index, problem.Check(sketch)))
        {
            yield return error;
        }
    }

    private static List<CurveError> OfJoint(Joint joint, string setting, Dictionary<string, int> indices)
    {
        List<CurveError> errors = [.. ProblemChecks.Defined(setting, joint.Kind)];
        if (joint.Places.IsDefault || joint.Places.Distinct().Count() < Math.Max(2, joint.Places.Length))
        {
            return [CurveError.BadInput(setting, $"A joint needs two or more different points.", $"Name each member with its own place.")];
        }

        foreach (var (member, at) in joint.Places)
        {
            errors.AddRange(indices.ContainsKey(member) ? [] : [Unknown($"{setting}.members", member, indices.Keys)]);
            errors.AddRange(AttachmentChecks.Fraction($"{setting}.at", "A joint", at));
        }

        if (joint.Axis is { } axis && (joint.Kind != JointKind.Pivot || !Require.IsPositive(axis.Norm)))
        {
            errors.Add(CurveError.BadInput($"{setting}.axis", $"Only a pivot has an axis, and that is not zero.", $"Leave it out."));
        }

        return errors;
    }

    private static IEnumerable<CurveError> OfNearby(Nearby near, Dictionary<string, int> indices) =>
        near.Member is { } name && !indices.ContainsKey(name) ? [Unknown(null, name, indices.Keys)]
        : !near.Point.IsFinite || near.Load is { Fraction: null }
            ? [CurveError.BadInput(null, $"Only what acts at a point can be near {near.Point}.", $"Give a finite place, and a point load.")]
        : [];

    private static IEnumerable<CurveError> OfProbes(RodAssembly assembly) =>
        from probe in assembly.Members.SelectMany(member => member.Problem.Probes).Concat(assembly.Nearby.Select(near => near.Probe))
        where probe is not null
        group probe by probe.Name into alike
        where alike.Count() > 1
        select CurveError.BadInput("probe", $"Two probes are named \"{alike.Key}\".", $"Give each a name of its own.");
}
