namespace Curves.Numerics;

/// <summary>Gives a curve that is straight, or flat against an obstacle, a first bulge: no small change of its shape takes up length.</summary>
internal static class Buckling
{
    /// <summary>One bump on each stretch between held nodes that is still strained or inside an obstacle. Later attempts vary it.</summary>
    public static HermiteCurve? Kick(Model model, Problem problem, Configuration at, int attempt)
    {
        var curve = at.Curve;
        int count = curve.Nodes.Length;
        List<int> marks = [.. Enumerable.Range(0, count).Where(j => model.Holds[j] != Hold.None)];
        marks = !curve.IsClosed ? [.. marks.Append(0).Append(count - 1).Distinct().Order()] : marks.Count == 0 ? [0, count] : [.. marks, marks[0] + count];
        HermiteNode[] nodes = [.. curve.Nodes];
        foreach (var (from, to) in marks.Zip(marks.Skip(1)))
        {
            var elements = Enumerable.Range(from, to - from).Select(e => e % count).ToList();
            double length = elements.Sum(curve.Partition.Width), strain = elements.Average(e => Math.Abs(at.Strains[e]));
            double depth = Enumerable.Range(0, model.Obstacles.Length).SelectMany(o => elements.Select(j => -at.Gaps[o * count + j].Distance)).Append(0).Max();
            if (strain <= model.Scales.Feasibility && depth <= model.Scales.Feasibility * length)
            {
                continue;
            }

            double height = Math.Min(0.1 * length, 0.3 * Math.Sqrt(strain) * length + 2 * depth) / (attempt < 2 ? 1 : attempt);
            int middle = (from + to) / 2 % count, power = curve.IsClosed || attempt >= 2 ? 4 : 2;
            var direction = Direction(model, problem, at, middle, attempt);
            double sign = (attempt % 2 == 0 ? 1 : -1) * (Side(model, curve.Nodes[middle], direction).Dot(direction) < 0 ? -1 : 1);
            for (int j = from + 1; j < to; j++)
            {
                var (sin, cos) = Math.SinCos(Math.PI * (j - from) / (to - from));
                var push = sign * height * Math.Pow(sin, power - 1) * Side(model, curve.Nodes[j % count], direction);
                if (!TightConstraints.TryRestore(model.Surface, nodes[j % count] + new HermiteNode(sin * push, (power * Math.PI * cos / length) * push), out nodes[j % count], out _))
                {
                    return null;
                }
            }
        }

        return new(curve.Partition, nodes);
    }

    private static Vec3 Side(Model model, HermiteNode node, Vec3 direction) =>
        model.Surface is { } surface ? surface.NormalAt(node.Position).Cross(node.Tangent) : direction.Across(node.Tangent);

    /// <summary>Away from an obstacle that is touched, else the way the loads pull, else the way the curve bulges already.</summary>
    private static Vec3 Direction(Model model, Problem problem, Configuration at, int node, int attempt)
    {
        var curve = at.Curve;
        var tangent = curve.Nodes[node].Tangent;
        var (first, second) = tangent.Perpendiculars();
        IEnumerable<Vec3> candidates =
        [
            .. Enumerable.Range(0, model.Obstacles.Length).Select(o => at.Gaps[o * curve.Nodes.Length + node])
                .Where(gap => gap.Distance < model.Scales.Width).Select(gap => gap.Normal),
            .. problem.Energy.Loads.Select(load => load.Force.Normalized()),
            -curve.Length * curve.SecondDerivativeAt(curve.Partition.Points[node]),
        ];
        var preferred = candidates.Select(candidate => candidate.Across(tangent)).FirstOrDefault(across => across.Norm > 1e-6, first).Normalized();
        return attempt < 2 ? preferred : Math.Cos(attempt) * first + Math.Sin(attempt) * second;
    }
}
