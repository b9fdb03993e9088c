namespace Curves.Cli;

/// <summary>Section 4.1 of the paper: flows on the torus R = 2, r = 1.</summary>
internal static class TorusExperiments
{
    private const int Elements = 80;
    private const double H = 2 * Math.PI / Elements;
    private static readonly Torus Torus = new(2, 1);
    private static readonly Stroke Bending = new([], Chart.Palette[0]), Geodesic = new([], Chart.Palette[1], Dashed: true), Start =
        new([], Chart.Palette[^1], 1.6, Dashed: true);

    /// <summary>Figures 2 and 3.</summary>
    public static Outcome BendingBesideGeodesic()
    {
        List<FlowState> bending = [.. Run(1, 2, false, Energy.Bending).Take(161)], geodesic =
            [.. Run(1, 2, false, Energy.Geodesic with { Gamma = 1 - H }).Take(161)];
        var energies = new DataTable(
            "torus-energies", ["step", "bending", "geodesic", "bending_drift", "geodesic_drift"], [.. bending.Select((state, n) => new[]
        {
            n, state.Energy().Total, geodesic[n].Energy().Total, state.Violation().Arclength, geodesic[n].Violation().Arclength,
        })]);
        int[] shown = [.. Enumerable.Range(0, 9).Select(k => 20 * k)];
        var snapshots = DataTable.OfCurves(
            "torus-snapshots", ["geodesic", "step"],
                shown.SelectMany(n => new (double[], HermiteCurve)[] { ([0, n], bending[n].Curve), ([1, n], geodesic[n].Curve) }));
        var (first, early, last) = (energies.Rows[0], energies.Rows[20], energies.Rows[^1]);
        double Moved(List<FlowState> flow) =>
            flow[20].Curve.Nodes.Select((node, j) => (node.Position - flow[0].Curve.Nodes[j].Position).Norm).Max();
        return new(
            "Bending beside geodesic curvature flow (Figures 2 and 3)",
            "The (1, 2) curve, clamped at its start; J = 80, τ = 2π/80, γ = 1 − τ, L² metric. The paper does not give the winding numbers.",
            [
                new(
                    "Both energies decay.",
                    $"Bending goes from {first[1]:F4} to {last[1]:F4} and the geodesic energy from {first[2]:F4} to {last[2]:F4}; steps with a rise: {Rises(bending) + Rises(geodesic)}.",
                    Rises(bending) + Rises(geodesic) == 0),
                new(
                    "At first the curve changes more quickly under the bending energy.",
                    $"In 20 steps bending moves a node by up to {Moved(bending):F3} and sheds {first[1] - early[1]:F3}; the geodesic flow {Moved(geodesic):F3} and {first[2] - early[2]:F3}.",
                    first[1] - early[1] > first[2] - early[2]),
            ],
            [energies, snapshots],
            [
                (snapshots.Name, () => Picture(340, 280, 52).Svg(
                    3, [.. shown.Select(n => new Panel($"n = {n}", Solid, Along(Bending, bending[n]), Along(Geodesic, geodesic[n])))],
                        ("bending", Bending), ("geodesic curvature", Geodesic))),
                (energies.Name, () => Chart.Svg(new("energy", "step n", energies.Line("bending", "step", "bending"),
                    energies.Line("geodesic curvature", "step", "geodesic")))),
            ]);
    }

    /// <summary>Figure 4.</summary>
    public static Outcome Damping()
    {
        const int Steps = 1000;
        (string Name, string Column, Energy Energy, bool Midpoints)[] runs =
        [
            ("bending", "bending", Energy.Bending, false),
            ("γ = 1 − h", "damped", Energy.Geodesic with { Gamma = 1 - H }, false),
            ("γ = 1", "undamped", Energy.Geodesic with { Gamma = 1 }, false),
            ("γ = 1, midpoint normals", "undamped_midpoint", Energy.Geodesic with { Gamma = 1 }, true),
        ];
        List<FlowState>[] flows = [.. runs.Select(run => Run(2, 3, true, run.Energy, run.Midpoints).Take(Steps + 1).ToList())];
        var history = new DataTable(
            "damping-history",
            ["step", .. runs.Select(run => $"{run.Column}_energy"), .. runs.Select(run => $"{run.Column}_distance")],
            [.. Enumerable.Range(0, flows.Min(flow => flow.Count)).Where(n => n % 10 == 0)
                .Select(n =>
                    (double[])[n, .. flows.Select(flow => flow[n].Energy().Total), .. flows.Select(flow => flow[n].Violation().Surface)])]);
        var curves = DataTable.OfCurves("damping-curves", ["run"], flows.Select((flow, i) => (new double[] { i }, flow[^1].Curve)));
        double[] distance = Array.ConvertAll(flows, flow => flow[^1].Violation().Surface);
        double apart = flows[0][^1].Curve.Nodes.Select((node, j) => (node.Position - flows[1][^1].Curve.Nodes[j].Position).Norm).Max();
        Stroke StyleOf(int run) => new([], Chart.Palette[run]);
        return new(
            "The closed curve with and without damping (Figure 4)",
            $"The closed (2, 3) curve; J = 80, τ = 2π/80, L² metric, {Steps} steps. Runs 0 to 3 are {string.Join("; ", runs.Select(run => run.Name))}.",
            [
                new("With damping, the relaxed bending and geodesic curves nearly coincide.",
                    $"Their nodes are at most {apart:F3} apart, on a torus 6 across.", apart < 0.3),
                new(
                    "Without damping, the curve leaves the surface.",
                    $"It ends {distance[2]:G2} off the torus between its nodes ({distance[3]:G2} with midpoint normals), against {distance[1]:G2} with damping.",
                    distance[2] > 10 * distance[1]),
                new(
                    "Without damping, the energy is not monotone.",
                    $"With the normal at each Gauss point it rises in {Rises(flows[2])} of {flows[2].Count - 1} steps.",
                    Rises(flows[2]) > 0),
                new(
                    "The same, with the normal at each element's midpoint (Remarks 2.7).",
                    $"It rises in {Rises(flows[3])} of {flows[3].Count - 1} steps.",
                    Rises(flows[3]) > 0),
            ],
            [history, curves],
            [
                (curves.Name, () => Picture(500, 400, 76).Svg(
                    2, [.. runs.Select((run, i) => new Panel(run.Name, Solid, Along(Start, flows[i][0]), Along(StyleOf(i), flows[i][^1])))],
                        ("initial curve", Start))),
                ("damping-distance", () => Chart.Svg(new("distance from the torus", "step n",
                    [.. runs.Select(run => history.Line(run.Name, "step", $"{run.Column}_distance"))]) { LogY = true })),
                ("damping-energies", () =>
                    Chart.Svg(new("energy", "step n", [.. runs.Select(run => history.Line(run.Name, "step", $"{run.Column}_energy"))]))),
            ]);
    }

    public static int Rises(List<FlowState> flow)
    {
        double[] energies = [.. flow.Select(state => state.Energy().Total)];
        return Enumerable.Range(1, energies.Length - 1).Count(n => energies[n] > energies[n - 1] + 1e-12 * Math.Abs(energies[n - 1]));
    }

    private static Solid Solid { get; } = Tessellation.Of(Torus, new(default, 3), 16_384);

    /// <summary>Example 4.1: the curve that winds a times round the axis and b times round the tube.</summary>
    public static FlowState Example(int a, int b, bool closed, Energy energy, int elements, FlowOptions options)
    {
        Vec3 At(double x) => new(Math.Sin(a * x) * (2 + Math.Sin(b * x)), Math.Cos(a * x) * (2 + Math.Sin(b * x)), Math.Cos(b * x));
        var problem =
            new Problem { Energy = energy, Constraints = new() { Surface = Torus, Start = closed ? Support.Free : Support.Clamped } };
        var sketch = (closed ? Sketch.Closed(At, 0, 2 * Math.PI) : Sketch.Open(At, 0, 2 * Math.PI)) with { Elements = elements };
        return Flow.Start(problem, sketch, options).ThrowIfFail();
    }

    /// <summary>A flow that breaks down ends at its last good state.</summary>
    private static IEnumerable<FlowState> Run(int a, int b, bool closed, Energy energy, bool midpoints = false) =>
        Example(a, b, closed, energy, Elements, new() { Tau = H, MidpointNormals = midpoints })
            .TryEvolve().TakeWhile(state => state.IsSucc).Select(state => (FlowState)state);

    private static Drawing Picture(int width, int height, double scale) => new(new(25, 38, default, scale), width, height);

    private static Stroke Along(Stroke style, FlowState state) => style with { Points = Sampling.Evenly(state.Curve, 480) };
}
