namespace Curves.Properties;

/// <summary>
/// Checks that a curve is an equilibrium without any of the solver's code: the gradient comes from differences of an energy written
/// out afresh, and the multipliers from least squares. Only contact forces between the nodes are taken from the result, once they are
/// seen to push along the normal at a point that touches.
/// </summary>
internal sealed class IndependentCheck(Problem problem, HermiteCurve curve, Equilibrium claimed)
{
    private static readonly MathNet.Numerics.Integration.GaussLegendreRule Gauss = new(0, 1, 4);
    private readonly int count = curve.Nodes.Length;
    private readonly double h = curve.Length / curve.Elements;

    /// <summary>What the curve fails to meet, or null.</summary>
    public static string Objection(CurveState state) => new IndependentCheck(state.Problem, state.Curve, state as Equilibrium).Objection();

    private static Vec3 Slope(Surface surface, Vec3 point) => surface.Sample(point).Gradient;

    private static double Distance(Surface surface, Vec3 point) => surface.Sample(point).Value / Slope(surface, point).Norm;

    private static double Gap(Obstacle obstacle, Vec3 point) => (obstacle.Keep == Side.Outside ? 1 : -1) * Distance(obstacle.Surface, point);

    /// <summary>What is left of a vector after taking out orthonormal ones.</summary>
    private static HermiteNode Rest(HermiteNode vector, IEnumerable<HermiteNode> units) => units.Aggregate(vector, (rest, unit) => rest - rest.Dot(unit) * unit);

    private string Objection()
    {
        var (surface, length) = (problem.Constraints.Surface, curve.Length);
        double worst = Enumerable.Range(0, curve.Elements).Max(e => Math.Abs(Speed(e).NormSquared - 1));
        foreach (var (position, tangent) in curve.Nodes)
        {
            double[] misses =
            [
                tangent.NormSquared - 1,
                .. surface is null ? Array.Empty<double>() : [Distance(surface, position) / length, Slope(surface, position).Normalized().Dot(tangent)],
                .. problem.Constraints.Obstacles.Select(obstacle => Math.Min(0, Gap(obstacle, position)) / length),
            ];
            worst = Math.Max(worst, misses.Max(Math.Abs));
        }

        worst = HeldNodes().Aggregate(worst, (most, held) => Math.Max(most, (held.Position - curve.Nodes[held.Node].Position).Norm / length));
        if (!(worst <= 1e-9))
        {
            return $"a constraint is off by {worst:G2}";
        }

        double stiffness = problem.Energy.Stiffness, bending = curve.Partition.Points.Average(s => curve.SecondDerivativeAt(s).NormSquared);
        double force = stiffness * (1 / (length * length) + bending) + problem.Energy.Loads.Sum(load => load.Force.Norm * (load.Fraction is null ? length : 1));

        // Rounding a position to a double changes a node's force by about 24 EI ulp/h³.
        double rounding = 200 * stiffness * 1.1e-16 * curve.Nodes.Max(node => node.Position.Norm) / Math.Pow(Enumerable.Range(0, curve.Elements).Min(curve.Partition.Width), 3);
        var residual = Residual();
        double nodal = residual.Max(r => Math.Sqrt(r.Dot(r)));
        double summed = residual.Chunk(count / 8 + 1).Max(window => window.Select((r, i) => Math.Pow(Math.Sin(Math.PI * (i + 0.5) / window.Length), 2) * r.Position).Aggregate((a, b) => a + b).Norm);
        return Math.Max(nodal, summed) <= 1e-5 * force + rounding ? null : $"a force of {Math.Max(nodal, summed) / force:G2} times the typical one is unbalanced";
    }

    private IEnumerable<Load> PushesBetweenNodes() =>
        from each in claimed?.Contacts.Zip(problem.Constraints.Obstacles) ?? []
        from push in each.Item1.PointForces
        let point = curve.PositionAt(push.Arclength)
        let normal = (each.Item2.Keep == Side.Outside ? 1 : -1) * Slope(each.Item2.Surface, point).Normalized()
        where !curve.Partition.Points.Contains(push.Arclength) && Gap(each.Item2, point) < 1e-9 * curve.Length
        select Load.Point(Math.Max(0, -push.Force.Dot(normal)) * normal, push.Arclength / curve.Length);

    private Vec3 Speed(int e) => curve.TangentAt(curve.Partition.Points[e] + curve.Partition.Width(e) / 2);

    private IEnumerable<(int Node, Vec3 Position, bool Clamped)> HeldNodes()
    {
        var constraints = problem.Constraints;
        return new[] { (0.0, constraints.Start), (1.0, constraints.End) }.Where(end => end.Item2.HoldsPosition)
            .Select(end => (At: end.Item1, end.Item2.Position, end.Item2.HoldsTangent)).Concat(constraints.Pins.Select(pin => (At: pin.Fraction, pin.Position, HoldsTangent: false)))
            .Select(held => (Enumerable.Range(0, curve.Elements + 1).MinBy(j => Math.Abs(curve.Partition.Points[j] - held.At * curve.Length)) % count, held.Position.Value, held.HoldsTangent));
    }

    /// <summary>The gradient less the best forces of stretch, of the nodal constraints and of obstacles that only push. Tangents are scaled by h.</summary>
    private HermiteNode[] Residual()
    {
        var gradient = Gradient();
        var held = HeldNodes().ToDictionary(each => each.Node, each => each.Clamped);
        var rows = Enumerable.Range(0, curve.Elements).Select(Speed).Select((speed, e) =>
            (Left: new HermiteNode(-1.5 * speed, -0.25 * curve.Partition.Width(e) / h * speed), Right: new HermiteNode(1.5 * speed, -0.25 * curve.Partition.Width(e) / h * speed))).ToArray();
        var fixedDirections = Enumerable.Range(0, count).Select(j => NodalNormals(j, held)).ToArray();
        var pushes = curve.Nodes.Select((node, j) => problem.Constraints.Obstacles.Where(obstacle => Gap(obstacle, node.Position) < 1e-9 * curve.Length)
            .Select(obstacle => Rest(new((obstacle.Keep == Side.Outside ? 1 : -1) * Slope(obstacle.Surface, node.Position).Normalized(), default), fixedDirections[j]))
            .Where(push => push.Dot(push) > 1e-12).Select(push => 1 / Math.Sqrt(push.Dot(push)) * push).Take(1).ToArray()).ToArray();

        var (pressing, total, best) = (pushes, gradient, default(HermiteNode[]));
        for (int round = 0; round < 200; round++)
        {
            HermiteNode Free(int j, HermiteNode vector) => Rest(vector, fixedDirections[j].Concat(pressing[j]));
            double[] change = SolveCyclic(
                [.. rows.Select((row, e) => Free(e, row.Left).Dot(row.Left) + Free(Next(e), row.Right).Dot(row.Right) + 1e-14)],
                [.. rows.Select((row, e) => Next(e) < rows.Length ? Free(Next(e), row.Right).Dot(rows[Next(e)].Left) : 0)],
                [.. rows.Select((row, e) => -Free(e, total[e]).Dot(row.Left) - Free(Next(e), total[Next(e)]).Dot(row.Right))]);
            for (int e = 0; e < rows.Length; e++)
            {
                total[e] += change[e] * rows[e].Left;
                total[Next(e)] += change[e] * rows[e].Right;
            }

            pressing = [.. pushes.Select((push, j) => push.Where(unit => unit.Dot(total[j]) > 0).ToArray())];
            HermiteNode[] residual = [.. total.Select((vector, j) => Free(j, vector))];
            (best, round) = best is null || residual.Sum(r => r.Dot(r)) < best.Sum(r => r.Dot(r)) ? (residual, round) : (best, round + 8);
        }

        return best;
    }

    private int Next(int e) => (e + 1) % count;

    private List<HermiteNode> NodalNormals(int j, Dictionary<int, bool> held)
    {
        var (position, tangent) = curve.Nodes[j];
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        List<HermiteNode> normals = [new(default, tangent)], units = [];
        if (held.TryGetValue(j, out bool clamped))
        {
            normals.AddRange(axes.Select(axis => new HermiteNode(axis, default)).Concat(clamped ? axes.Select(axis => new HermiteNode(default, axis)) : []));
        }

        if (problem.Constraints.Surface?.Sample(position) is var (_, slope, hessian))
        {
            normals.AddRange([new(slope.Normalized(), default), 1 / slope.Norm * new HermiteNode(h * (hessian * tangent), slope)]);
        }

        foreach (var rest in normals.Select(normal => Rest(normal, units)).Where(rest => rest.Dot(rest) > 1e-16))
        {
            units.Add(1 / Math.Sqrt(rest.Dot(rest)) * rest);
        }

        return units;
    }

    private HermiteNode[] Gradient()
    {
        var gradient = new HermiteNode[count];
        var loads = problem.Energy.Loads.Concat(PushesBetweenNodes()).Where(load => load.Fraction is not null).ToLookup(load => curve.Partition.ElementAt(load.Fraction.Value * curve.Length));
        for (int e = 0; e < curve.Elements; e++)
        {
            var (left, right) = (curve.Nodes[e], curve.Nodes[Next(e)]);
            Vec3[] local = [default, left.Tangent, right.Position - left.Position, right.Tangent];
            Vec3 Derivative(int slot) => new(Along(slot, Vec3.UnitX), Along(slot, Vec3.UnitY), Along(slot, Vec3.UnitZ));
            double Along(int slot, Vec3 axis)
            {
                double step = 1e-4 * (slot % 2 == 0 ? h : 1);
                double At(double shift) => ElementEnergy(e, left.Position, [.. local.Select((value, i) => i == slot ? value + shift * axis : value)], loads[e]);
                return (8 * (At(step) - At(-step)) - (At(2 * step) - At(-2 * step))) / (12e-4 * h);
            }

            gradient[e] += new HermiteNode(Derivative(0), Derivative(1));
            gradient[Next(e)] += new HermiteNode(Derivative(2), Derivative(3));
        }

        return gradient;
    }

    private double ElementEnergy(int e, Vec3 origin, Vec3[] dofs, IEnumerable<Load> pointLoads)
    {
        double width = curve.Partition.Width(e), energy = 0, gamma = problem.Energy.Gamma ?? 0;
        Vec3 c1 = width * dofs[1], c2 = 3 * (dofs[2] - dofs[0]) - width * (2 * dofs[1] + dofs[3]), c3 = 2 * (dofs[0] - dofs[2]) + width * (dofs[1] + dofs[3]);
        Vec3 Position(double x) => dofs[0] + x * (c1 + x * (c2 + x * c3));
        for (int q = 0; q < 4; q++)
        {
            double x = Gauss.GetAbscissa(q);
            var bend = (2 * c2 + 6 * x * c3) / (width * width);
            double normal = gamma > 0 ? bend.Dot(Slope(problem.Constraints.Surface, origin + Position(x)).Normalized()) : 0;
            energy += Gauss.GetWeight(q) * width * (problem.Energy.Stiffness / 2 * (bend.NormSquared - gamma * normal * normal)
                - problem.Energy.Loads.Sum(load => load.Fraction is null ? load.Force.Dot(Position(x)) : 0));
        }

        foreach (var load in pointLoads)
        {
            energy -= load.Force.Dot(Position((load.Fraction.Value * curve.Length - curve.Partition.Points[e]) / width));
        }

        return energy;
    }

    /// <summary>A symmetric tridiagonal system whose last off-diagonal entry joins the last unknown to the first.</summary>
    private static double[] SolveCyclic(double[] diagonal, double[] off, double[] right)
    {
        int last = diagonal.Length - 1;
        var border = new double[diagonal.Length];
        (border[0], off[last]) = (off[last], 0);
        (border[last - 1], off[last - 1]) = (border[last - 1] + off[last - 1], 0);
        for (int i = 0; i < last; i++)
        {
            double next = off[i] / diagonal[i], edge = border[i] / diagonal[i];
            (diagonal[i + 1], border[i + 1], right[i + 1]) = (diagonal[i + 1] - next * off[i], border[i + 1] - next * border[i], right[i + 1] - next * right[i]);
            (diagonal[last], right[last]) = (diagonal[last] - edge * border[i], right[last] - edge * right[i]);
        }

        right[last] /= diagonal[last];
        for (int i = last - 1; i >= 0; i--)
        {
            right[i] = (right[i] - off[i] * right[i + 1] - border[i] * right[last]) / diagonal[i];
        }

        return right;
    }
}
