using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>Fills a summary with what there is to say of one curve.</summary>
internal static class CurveSummary
{
    public static Summary Of(Status status, string headline, Job job, CurveState state, long steps, double seconds)
    {
        var summary = new Summary(status, headline);
        var (json, curve, energy, violation) = (summary.Json, state.Curve, state.Energy(), state.Violation());
        (json["elements"], json["length"], json["closed"], json["steps"], json["seconds"]) = (curve.Elements, curve.Length, curve.IsClosed, steps, seconds);
        json["parameters"] = new JsonObject(job.Parameters.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
        json["violation"] = new JsonObject { ["arclength"] = violation.Arclength, ["surface"] = violation.Surface, ["obstacle"] = violation.Obstacle };
        var terms = json["energy"] = new JsonObject { ["total"] = energy.Total, ["bending"] = energy.Bending, ["penalty"] = energy.Penalty, ["loads"] = energy.Loads };
        string geodesic = state.GeodesicEnergy() is { IsSome: true } some && (terms["geodesic"] = (double)some) is not null ? $", geodesic {(double)some:G7}" : "";

        InputNotes.AddTo(summary, job, curve.Length);
        summary.Lines.Add(("curve", $"{(curve.IsClosed ? "closed" : "open")}, length {curve.Length:G7}, {curve.Elements} elements"));
        summary.Lines.Add(("energy", $"{energy.Total:G10} (bending {energy.Bending:G7}{geodesic}{Part("penalty", energy.Penalty)}{Part("loads", energy.Loads)})"));
        summary.Lines.Add(("violation", $"arclength {violation.Arclength:G2}, surface {violation.Surface:G2}, obstacle {violation.Obstacle:G2}"));
        MeshNotes.AddSurface(summary, state);
        if (state is Equilibrium equilibrium)
        {
            MeshNotes.AddTolerance(summary, job);
            AddMechanics(summary, equilibrium);
            summary.Warnings.AddRange(NamedReactions(equilibrium).Where(each => each.Reaction.IsWedged).Select(each =>
                $"An obstacle keeps the curve from turning at its {each.Name.Replace('_', ' ')}. The two opposite forces there make a couple, and grow with the number of elements. Clamp it, or move it off the obstacle."));
        }

        foreach (var (asked, held) in HeldPositions(job.Problem).Zip(HeldPositions(state.Problem)).Where(pair => (pair.Item1 - pair.Item2)?.Norm > 1e-3 * curve.Length))
        {
            summary.Warnings.Add($"The point {asked} is held at {held} instead, which is on the surface and clear of the obstacles.");
        }

        if (state.SelfCrossing() is { IsSome: true } crossing)
        {
            summary.Warnings.Add($"The curve passes through itself near {(Vec3)crossing}. Self-contact is not modelled.");
        }
        else if (state is Equilibrium { SelfPassage: { IsSome: true } passage })
        {
            summary.Warnings.Add($"On its way from the sketch the curve passed through itself near {(Vec3)passage}. Self-contact is not modelled.");
        }

        return summary;

        static string Part(string name, double value) => value == 0 ? "" : $", {name} {value:G7}";
    }

    /// <summary>The reactions by name: "start", "end", or "pin_1" and so on in the order of the file.</summary>
    public static IEnumerable<(string Name, Reaction Reaction)> NamedReactions(Equilibrium equilibrium) => equilibrium.Reactions.Select(reaction =>
        (equilibrium.Problem.Constraints.Pins.ToList().FindIndex(pin => pin.Fraction == reaction.Fraction) is >= 0 and var pin ? $"pin_{pin + 1}" : reaction.Fraction == 0 ? "start" : "end", reaction));

    private static IEnumerable<Vec3?> HeldPositions(Problem problem) =>
        [problem.Constraints.Start.Position, problem.Constraints.End.Position, .. problem.Constraints.Pins.Select(pin => pin.Position)];

    private static void AddMechanics(Summary summary, Equilibrium result)
    {
        var json = summary.Json;
        (json["negative_modes"], json["error_estimate"]) = (result.NegativeModes, result.ErrorEstimate);
        json["tension"] = new JsonObject { ["min"] = result.Tension.Min(), ["max"] = result.Tension.Max() };
        (json["shape_error"], json["force_error"]) = (result.ShapeError, result.ForceError);
        string ofForces = result.ForceError > 0 ? $", {result.ForceError:G2} of the forces" : "";
        summary.Lines.Add(("error", $"about {result.ErrorEstimate:G2} of the elastic energy, {result.ShapeError:G2} of the length in the shape{ofForces}"));
        summary.Lines.Add(("stability", result.NegativeModes switch { 0 => "stable", 1 => "unstable in 1 mode", var modes => $"unstable in {modes} modes" }));
        summary.Lines.Add(("tension", $"from {result.Tension.Min():G5} to {result.Tension.Max():G5}"));

        JsonArray reactions = [], obstacles = [];
        (json["reactions"], json["obstacles"]) = (reactions, obstacles);
        foreach (var (name, reaction) in NamedReactions(result))
        {
            reactions.Add((JsonNode)new JsonObject { ["name"] = name, ["at"] = reaction.Fraction, ["force"] = Stored.Array(reaction.Force), ["moment"] = Stored.Array(reaction.Moment) });
            summary.Lines.Add((name.Replace('_', ' '), $"exerts {Tidy(reaction.Force)}{(reaction.Moment == default ? "" : $", moment {Tidy(reaction.Moment)}")}"));
        }

        foreach (var (i, contact) in result.Contacts.Index())
        {
            var entry = new JsonObject
            {
                ["force"] = Stored.Array(contact.Force),
                ["force_norm"] = contact.Force.Norm,
                ["normal_force"] = contact.NormalForce,
                ["contact"] = new JsonArray([.. contact.Intervals.Select(interval => new JsonArray(interval.From, interval.To))]),
            };
            string where = string.Join(", ", contact.Intervals.Take(6).Select(each => $"{each.From:G4}" == $"{each.To:G4}" ? $"{each.From:G4}" : $"{each.From:G4} to {each.To:G4}"));
            string pressing = contact.NormalForce > 1.01 * contact.Force.Norm ? $", {contact.NormalForce:G6} in all directions" : "";
            summary.Lines.Add(($"obstacle {i + 1}", contact.Intervals.IsEmpty ? "not touched" : $"bears {Tidy(contact.Force, contact.NormalForce)}{pressing}, contact at s = {where}{(contact.Intervals.Length > 6 ? ", ..." : "")}"));
            MeshNotes.AddObstacle(summary, entry, result, i);
            obstacles.Add((JsonNode)entry);
        }
    }

    /// <summary>Shows as zero the parts of a vector that are noise beside the others.</summary>
    private static Vec3 Tidy(Vec3 vector, double? scale = null)
    {
        double Part(double x) => Math.Abs(x) > 1e-8 * (scale ?? vector.Norm) ? x : 0;
        return new(Part(vector.X), Part(vector.Y), Part(vector.Z));
    }
}
