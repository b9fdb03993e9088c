namespace Curves.Properties;

/// <summary>Seeded knots of up to nine crossings as users bring them: rough points, a few corners, or a path on a cubic lattice.</summary>
internal static class RandomKnots
{
    private const int MostCrossings = 9;

    /// <summary>No knot of nine crossings needs more than this many radii of length.</summary>
    private const double Ropelength = 170;

    public static Trial Make(int seed)
    {
        var draw = new Draw(seed);
        int among = draw.OneOf(1, 5, 20, 60, 150);
        var (kind, points) = (seed % 4) switch
        {
            0 => ("rough braid", Knotted(among, () => Braid(draw))),
            1 => ("corners", Knotted(among, () => Corners(draw))),
            2 => ("loose lattice path", Lattice.Shaken(Knotted(among, () => Lattice.Grid(draw)), draw, growth: 0.12)),
            _ => ("tight lattice path", Lattice.Shaken(Knotted(among, () => Lattice.Grid(draw)), draw, growth: 0.01)),
        };
        double length = points.Select((point, i) => (points[(i + 1) % points.Count] - point).Norm).Sum();
        double radius = length / Ropelength * draw.Decades(-1.3, -0.1);
        radius = seed % 4 < 2 ? radius : Math.Min(0.45, draw.OneOf(radius, draw.Between(0.1, 0.45)));
        var type = Knots.Signature(points);
        var problem = new Problem { Constraints = new() { Radius = radius } };
        string label = $"{kind} of {points.Count} points, {type}, {length / radius:F0} radii long";
        return new(problem, Sketch.Through(points, closed: true), label)
        {
            Topology = result => Knots.Signature(result.Curve) is var found && found == type ? null : $"it has become {found}",
        };
    }

    /// <summary>A twisted ring, or a slack rod between turned clamps.</summary>
    public static Trial MakeTwisted(int seed)
    {
        var draw = new Draw(seed);
        var section = CrossSection.Of(1, draw.OneOf(1, draw.Between(1, 3)), draw.Between(0.7, 1.5));
        var constraints = new ConstraintSet { Radius = draw.Decades(-2.8, -2) };
        double turns = draw.OneOf(-1, 1) * draw.Between(2.5, 7), span = draw.Between(0.55, 0.85);
        if (seed % 2 == 0)
        {
            var circle = Sketch.Closed(t => new Vec3(Math.Cos(t), Math.Sin(t), 0) / Math.Tau, 0, Math.Tau);
            var ring = circle with { Perturbation = 0.01, Seed = seed, Length = 1 };
            turns = Math.Round(turns);
            return Linked(new() { Constraints = constraints, Energy = new() { Rod = new(section) { Link = turns } } }, ring, "ring");
        }

        var arch = Sketch.Open(t => new(0, 0.2 * Math.Pow(Math.Sin(Math.PI * t), 2), span * t), 0, 1) with { Length = 1 };
        var held = constraints with { Start = Support.Clamped, End = Support.Clamped with { Turn = Math.Tau * turns } };
        return Linked(new() { Constraints = held, Energy = new() { Rod = new(section) } }, arch, $"rod over {span:F2}");

        string Label(string kind) => $"{kind}, {turns:F2} turns, radius {constraints.Radius:G2}";

        Trial Linked(Problem problem, Sketch sketch, string kind) => new(problem, sketch, Label(kind))
        {
            Topology = result => (((Topology)result.Topology()).Link, Knots.Signature(result.Curve)) is var (link, type)
                && Math.Abs(link - turns) < 1e-3 && type == (1, 1, 1) ? null : $"its link is {link:G5} and its type {type}",
        };
    }

    /// <summary>Most random knots are trefoils, so this takes the one of several that has the largest determinant.</summary>
    private static List<Vec3> Knotted(int among, Func<List<Vec3>> make) => Enumerable.Range(0, int.MaxValue).Select(_ => make())
        .Where(points => points.Count > 0 && Knots.Crossings(points, new(1e-3, 2.3e-3, 1)).Count <= MostCrossings)
        .Select(points => (Points: points, Knots.Signature(points).Determinant))
        .Where(knot => knot.Determinant > 1).Take(among).MaxBy(knot => knot.Determinant).Points;

    /// <summary>A closed braid round a circle, by a few shaky points a crossing; none if it is a link of several loops.</summary>
    private static List<Vec3> Braid(Draw draw)
    {
        int strands = draw.OneOf(2, 3, 3, 3, 4, 4), letters = 3 + draw.Below(MostCrossings - 2), each = draw.OneOf(2, 4, 6), lane = 0;
        (int Left, int Sign)[] word = [.. Enumerable.Range(0, letters).Select(_ => (draw.Below(strands - 1), draw.OneOf(-1, 1)))];
        double shake = draw.Between(0.02, 0.12), height = draw.Between(0.2, 0.6);
        List<Vec3> points = [];
        do
        {
            foreach (var (k, (left, sign)) in word.Index())
            {
                int shift = lane == left ? 1 : lane == left + 1 ? -1 : 0;
                for (int i = 0; i < each; i++)
                {
                    double part = (double)i / each, angle = Math.Tau * (k + part) / letters, reach = 2.5 + lane + shift * part;
                    double lift = height * sign * shift * Math.Sin(Math.PI * part);
                    var point = new Vec3(reach * Math.Cos(angle), reach * Math.Sin(angle), lift);
                    points.Add(point + shake * draw.Direction());
                }

                lane += shift;
            }
        }
        while (lane != 0);
        return points.Count == strands * letters * each ? points : [];
    }

    /// <summary>A polygon through random points of a cube, with a few more along each side.</summary>
    private static List<Vec3> Corners(Draw draw)
    {
        Vec3[] corners = [.. Enumerable.Range(0, 7 + draw.Below(7)).Select(_ => draw.Between(0.5, 1) * draw.Direction())];
        int each = draw.OneOf(1, 2, 5);
        return
        [
            .. corners.SelectMany((corner, k) => Enumerable.Range(0, each)
                .Select(i => corner + (double)i / each * (corners[(k + 1) % corners.Length] - corner) + 0.01 * draw.Direction())),
        ];
    }
}
