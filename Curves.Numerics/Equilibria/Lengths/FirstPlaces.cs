namespace Curves.Numerics;

/// <summary>The given places are only a guess, so a bay that they leave taut or too short is given slack.</summary>
internal static class FirstPlaces
{
    /// <summary>
    /// The share of its chord below which a bay's slack is too little to start from, and the share that it then asks for.
    /// </summary>
    private const double Scant = 1e-8, Ample = 1e-2;

    /// <summary>The places with a free length made longer by a factor, and by as much again as the chords need.</summary>
    public static double[] Of(Layout layout, double factor)
    {
        var runs = Runs(layout.Bays);
        foreach (var run in layout.IsLengthFree ? runs : [])
        {
            double taken = run.Sum(bay => bay.Chord) / run.Sum(bay => bay.Length(layout.First));
            factor = taken * (1 + Scant) > 1 ? Math.Max(factor, taken * (1 + Ample)) : factor;
        }

        double[] places = Vectors.Scaled(factor, layout.First);
        runs.ForEach(run => Share(run, places));
        return places;
    }

    /// <summary>The bays in groups that eyelets join, and that can thus trade length.</summary>
    private static List<List<Bay>> Runs(Bay[] bays)
    {
        int first = Math.Max(0, Array.FindIndex(bays, bay => !bay.From.IsEyelet));
        List<List<Bay>> runs = [];
        foreach (var bay in bays[first..].Concat(bays[..first]))
        {
            if (runs.Count == 0 || !bay.From.IsEyelet)
            {
                runs.Add([]);
            }

            runs[^1].Add(bay);
        }

        return runs;
    }

    private static void Share(List<Bay> run, double[] places)
    {
        double[] slacks = [.. run.Select(bay => bay.Length(places) - bay.Chord)];
        double[] claims = [.. run.Select((bay, k) => Math.Max(slacks[k], Ample * bay.Chord))];
        bool isScant = run.Index().Any(each => slacks[each.Index] < Scant * each.Item.Chord);
        if (!isScant || slacks.Sum() < -Scant * places[^1])
        {
            return;
        }

        double moved = 0;
        for (int k = 0; k + 1 < run.Count; k++)
        {
            moved += slacks.Sum() * claims[k] / claims.Sum() - slacks[k];
            places[Array.IndexOf(run[k].To.Row, 1)] += moved;
        }
    }
}
