namespace Curves.Numerics;

/// <summary>
/// One member's part in a step of BDF2, whose length may differ from that of the last. The first step is implicit Euler's.
/// </summary>
/// <remarks>
/// With ŷ = y + ω² (y − y⁻)/(1 + 2ω) for the ratio ω of the steps, the derivative is (y⁺ − ŷ)/β. The step then minimises the energy
/// plus the distance from û + β v̂ in the mass, and from û in the drag.
/// </remarks>
internal sealed class Coasting
{
    private readonly FlowState state;
    private readonly Inertia past;
    private readonly Masses masses;
    private readonly HermiteNode[] here, place, velocity;
    private readonly double step, ratio, beta;

    public Coasting(FlowState state, double step)
    {
        (this.state, this.step, past) = (state, step, state.Inertia!);
        (masses, here) = (new(state.Problem.Energy, state.Curve), Masses.FieldOf(state.Curve));
        ratio = past.LastStep > 0 ? step / past.LastStep : 0;
        double share = ratio * ratio / (1 + 2 * ratio);
        (place, velocity) = (Masses.Sum(here, share, past.Way), Masses.Sum(past.Velocity, share, past.Change));
        beta = step * (1 + ratio) / (1 + 2 * ratio);
    }

    private Masses Drag => field ??= new(new() { Mass = state.Options.Drag }, state.Curve);

    /// <summary>Where the curve would be if its acceleration stayed the same. Newton's method sets out from there.</summary>
    public HermiteCurve Guess()
    {
        var ahead = Masses.Sum(place, beta, Masses.Sum(past.Velocity, ratio, past.Change));
        return state.Curve.WithNodes(
            [.. Masses.NodesOf(ahead, state.Curve).Select(node => node with { Tangent = node.Tangent.Normalized() })]);
    }

    public Model Stepping(Model model)
    {
        Term[] stored = [.. model.Stored, new InertiaTerm(masses, Masses.Sum(place, beta, velocity), 1 / (beta * beta))];
        return model with { Stored = state.Options.Drag > 0 ? [.. stored, new InertiaTerm(Drag, place, 1 / beta)] : stored };
    }

    /// <summary>The motion that has led to a curve, with its part in the balance of energy.</summary>
    public Arrival At(HermiteCurve reached)
    {
        var there = Masses.FieldOf(reached);
        var (speed, way) = (Rate(there, place), Masses.Sum(there, -1, here));
        var change = Masses.Sum(speed, -1, past.Velocity);
        var next = past with { Velocity = speed, Change = change, Way = way, Acceleration = Rate(speed, velocity), LastStep = step };
        double kinetic = masses.KineticEnergy(speed), dragged = state.Options.Drag > 0 ? 2 * Drag.KineticEnergy(way) / step : 0;

        // BDF2 takes out a quarter of the squared second difference of the velocity, and about as much of the strain energy.
        double damped = past.Drive is null ? 0 : masses.KineticEnergy(Masses.Sum(change, -ratio, past.Change));
        return new(next, kinetic, kinetic - masses.KineticEnergy(past.Velocity) + dragged, damped);
    }

    private HermiteNode[] Rate(HermiteNode[] reached, HermiteNode[] extrapolated) =>
        Masses.Sum(new HermiteNode[reached.Length], 1 / beta, Masses.Sum(reached, -1, extrapolated));

    /// <param name="Inertia">The motion.</param>
    /// <param name="Kinetic">Its kinetic energy.</param>
    /// <param name="Spent">What that has gained, and the drag has taken.</param>
    /// <param name="Damped">An estimate of the scheme's loss, for a motion whose drive does work of its own.</param>
    public sealed record Arrival(Inertia Inertia, double Kinetic, double Spent, double Damped);
}
