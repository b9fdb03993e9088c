using static Curves.Cli.ConicalSheet;

namespace Curves.Cli;

/// <summary>The true equilibria of the indented sheet with one fold and with two, against the depth.</summary>
internal static class FoldsExperiment
{
    private const double Tolerance = 1e-8;

    /// <summary>The angle in degrees over which a shallow cone leaves its rim (Cerda and Mahadevan, 1998), and the miss allowed.</summary>
    private const double ShallowAngle = 139, NearAngle = 1;

    private static readonly double[] Depths = [0.0125, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4];

    public static Outcome Run()
    {
        Cone[] one = [.. Depths.Select(depth => Cone.Of(depth, 1))], two = [.. Depths.Select(depth => Cone.Of(depth, 2))];
        string[] parts = ["energy", "force", "angle", "negative_modes"];
        var table = new DataTable(
            "folds",
            ["depth", .. parts.Select(part => $"one_{part}"), .. parts.Select(part => $"two_{part}")],
            [.. Depths.Select((depth, i) => (double[])[depth, .. one[i].Row, .. two[i].Row])]);
        (string, Func<string>) Figure(string part, string title) => ($"folds-{part}", () => Chart.Svg(
            new(title, "depth δ", table.Line("one fold", "depth", $"one_{part}"), table.Line("two folds", "depth", $"two_{part}"))));
        return new(
            "The cone with one fold and with two",
            $"Equilibria of the tight solver to {Tolerance}, for δ from {Depths[0]} to {Depths[^1]}. The force is that on the obstacle. "
            + "A fold's angle is the one about the axis over which the sheet is clear of the rim.",
            [
                new(
                    "One fold has less energy than two.",
                    $"Two folds have {one.Zip(two, (a, b) => b.Energy / a.Energy).Spread("F2")} times the energy I of one, "
                    + $"and {two.Select(cone => (double)cone.NegativeModes).Spread("F0")} unstable modes.",
                    one.Zip(two, (a, b) => a.Energy < b.Energy).All(holds => holds)),
                new(
                    $"The angle of one fold tends to {ShallowAngle}° as δ → 0 (Cerda and Mahadevan).",
                    $"From the deepest to the shallowest it is {one.Reverse().Select(cone => cone.Angle).Listed("F1")} degrees.",
                    Math.Abs(one[0].Angle - ShallowAngle) < NearAngle),
            ],
            [table],
            [Figure("energy", "energy I"), Figure("force", "force"), Figure("angle", "angle of a fold, in degrees")]);
    }

    private sealed record Cone(double Energy, double Force, double Angle, int NegativeModes)
    {
        public double[] Row => [Energy, Force, Angle, NegativeModes];

        public static Cone Of(double depth, int folds)
        {
            var rest = new ConicalSheet(depth).WithFolds(folds, Tolerance);
            var contact = rest.Contacts[0];

            // In contact the curve runs along the rim, whose radius turns its length into an angle.
            double touching = contact.Intervals.Sum(interval => interval.To - interval.From) / Math.Sqrt(1 - depth * depth);
            return new(Indented(rest), contact.Force.Norm, double.RadiansToDegrees(Math.Tau - touching) / folds, rest.NegativeModes);
        }
    }
}
