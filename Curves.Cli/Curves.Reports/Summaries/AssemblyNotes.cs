using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells in a summary of an assembly: the whole in a few lines, and each member, joint and contact in the JSON.</summary>
internal static class AssemblyNotes
{
    /// <summary>The most lines, and warnings, of one kind.</summary>
    private const int Most = 8;

    /// <summary>What a member's own summary says of the whole.</summary>
    private static readonly string[] OfWhole = ["negative_modes", "error_estimate", "shape_error", "modes"];

    public static void AddTo(Summary summary, Job job, CurveState state)
    {
        var (json, assembly) = (summary.Json, state.Fellows!.Assembly);
        (string Name, Summary Own)[] members = [.. Overall.Named(state).Select(member => (member.Name, Of(member.State)))];
        json.Remove("closed");
        (json["elements"], json["length"]) = (Overall.Elements(state), state.Members.Sum(member => member.Curve.Length));
        InputNotes.AddTo(summary, job, length: null);
        summary.Lines.Add(("assembly", $"{members.Length} members, {assembly.Joints.Length} joints, {Overall.Elements(state)} elements"));
        var terms = members.SelectMany(member => member.Own.Json["energy"]!.AsObject())
            .GroupBy(term => term.Key, term => (double)term.Value!);
        var energy = json["energy"] = new JsonObject(terms.Select(term => KeyValuePair.Create(term.Key, (JsonNode?)term.Sum())));
        summary.Lines.Add(
            ("energy", $"{(double)energy["total"]!:G10} (elastic {(double)energy["elastic"]!:G7}, loads {(double)energy["loads"]!:G7})"));
        ProbeNotes.AddTo(summary, state);
        summary.Warnings.AddRange(members.SelectMany(member => member.Own.Warnings, (member, warning) => (member.Name, Text: warning))
            .GroupBy(each => each.Text, each => each.Name).Take(Most)
            .Select(alike => state.Warnings.Contains(alike.Key) && alike.Count() == 1 ? alike.Key : $"In {Some(alike)}: {alike.Key}"));
        if (state is Equilibrium rest)
        {
            MeshNotes.AddTolerance(summary, job);
            AddWhole(summary, rest, members[0].Own);
            AddBearings(summary, rest, members);
            AddJoints(summary, new(rest));
        }

        JsonNode EntryOf((string Name, Summary Own) member) => new JsonObject(member.Own.Json
            .Where(pair => pair.Key is not ("format" or "status" or "notes") && !OfWhole.Contains(pair.Key))
            .Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone()))
            .Prepend(new("name", member.Name)));
        json["members"] = new JsonArray([.. members.Select(EntryOf)]);
    }

    private static string Some(IEnumerable<string> names) =>
        string.Join(", ", names.Take(3)) + (names.Count() > 3 ? $" and {names.Count() - 3} more" : "");

    private static Summary Of(CurveState member)
    {
        var (own, curve) = (new Summary(Status.Converged, ""), member.Curve);
        (own.Json["elements"], own.Json["length"], own.Json["closed"]) = (curve.Elements, curve.Length, curve.IsClosed);
        own.Warnings.AddRange(
            [.. member.Warnings, .. new[] { TubeNotes.SelfPassageOf(member) ?? TubeNotes.TightBendOf(member) }.OfType<string>()]);
        CurveSummary.AddStretch(own, curve);
        CurveSummary.AddEnergy(own, member);
        if (member is Equilibrium rest)
        {
            EquilibriumNotes.AddTo(own, rest);
        }

        return own;
    }

    private static void AddWhole(Summary summary, Equilibrium rest, Summary first)
    {
        var (json, members) = (summary.Json, Overall.Named(rest));
        foreach (string key in OfWhole.Where(first.Json.ContainsKey))
        {
            json[key] = first.Json[key]?.DeepClone();
        }

        (json["balance"], json["force_error"]) = (members.Max(each => each.State.Balance), members.Max(each => each.State.ForceError));
        (json["conservative"], json["max_displacement"]) = (rest.IsConservative, members.Max(each => each.State.MaxDisplacement));
        summary.Lines.AddRange(first.Lines.Where(
            line => line.Label is "error" or "stability" or "note" || line.Label.StartsWith("mode ", StringComparison.Ordinal)));
        summary.Lines.Add(("displacement", $"at most {(double)json["max_displacement"]!:G5} from the sketches"));
        var (name, worst) = members[Overall.MostStressed(rest)];
        json["most_stressed"] = name;
        if (worst.MaxEquivalentStress.Case is not double stress)
        {
            summary.Lines.Add(("moment", $"at most {worst.Forces.Max(cut => cut.Moment.Norm):G5}, in {name}"));
            return;
        }

        (json["max_stress"], json["max_equivalent_stress"]) = (members.Max(each => each.State.MaxStress.IfNone(0)), stress);
        json["max_shear_stress"] = members.Max(each => each.State.MaxShearStress.IfNone(0));
        summary.Lines.Add(("stress", $"at most {stress:G5} by von Mises, in {name}"));
    }

    private static void AddBearings(Summary summary, Equilibrium rest, (string Name, Summary Own)[] members)
    {
        var (reactions, obstacles, states) = (new JsonArray(), new JsonArray(), Overall.Named(rest));
        (summary.Json["reactions"], summary.Json["obstacles"]) = (reactions, obstacles);
        foreach (var (name, reaction) in members.SelectMany(
            member => member.Own.Json["reactions"]!.AsArray(), (member, own) => (member.Name, own!.DeepClone())))
        {
            reaction["member"] = name;
            reactions.Add(reaction);
        }

        var lines = members.SelectMany(member => member.Own.Lines.Where(line => line.Text.StartsWith("exerts", StringComparison.Ordinal))
            .Select(line => ($"{member.Name} {line.Label}", line.Text)));
        var total = states.SelectMany(each => each.State.Reactions).Aggregate(Vec3.Zero, (sum, reaction) => sum + reaction.Force);
        summary.Lines.AddRange(reactions.Count <= Most ? lines : [("supports", $"{reactions.Count}, which exert {total} in all")]);
        for (int i = 0; i < rest.Contacts.Length; i++)
        {
            var force = states.Aggregate(Vec3.Zero, (sum, each) => sum + each.State.Contacts[i].Force);
            double normal = states.Sum(each => each.State.Contacts[i].NormalForce);
            obstacles.Add(
                (JsonNode)new JsonObject { ["force"] = Summary.Array(force), ["force_norm"] = force.Norm, ["normal_force"] = normal });
            summary.Lines.Add(($"obstacle {i + 1}", normal > 0 ? $"bears {force}" : "not touched"));
        }
    }

    private static void AddJoints(Summary summary, AssemblyEquilibrium rest)
    {
        var (joints, forces, contacts) = (rest.Assembly.Joints, rest.Joints, rest.Contacts);
        string[] NamesOf(int joint) => [.. joints[joint].Places.Select(place => place.Member)];
        summary.Json["joints"] = new JsonArray([.. joints.Select((joint, j) => new JsonObject
        {
            ["kind"] = $"{joint.Kind}".ToLowerInvariant(),
            ["members"] = new JsonArray([.. NamesOf(j).Select(name => (JsonNode)name)]),
            ["at"] = new JsonArray([.. joint.Places.Select(place => (JsonNode)place.Fraction)]),
            ["forces"] = new JsonArray([.. forces[j].Forces.Select(Summary.Array)]),
            ["moments"] = new JsonArray([.. forces[j].Moments.Select(Summary.Array)]),
        })]);
        double ForceIn(int joint) => forces[joint].Forces.Max(force => force.Norm);
        var shown = joints.Length <= Most ? Enumerable.Range(0, joints.Length) : [Enumerable.Range(0, joints.Length).MaxBy(ForceIn)];
        summary.Lines.AddRange(shown.Select(j => (
            $"joint {j + 1}",
            $"of {Some(NamesOf(j))} carries the {(joints.Length > Most ? "largest force," : "force")} {ForceIn(j):G6}, "
            + $"and the moment {forces[j].Moments.Max(moment => moment.Norm):G6}")));

        summary.Json["contacts"] = new JsonArray([.. contacts.Select(contact => new JsonObject
        {
            ["members"] = new JsonArray(contact.Member, contact.Other),
            ["normal_force"] = contact.NormalForce,
            ["force"] = Summary.Array(contact.Force),
        })]);
        summary.Lines.AddRange(contacts.OrderByDescending(contact => contact.NormalForce).Take(Most)
            .Select(contact => ("contact", $"{contact.Member} and {contact.Other} press with {contact.NormalForce:G6}")));
    }
}
