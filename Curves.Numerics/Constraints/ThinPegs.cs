namespace Curves.Numerics;

/// <summary>Notices an obstacle that slips between two nodes, so that no node ever feels it.</summary>
internal static class ThinPegs
{
    private const int MostHalvings = 30;

    /// <summary>A point of an obstacle that some element has swept over on its straight way from one curve to the next.</summary>
    public static Vec3? FirstSlip(ImmutableArray<Obstacle> obstacles, HermiteCurve from, HermiteCurve to) =>
        FirstSlip(obstacles, from, to, (o, j) => GapAt(obstacles[o], from.Nodes[j].Position), (o, j) => GapAt(obstacles[o], to.Nodes[j].Position));

    /// <summary>The same, where the gaps are known.</summary>
    public static bool ArePassed(Model model, Configuration from, Configuration to) => from.Curve.Nodes.Length is var nodes
        && FirstSlip(model.Obstacles, from.Curve, to.Curve, (o, j) => from.AtNodes[o * nodes + j], (o, j) => to.AtNodes[o * nodes + j]) is not null;

    private static Gap GapAt(Obstacle obstacle, Vec3 point) => Gap.Of(obstacle, point, double.PositiveInfinity);

    private static Vec3? FirstSlip(ImmutableArray<Obstacle> obstacles, HermiteCurve from, HermiteCurve to, Func<int, int, Gap> before, Func<int, int, Gap> after)
    {
        for (int o = 0; o < obstacles.Length; o++)
        {
            for (int e = 0; e < to.Elements && obstacles[o].MayBeStraddled; e++)
            {
                int right = to.RightOf(e);
                var swept = new Quad(from.Nodes[e].Position, from.Nodes[right].Position, to.Nodes[right].Position, to.Nodes[e].Position);
                if (after(o, e) is var last && last.Distance < 2 * swept.Reach
                    && swept.Surrounds(before(o, e).Normal, before(o, right).Normal, after(o, right).Normal, last.Normal) && Within(obstacles[o], swept) is { } point)
                {
                    return point;
                }
            }
        }

        return null;
    }

    /// <summary>Follows the quarter about which the normals turn, until its middle is within the obstacle. A ball beside the sheet never is.</summary>
    private static Vec3? Within(Obstacle obstacle, Quad? quad)
    {
        Vec3 Normal(Vec3 point) => GapAt(obstacle, point).Normal;
        for (int halving = 0; halving < MostHalvings && quad is { } whole; halving++)
        {
            if (Gap.Penetration(obstacle, whole.Middle) is not null)
            {
                return whole.Middle;
            }

            quad = whole.Quarters().Where(part => part.Surrounds(Normal(part.A), Normal(part.B), Normal(part.C), Normal(part.D))).Cast<Quad?>().FirstOrDefault();
        }

        return null;
    }

    private readonly record struct Quad(Vec3 A, Vec3 B, Vec3 C, Vec3 D)
    {
        public Vec3 Middle => 0.25 * (A + B + C + D);

        /// <summary>How far the other corners are from the last.</summary>
        public double Reach => Math.Sqrt(Math.Max((A - D).NormSquared, Math.Max((B - D).NormSquared, (C - D).NormSquared)));

        public Quad[] Quarters()
        {
            Vec3 ab = 0.5 * (A + B), bc = 0.5 * (B + C), cd = 0.5 * (C + D), da = 0.5 * (D + A);
            return [new(A, ab, Middle, da), new(ab, B, bc, Middle), new(Middle, bc, C, cd), new(da, Middle, cd, D)];
        }

        /// <summary>Whether the normals at the corners point outward and make one full turn, as they do round a peg.</summary>
        public bool Surrounds(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
        {
            var up = (C - A).Cross(D - B);
            bool Turns(Vec3 first, Vec3 next) => first.Cross(next).Dot(up) >= 0;
            return Math.Min(a.Dot(c), b.Dot(d)) < 0 && (c - a).Dot(C - A) + (d - b).Dot(D - B) > 0 && Turns(a, b) && Turns(b, c) && Turns(c, d) && Turns(d, a);
        }
    }
}
