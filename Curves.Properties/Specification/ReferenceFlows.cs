using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The paper's flows against an independent implementation in SciPy, with multipliers and a sparse direct solve.</summary>
public class ReferenceFlows
{
    [Theory]
    [InlineData(false, EnergyKind.Bending, Metric.L2, 3.8739440910, 2.7205825722, 0.1033478)]
    [InlineData(false, EnergyKind.Bending, Metric.H1, 3.8739440910, 2.7678619016, null)]
    [InlineData(false, EnergyKind.Bending, Metric.H2, 3.8739440910, 2.7801158798, null)]
    [InlineData(false, EnergyKind.Geodesic, Metric.L2, 1.5185204489, 0.8158903133, 0.1563159)]
    [InlineData(true, EnergyKind.Bending, Metric.L2, 3.8739440910, 3.6817108955, 0.002899416)]
    [InlineData(true, EnergyKind.Geodesic, Metric.L2, 1.5185204489, 1.2852629166, 0.003229688)]
    public void The_torus_flows_of_section_4_1(bool closed, EnergyKind kind, Metric metric, double first, double last, double? drift)
    {
        using var run = new Run();
        var summary = run.Json("flow", run.Write("torus.toml", $"""
            [surface]
            kind = "torus"
            major_radius = 2
            minor_radius = 1
            [curve]
            x = "sin(t)*(2 + sin(2*t))"
            y = "cos(t)*(2 + sin(2*t))"
            z = "cos(2*t)"
            t = [0, "2*pi"]
            {(closed ? "closed = true" : "[ends]\nstart = \"clamped\"")}
            [energy]
            kind = "{kind}"
            [flow]
            tau = "2*pi/80"
            steps = 160
            metric = "{metric}"
            """));
        Near(18.058686085856, (double)summary["length"], 1e-11);
        Near(first, run.Column("history.csv", "energy")[0], 1e-8);
        Near(last, (double)summary["energy"]["total"], 1e-8);
        Relative(drift ?? run.Column("history.csv", "arclength")[160], (double)summary["violation"]["arclength"], 1e-6);
    }

    [Fact]
    public void The_conical_sheet_flow_of_section_4_2()
    {
        using var run = new Run();
        var summary = run.Json("flow", run.Write("cone.toml", $"""
            surface = {"{ kind = \"sphere\", radius = 1 }"}
            obstacle = {"[{ kind = \"plane\", point = [0, 0, 0.25] }]"}
            flow = {"{ tau = \"2*pi/80\", penalty = \"(2*pi/80)^2\", steps = 160 }"}
            [curve]
            nodes = '{Path.Combine(Root, "Curves.Properties", "Data", "cone-start.csv")}'
            closed = true
            """));
        Near(22.4677913116, run.Column("history.csv", "energy")[0], 1e-8);

        // The start has an exact twofold symmetry, which is unstable: rounding grows 1e11 times by step 160. In Octave, with a sparse
        // direct solve, noise of 1e-16 in the start leaves step 100 as here, and moves the last energy by up to 6e-6 and the last
        // lowest node by up to 1e-4.
        Near(6.4936134868, run.Column("history.csv", "energy")[100], 1e-8);
        Near(0.25 - 0.18347271, run.Column("history.csv", "obstacle")[100], 2e-8);
        Near(6.4931662682, (double)summary["energy"]["total"], 1e-5);
        Near(0.1839711961, run.Column("curve.csv", "z").Min(), 2e-4);
    }
}
