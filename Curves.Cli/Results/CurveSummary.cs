using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>Fills a summary with what there is to say of one curve.</summary>
internal static class CurveSummary
{
    public static Summary Of(Status status, string headline, Job job, CurveState state, long steps, double seconds)
    {
        var summary = new Summary(status, headline);
        var (json, curve, violation) = (summary.Json, state.Curve, state.Violation());
        (json["elements"], json["length"], json["closed"]) = (curve.Elements, curve.Length, curve.IsClosed);
        (json["steps"], json["seconds"]) = (steps, seconds);
        json["parameters"] = new JsonObject(job.Parameters.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
        json["violation"] = new JsonObject
        {
            ["arclength"] = violation.Arclength,
            ["surface"] = violation.Surface,
            ["obstacle"] = violation.Obstacle,
        };

        InputNotes.AddTo(summary, job, curve.Length);
        summary.Lines.Add(("curve", $"{(curve.IsClosed ? "closed" : "open")}, length {curve.Length:G7}, {curve.Elements} elements"));
        AddEnergy(summary, state);
        AddTopology(summary, state);
        summary.Lines.Add((
            "violation", $"arclength {violation.Arclength:G2}, surface {violation.Surface:G2}, obstacle {violation.Obstacle:G2}"));
        MeshNotes.AddSurface(summary, state);
        if (state is Equilibrium equilibrium)
        {
            MeshNotes.AddTolerance(summary, job);
            AddMechanics(summary, equilibrium);
            summary.Warnings.AddRange(NamedReaction.AllOf(equilibrium).Where(each => each.Reaction.IsWedged).Select(each =>
                $"An obstacle keeps the curve from turning at its {each.Name.Replace('_', ' ')}. "
                + "The two opposite forces there make a couple, and grow with the number of elements. "
                + "Clamp it along the obstacle, or move it off."));
        }

        var positions = HeldPositions(job.Problem).Zip(HeldPositions(state.Problem));
        foreach (var (asked, held) in positions.Where(pair => (pair.Item1 - pair.Item2)?.Norm > 1e-3 * curve.Length))
        {
            summary.Warnings.Add($"The point {asked} is held at {held} instead, which is on the surface and clear of the obstacles.");
        }

        TubeNotes.AddWarnings(summary, job, state);
        return summary;
    }

    private static void AddEnergy(Summary summary, CurveState state)
    {
        var energy = state.Energy();
        var terms = summary.Json["energy"] = new JsonObject
        {
            ["total"] = energy.Total,
            ["elastic"] = energy.Elastic,
            ["bending"] = energy.Bending,
            ["twist"] = energy.Twist,
            ["penalty"] = energy.Penalty,
            ["loads"] = energy.Loads,
        };
        string parts = $"bending {energy.Bending:G7}{Part("twist", energy.Twist)}";

        // A rod has no one EI to weigh its geodesic curvature with.
        if (state.Problem.Energy.Rod is null && state.GeodesicEnergy() is { IsSome: true } geodesic)
        {
            terms["geodesic"] = (double)geodesic;
            parts += $", geodesic {(double)geodesic:G7}";
        }

        summary.Lines.Add(("energy", $"{energy.Total:G10} ({parts}{Part("penalty", energy.Penalty)}{Part("loads", energy.Loads)})"));

        static string Part(string name, double value) => value == 0 ? "" : $", {name} {value:G7}";
    }

    private static void AddTopology(Summary summary, CurveState state)
    {
        foreach (var wound in state.Topology())
        {
            summary.Json["topology"] = new JsonObject { ["link"] = wound.Link, ["twist"] = wound.Twist, ["writhe"] = wound.Writhe };
            string parts = $"twist {Turns(wound.Twist)} + writhe {Turns(wound.Writhe)}";
            summary.Lines.Add(("topology", $"link {Turns(wound.Link)} = {parts}, in turns"));
        }

        // Adding zero takes the sign off a negative zero.
        static string Turns(double turns) => $"{Math.Round(turns, 5) + 0.0:0.#####}";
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
        }
    }

    private static IEnumerable<Vec3?> HeldPositions(Problem problem) =>
        [problem.Constraints.Start.Position, problem.Constraints.End.Position, .. problem.Constraints.Pins.Select(pin => pin.Position)];

    private static void AddMechanics(Summary summary, Equilibrium result)
    {
        var json = summary.Json;
        (json["negative_modes"], json["error_estimate"]) = (result.NegativeModes, result.ErrorEstimate);
        json["tension"] = new JsonObject { ["min"] = result.Tension.Min(), ["max"] = result.Tension.Max() };
        (json["shape_error"], json["force_error"]) = (result.ShapeError, result.ForceError);
        string ofForces = result.ForceError > 0 ? $", {result.ForceError:G2} of the forces" : "";
        string ofShape = $"{result.ShapeError:G2} of the length in the shape";
        summary.Lines.Add(("error", $"about {result.ErrorEstimate:G2} of the elastic energy, {ofShape}{ofForces}"));
        summary.Lines.Add(("stability", result.NegativeModes switch
        {
            0 => "stable",
            1 => "unstable in 1 mode",
            var modes => $"unstable in {modes} modes",
        }));
        summary.Lines.Add(("tension", $"from {result.Tension.Min():G5} to {result.Tension.Max():G5}"));
        AddStrain(summary, result);

        JsonArray reactions = [], obstacles = [];
        (json["reactions"], json["obstacles"]) = (reactions, obstacles);
        foreach (var (name, reaction, isEyelet) in NamedReaction.AllOf(result))
        {
            reactions.Add((JsonNode)new JsonObject
            {
                ["name"] = name,
                ["at"] = reaction.Fraction,
                ["force"] = Stored.Array(reaction.Force),
                ["moment"] = Stored.Array(reaction.Moment),
            });
            string moment = reaction.Moment == default ? "" : $", moment {Tidy(reaction.Moment)}";
            string place = isEyelet ? $", and has slid to {reaction.Fraction:G6} of the length" : "";
            summary.Lines.Add((name.Replace('_', ' '), $"exerts {Tidy(reaction.Force)}{moment}{place}"));
        }

        foreach (var (i, contact) in result.Contacts.Index())
        {
            var entry = new JsonObject
            {
                ["force"] = Stored.Array(contact.Force),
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

    /// <summary>Shows as zero the parts of a vector that are noise beside the others.</summary>
    private static Vec3 Tidy(Vec3 vector, double? scale = null)
    {
        double Part(double x) => Math.Abs(x) > 1e-8 * (scale ?? vector.Norm) ? x : 0;
        return new(Part(vector.X), Part(vector.Y), Part(vector.Z));
    }
}
