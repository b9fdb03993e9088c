namespace Curves.Numerics;

/// <summary>Parametrises a function by arclength, to about 1e-13 of its size where it is piecewise smooth. It needs no derivative.</summary>
internal static class Arclength
{
    private const int FirstPanels = 16, Deepest = 44;

    /// <summary>The track of a function over [0, 1]; null if it jumps, is not finite somewhere, or stands still.</summary>
    /// <param name="path">The function.</param>
    /// <param name="mostPanels">Where a noisy or rough function stops being subdivided.</param>
    public static Track? Of(Func<double, Vec3> path, int mostPanels = 8192)
    {
        List<ChebyshevPanel> done = [], open = [.. Enumerable.Range(0, FirstPanels).Select(i => Panel((double)i / FirstPanels, (i + 1.0) / FirstPanels))];
        double size = open.Sum(panel => panel.Length), tolerance = 3e-15 * (size + open.Max(panel => path(panel.From).Norm));
        for (int depth = 0; open.Count > 0; depth++)
        {
            if (!Require.IsPositive(size) || open.Exists(panel => !double.IsFinite(panel.Error)))
            {
                return null;
            }

            // Past the budget only what may be a jump is followed further.
            double rough = depth == Deepest ? double.PositiveInfinity : done.Count + 2 * open.Count > mostPanels ? 1e-6 * size : tolerance;
            if ((depth == Deepest && open.Exists(panel => panel.Chord > 1e-4 * size)) || open.Count > 4 * mostPanels)
            {
                return null;
            }

            done.AddRange(open.Where(panel => panel.Error <= rough));
            open = [.. open.Where(panel => panel.Error > rough).SelectMany(panel => new[] { Panel(panel.From, Middle(panel)), Panel(Middle(panel), panel.To) })];
        }

        return Joined([.. done.Where(panel => panel.Length > 1e-13 * size).OrderBy(panel => panel.From)]);

        ChebyshevPanel Panel(double from, double to) => new(from, to, Array.ConvertAll(ChebyshevPanel.Abscissae(from, to), t => path(t)));
        static double Middle(ChebyshevPanel panel) => 0.5 * (panel.From + panel.To);
    }

    private static Track Joined(ChebyshevPanel[] panels)
    {
        var starts = new double[panels.Length + 1];
        for (int i = 0; i < panels.Length; i++)
        {
            starts[i + 1] = starts[i] + panels[i].Length;
        }

        var partition = new Partition(starts);
        return new(partition.Length, At, IsExact: true);

        HermiteNode At(double fraction)
        {
            int panel = partition.ElementAt(fraction * partition.Length);
            return panels[panel].At(fraction * partition.Length - starts[panel]);
        }
    }
}
