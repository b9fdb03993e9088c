using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Fills a summary with what there is to say of one curve.</summary>
internal static class CurveSummary
{
    public static Summary Of(Status status, string headline, Job job, CurveState state, long steps, double seconds)
    {
        var summary = new Summary(status, headline);
        var (json, curve, violation) = (summary.Json, state.Curve, Overall.Violation(state));
        (json["elements"], json["length"], json["closed"]) = (curve.Elements, curve.Length, curve.IsClosed);
        (json["steps"], json["seconds"]) = (steps, seconds);
        json["parameters"] = new JsonObject(job.Parameters.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));
        json["violation"] = new JsonObject
        {
            ["arclength"] = violation.Arclength,
            ["surface"] = violation.Surface,
            ["obstacle"] = violation.Obstacle,
        };

        if (state.Fellows is not null)
        {
            AssemblyNotes.AddTo(summary, job, state);
            return summary;
        }

        InputNotes.AddTo(summary, job, curve.Length);
        InputNotes.AddSmoothing(summary, state);
        summary.Warnings.AddRange(state.Warnings);
        summary.Lines.Add(("curve", $"{(curve.IsClosed ? "closed" : "open")}, length {curve.Length:G7}, {curve.Elements} elements"));
        AddStretch(summary, curve);
        AddEnergy(summary, state);
        AddTopology(summary, state);
        summary.Lines.Add((
            "violation", $"arclength {violation.Arclength:G2}, surface {violation.Surface:G2}, obstacle {violation.Obstacle:G2}"));
        ProbeNotes.AddTo(summary, state);
        MeshNotes.AddSurface(summary, state);
        if (state is Equilibrium equilibrium)
        {
            MeshNotes.AddTolerance(summary, job);
            EquilibriumNotes.AddTo(summary, equilibrium);
        }

        var positions = HeldPositions(job.Problem).Zip(HeldPositions(state.Problem));
        foreach (var (asked, held) in positions.Where(pair => (pair.Item1 - pair.Item2)?.Norm > 1e-3 * curve.Length))
        {
            summary.Warnings.Add($"The point {asked} is held at {held} instead, which is on the surface and clear of the obstacles.");
        }

        TubeNotes.AddWarnings(summary, job, state);
        return summary;
    }

    public static void AddStretch(Summary summary, HermiteCurve curve)
    {
        if (curve.Strains?.SelectMany(own => new[] { own.X, own.Y, own.Z }).ToArray() is { } strains)
        {
            summary.Json["stretched_length"] = curve.StretchedLength();
            summary.Json["strain"] = new JsonObject { ["min"] = strains.Min(), ["max"] = strains.Max() };
            summary.Lines.Add(
                ("stretch", $"to the length {curve.StretchedLength():G7}, by strains from {strains.Min():G4} to {strains.Max():G4}"));
        }
    }

    public static void AddEnergy(Summary summary, CurveState state)
    {
        var energy = state.Energy();
        var terms = summary.Json["energy"] = new JsonObject
        {
            ["total"] = energy.Total,
            ["elastic"] = energy.Elastic,
            ["bending"] = energy.Bending,
            ["twist"] = energy.Twist,
            ["stretch"] = energy.Stretch,
            ["springs"] = energy.Springs,
            ["penalty"] = energy.Penalty,
            ["loads"] = energy.Loads,
        };
        string parts = $"bending {energy.Bending:G7}{Part("twist", energy.Twist)}"
            + Part("stretch", energy.Stretch) + Part("springs", energy.Springs);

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

    private static IEnumerable<Vec3?> HeldPositions(Problem problem) =>
        [problem.Constraints.Start.Position, problem.Constraints.End.Position, .. problem.Constraints.Pins.Select(pin => pin.Position)];
}
