namespace Curves.Properties;

/// <summary>
/// Integrates Kirchhoff's equations, with stretch and tendons, across each element from what a result says at its first node, and
/// compares the end with what it says at the next. It is for curves in space that are straight at rest.
/// </summary>
internal sealed class ShootingCheck(Equilibrium result)
{
    private const int Steps = 4;
    private const double Allowed = 2e-3;

    private readonly Energy energy = result.Problem.Energy;
    private readonly HermiteCurve curve = result.Curve;

    public static string Objection(Equilibrium result) => new ShootingCheck(result).Objection();

    private string Objection()
    {
        double force = result.Forces.Max(cut => cut.Force.Norm), moment = result.Forces.Max(cut => cut.Moment.Norm);
        double turning = 1e-6 + Enumerable.Range(0, curve.Elements).Sum(e => curve.Nodes[e].Tangent.AngleTo(curve.Nodes[e + 1].Tangent));
        double offTurn = 0, offPlace = 0, offForce = 0, offMoment = 0, strain = 0;
        foreach (int e in Enumerable.Range(0, curve.Elements).Where(IsSmooth))
        {
            var (reached, stated) = (Across(e), At(e + 1));
            offTurn += (reached.Tangent - stated.Tangent).Norm + (curve.HasSection ? (reached.Director - stated.Director).Norm : 0);
            offPlace += (reached.Position - stated.Position).Norm / curve.Length;
            offForce = Math.Max(offForce, (reached.Force - stated.Force).Norm);
            offMoment = Math.Max(offMoment, (reached.Moment - stated.Moment).Norm);
            strain = Math.Max(strain, Math.Abs(curve.StrainAt(curve.Partition.Points[e])));
            turning += Math.Abs(curve.TwistAt(curve.Partition.Points[e])) * curve.Partition.Width(e);
        }

        return offTurn > Allowed * turning ? $"the tangents miss Kirchhoff's equations by {offTurn:G2} of {turning:G2}"
            : offPlace > 1e-2 * Allowed * (turning + strain) ? $"the positions miss Kirchhoff's equations by {offPlace:G2}"
            : offForce > Allowed * (force + moment / curve.Length) + 1e-9 ? $"a force is off by {offForce:G2} of {force:G2}"
            : offMoment > Allowed * (moment + 1e-2 * force * curve.Length) + 1e-9 ? $"a moment is off by {offMoment:G2} of {moment:G2}"
            : null;
    }

    /// <summary>Nothing acts at a point of the element or touches it, and its equations grow too slowly to magnify an error.</summary>
    private bool IsSmooth(int e)
    {
        var points = curve.Partition.Points;
        double[] places =
        [
            .. result.Reactions.Select(each => each.Fraction),
            .. energy.Loads.Select(load => load.Fraction).OfType<double>(),
            .. energy.Springs.Select(spring => spring.Fraction),
            .. energy.Tendons.Select(tendon => tendon.To),
            .. energy.Segments.SelectMany(part => new[] { part.From, part.To }),
        ];
        double margin = 1e-9 * curve.Length, layer = Math.Sqrt(Stiffness(points[e]).X / result.Forces[e].Force.Norm);
        bool touches = result.Forces.Take(e + 3).Skip(Math.Max(0, e - 1)).Any(cut => cut.Pressure > 0);
        return !touches && curve.Partition.Width(e) < 2 * layer
            && !places.Any(at => at * curve.Length > points[e] - margin && at * curve.Length < points[e + 1] + margin);
    }

    private State At(int node)
    {
        var (position, tangent) = curve.Nodes[node];
        var director = curve.DirectorAt(curve.Partition.Points[node]).IfNone(tangent.Perpendiculars().First);
        return new(position, tangent, director, result.Forces[node].Force, result.Forces[node].Moment);
    }

    /// <summary>By the classical Runge–Kutta method.</summary>
    private State Across(int element)
    {
        var state = At(element);
        double step = curve.Partition.Width(element) / Steps;
        for (int k = 0; k < Steps; k++)
        {
            double s = curve.Partition.Points[element] + k * step;
            State a = Rate(state, s), b = Rate(state.Plus(step / 2, a), s + step / 2);
            State c = Rate(state.Plus(step / 2, b), s + step / 2), d = Rate(state.Plus(step, c), s + step);
            state = state.Plus(step / 6, a).Plus(step / 3, b).Plus(step / 3, c).Plus(step / 6, d);
        }

        return state;
    }

    private Vec3 Stiffness(double s) => new Sections(energy, curve.Length).StiffnessAt(s);

    private State Rate(State state, double s)
    {
        Vec3 t = state.Tangent.Normalized(), first = state.Director.Across(t).Normalized(), second = t.Cross(first);
        Vec3 stiffness = Stiffness(s);
        Vec3 turn = default, speed = t;

        // A tendon's pull follows its own direction, which depends on the strains that it causes.
        for (int round = 0; round < (energy.Tendons.IsEmpty ? 1 : 30); round++)
        {
            var (force, moment) = (state.Force, state.Moment);
            foreach (var tendon in energy.Tendons.Where(each => s < each.To * curve.Length))
            {
                var offset = tendon.Offset1.At(s) * first + tendon.Offset2.At(s) * second;
                var pull = tendon.Tension * (speed + turn.Cross(offset)).Normalized();
                (force, moment) = (force - pull, moment - offset.Cross(pull));
            }

            turn = moment.Dot(first) / stiffness.X * first + moment.Dot(second) / stiffness.Y * second + moment.Dot(t) / stiffness.Z * t;
            speed = (1 + (force.Dot(t) / new Sections(energy, curve.Length).AxialAt(s) ?? 0)) * t;
        }

        var load = energy.Loads.Where(each => each.Fraction is null).Aggregate(Vec3.Zero, (sum, each) => sum + each.Force);
        return new(speed, turn.Cross(state.Tangent), turn.Cross(state.Director), -load, state.Force.Cross(speed));
    }

    private sealed record State(Vec3 Position, Vec3 Tangent, Vec3 Director, Vec3 Force, Vec3 Moment)
    {
        public State Plus(double factor, State rate) => new(
            Position + factor * rate.Position,
            Tangent + factor * rate.Tangent,
            Director + factor * rate.Director,
            Force + factor * rate.Force,
            Moment + factor * rate.Moment);
    }
}
