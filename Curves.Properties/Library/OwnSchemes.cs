using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Schemes that are built from the public parts of the paper's.</summary>
public class OwnSchemes
{
    private static readonly SobolevForm Bending = new(0, 0, 1);

    [Spec]
    public Property The_papers_step_is_one_constrained_solve(FlowCase data) => data.Check(() =>
    {
        var start = data.Bending();
        var form = SobolevForm.Of(data.Metric) + data.Tau * data.Stiffness * Bending;
        var descent = PaperScheme.Solve(start.Problem.Constraints, start.Curve, form, start.GradientAt(start.Curve)).ThrowIfFail();
        var apart = start.Curve - data.Tau * descent - start.Next().ThrowIfFail().Curve;
        Assert.All(apart.Nodes, node => AtMost(1e-10, node.Position.Norm + node.Tangent.Norm));
    });

    [Fact]
    public void BDF2_drifts_at_second_order_in_H2()
    {
        Assert.All(Orders(Drift(40), Drift(80), Drift(160)), order => Near(2, order, 0.05));

        static double Drift(int steps)
        {
            var (tau, problem) = (1.0 / steps, Cases.OnTorus(Energy.Bending, closed: false));
            var sketch = Cases.TorusCurve(1, 2, closed: false) with { Elements = 40 };
            var flow = Flow.Start(problem, sketch, new() { Tau = tau, Metric = Metric.H2 }).ThrowIfFail();
            var (before, now) = (flow.Curve, flow.Next().ThrowIfFail().Curve);
            for (int step = 1; step < steps; step++)
            {
                var known = 1.0 / 3 * (4 * now - before);
                var form = SobolevForm.Of(Metric.H2) + 2 * tau / 3 * Bending;
                var descent = PaperScheme.Solve(flow.Problem.Constraints, 2 * now - before, form, flow.GradientAt(known)).ThrowIfFail();
                (before, now) = (now, known - 2 * tau / 3 * descent);
            }

            return now.Drift(problem.Constraints).Arclength;
        }
    }

    [Fact]
    public void A_solve_that_has_no_answer_says_why()
    {
        var flow = Flow.Start(new(), Cases.Straight()).ThrowIfFail();
        Failure(PaperScheme.Solve(new(), flow.Curve, Bending, []), "right side");
        Failure(PaperScheme.Solve(new(), flow.Curve, new(-1, 0, 0), flow.GradientAt(flow.Curve)), "not positive");
        Assert.Throws<ArgumentException>(() => flow.Curve + flow.Curve.Refined());
    }
}
