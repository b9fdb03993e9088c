namespace Curves.Reports;

/// <summary>Tells how far a motion can be trusted.</summary>
internal static class MotionNotes
{
    /// <summary>The shares of the energy that the scheme may lose, and that the elements may miss, without a warning.</summary>
    private const double NotableLoss = 0.05, NotableError = 0.01;

    public static double LostShare(FlowState state) =>
        state.PeakKineticEnergy > 0 ? Math.Abs(state.LostEnergy) / state.PeakKineticEnergy : 0;

    public static void AddTo(Summary summary, FlowState state)
    {
        var json = summary.Json;
        (json["kinetic"], json["energy_lost"], json["mesh_error"]) = (Overall.Kinetic(state), state.LostEnergy, state.MeshError);
        string kinetic = $"kinetic energy {Overall.Kinetic(state):G6}, at most {state.PeakKineticEnergy:G4}";
        summary.Lines.Add(("motion", $"{kinetic}; the scheme lost {state.LostEnergy:G2}"));
        summary.Warnings.AddRange(Doubts(state));
    }

    public static IEnumerable<string> Doubts(FlowState state)
    {
        // A curve at rest has no motion to be in doubt.
        bool moves =
            state.PeakKineticEnergy > 1e-9 * state.Members.Sum(member => Math.Abs(member.Energy().Loads) + member.Energy().Elastic);
        if (moves && LostShare(state) > NotableLoss)
        {
            yield return $"The scheme has lost {100 * LostShare(state):G3}% of the largest kinetic energy. Halve tau, and compare. "
                + "If the loss stays, impacts took it.";
        }

        if (moves && state.MeshError > NotableError)
        {
            yield return $"The elements were too long, and missed about {100 * state.MeshError:G3}% of the energy. Use more.";
        }
    }
}
