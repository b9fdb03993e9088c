using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells in a summary what only an equilibrium has: its errors, its stability and its forces.</summary>
internal static class EquilibriumNotes
{
    public static void AddTo(Summary summary, Equilibrium result)
    {
        var json = summary.Json;
        (json["negative_modes"], json["error_estimate"]) = (result.NegativeModes, result.ErrorEstimate);
        json["tension"] = new JsonObject { ["min"] = result.Tension.Min(), ["max"] = result.Tension.Max() };
        (json["shape_error"], json["force_error"]) = (result.ShapeError, result.ForceError);
        string ofForces = result.ForceError > 0 ? $", {result.ForceError:G2} of the forces" : "";
        string ofShape = $"{result.ShapeError:G2} of the length in the shape";
        summary.Lines.Add(("error", $"about {result.ErrorEstimate:G2} of the elastic energy, {ofShape}{ofForces}"));
        (json["balance"], json["conservative"]) = (result.Balance, result.IsConservative);
        summary.Lines.Add(("stability", result.NegativeModes switch
        {
            0 when !result.IsConservative => "no mode of buckling; see the note",
            var modes when !result.IsConservative => $"unproven, with {modes} negative in the symmetric part; see the note",
            0 => "stable",
            1 => "unstable in 1 mode",
            var modes => $"unstable in {modes} modes",
        }));
        summary.Lines.Add(("tension", $"from {result.Tension.Min():G5} to {result.Tension.Max():G5}"));
        AddModes(summary, result);
        AddStrain(summary, result);
        AddDisplacement(summary, result);
        AddOpenForces(summary, result);

        JsonArray reactions = [], obstacles = [];
        (json["reactions"], json["obstacles"]) = (reactions, obstacles);
        foreach (var (name, reaction, isEyelet) in NamedReaction.AllOf(result))
        {
            reactions.Add((JsonNode)new JsonObject
            {
                ["name"] = name,
                ["at"] = reaction.Fraction,
                ["force"] = Summary.Array(reaction.Force),
                ["moment"] = Summary.Array(reaction.Moment),
            });
            string moment = reaction.Moment == default ? "" : $", moment {Tidy(reaction.Moment)}";
            string place = isEyelet ? $", and has slid to {reaction.Fraction:G6} of the length" : "";
            summary.Lines.Add((name.Replace('_', ' '), $"exerts {Tidy(reaction.Force)}{moment}{place}"));
        }

        foreach (var (i, contact) in result.Contacts.Index())
        {
            var entry = new JsonObject
            {
                ["force"] = Summary.Array(contact.Force),
                ["force_norm"] = contact.Force.Norm,
                ["normal_force"] = contact.NormalForce,
                ["contact"] = Stretches.ToJson(contact.Intervals),
            };
            string pressing = contact.NormalForce > 1.01 * contact.Force.Norm ? $", {contact.NormalForce:G6} in all directions" : "";
            string bears = $"bears {Tidy(contact.Force, contact.NormalForce)}{pressing}, {Stretches.InWords(contact.Intervals)}";
            summary.Lines.Add(($"obstacle {i + 1}", contact.Intervals.IsEmpty ? "not touched" : bears));
            MeshNotes.AddObstacle(summary, entry, result, i);
            obstacles.Add((JsonNode)entry);
        }

        foreach (var contact in result.SelfContact)
        {
            TubeNotes.AddContact(summary, contact, result);
        }
    }

    /// <summary>The file of a mode's shape, counted from 1.</summary>
    public static string ModeFile(int number) => $"modes/mode-{number}.csv";

    private static void AddModes(Summary summary, Equilibrium result)
    {
        JsonArray modes = [];
        foreach (var (i, mode) in result.Modes.Index())
        {
            modes.Add(
                (JsonNode)new JsonObject { ["omega"] = mode.Omega, ["error_estimate"] = mode.ErrorEstimate, ["shape"] = ModeFile(i + 1) });
            string motion = mode.Omega < 0
                ? $"grows at the rate {-mode.Omega:G7}"
                : $"ω = {mode.Omega:G7}, or {mode.Omega / Math.Tau:G5} cycles per time";
            summary.Lines.Add(($"mode {i + 1}", $"{motion}, to about {mode.ErrorEstimate:G2}"));
        }

        if (modes.Count > 0)
        {
            summary.Json["modes"] = modes;
        }
    }

    /// <summary>A straight curve has no bend radius, and JSON no infinity.</summary>
    private static void AddStrain(Summary summary, Equilibrium result)
    {
        bool isBent = double.IsFinite(result.MinBendRadius);
        summary.Json["min_bend_radius"] = isBent ? result.MinBendRadius : null;
        summary.Lines.Add(("bend radius", isBent ? $"at least {result.MinBendRadius:G5}" : "infinite"));
        foreach (double stress in result.MaxStress)
        {
            summary.Json["max_stress"] = stress;
            summary.Lines.Add(("stress", $"at most {stress:G5}, from bending and tension"));
            var (shear, equivalent) = ((double)result.MaxShearStress, (double)result.MaxEquivalentStress);
            (summary.Json["max_shear_stress"], summary.Json["max_equivalent_stress"]) = (shear, equivalent);
            summary.Lines.Add(("", $"{shear:G5} in shear from torsion, and {equivalent:G5} in all by von Mises"));
        }
    }

    private static void AddDisplacement(Summary summary, Equilibrium result)
    {
        summary.Json["max_displacement"] = result.MaxDisplacement;
        summary.Json["notes"] = new JsonArray([.. result.Notes.Select(note => (JsonNode)note)]);
        summary.Lines.Add(("displacement", $"at most {result.MaxDisplacement:G5} from the sketch"));
        summary.Lines.AddRange(result.Notes.Select(note => ("note", note)));
    }

    private static void AddOpenForces(Summary summary, Equilibrium result)
    {
        var reactions = NamedReaction.AllOf(result);
        summary.Warnings.AddRange(reactions.Where(each => each.Reaction.IsWedged).Select(each =>
            $"An obstacle keeps the curve from turning at its {each.Name.Replace('_', ' ')}. "
            + "The two opposite forces there make a couple, and grow with the number of elements. "
            + "Clamp it along the obstacle, or move it off."));
        string[] open = [.. reactions.Where(each => each.Reaction.IsIndeterminate).Select(each => each.Name.Replace('_', ' '))];
        if (open.Length > 0)
        {
            summary.Warnings.Add(
                $"The curve is taut at its {string.Join(" and its ", open)}, and cannot stretch, so the model leaves the force along it "
                + "open. The forces given are those of a very stiff bar without pretension. "
                + "Let it stretch or an end slide to determine them.");
        }
    }

    /// <summary>Shows as zero the parts of a vector that are noise beside the others.</summary>
    private static Vec3 Tidy(Vec3 vector, double? scale = null)
    {
        double Part(double x) => Math.Abs(x) > 1e-8 * (scale ?? vector.Norm) ? x : 0;
        return new(Part(vector.X), Part(vector.Y), Part(vector.Z));
    }
}
