namespace Curves.Domain;

/// <summary>A triangle in space.</summary>
internal readonly record struct Facet(Vec3 A, Vec3 B, Vec3 C)
{
    /// <summary>The normal, as long as the area.</summary>
    public Vec3 AreaNormal => 0.5 * (B - A).Cross(C - A);

    public Vec3 Centroid => (A + B + C) / 3;

    public Box Bounds => new Box(A, A).With(B).With(C);

    /// <summary>Whether it is more than a line, to rounding.</summary>
    public bool HasArea => AreaNormal.Norm > 1e-12 * ((B - A).NormSquared + (C - A).NormSquared);

    public bool IsSliver => AreaNormal.Norm < 1e-3 * ((B - A).NormSquared + (C - A).NormSquared);

    public Vec3 this[int corner] => (corner % 3) switch { 0 => A, 1 => B, _ => C };

    /// <summary>The nearest point, and the edges that it lies on: bit k for the edge from corner k to the next.</summary>
    public (Vec3 Point, int Edges) Nearest(Vec3 p)
    {
        var normal = AreaNormal;
        (Vec3 Point, int Edges) best = default;
        double least = double.PositiveInfinity;
        ReadOnlySpan<Vec3> corners = [A, B, C, A];
        for (int k = 0; k < 3; k++)
        {
            Vec3 from = corners[k], along = corners[k + 1] - from;
            if (along.Cross(p - from).Dot(normal) < 0)
            {
                double t = Math.Clamp((p - from).Dot(along) / along.NormSquared, 0, 1), squared = (from + t * along - p).NormSquared;
                if (squared < least)
                {
                    (least, best) = (squared, (from + t * along, 1 << k | (t == 0 ? 1 << ((k + 2) % 3) : t == 1 ? 1 << ((k + 1) % 3) : 0)));
                }
            }
        }

        return best.Edges != 0 ? best : (p - ((p - A).Dot(normal) / normal.NormSquared) * normal, 0);
    }

    /// <summary>Where a segment passes through it, its edges included.</summary>
    public Vec3? Crossing(Vec3 from, Vec3 to)
    {
        double before = AreaNormal.Dot(from - A), after = AreaNormal.Dot(to - A);
        if (before > 0 == after > 0)
        {
            return null;
        }

        // Two triangles find the same volume for their common edge but for its sign, so no segment slips between them.
        Vec3 way = to - from, a = A - from, b = B - from, c = C - from;
        double ab = way.Dot(a.Cross(b)), bc = way.Dot(b.Cross(c)), ca = way.Dot(c.Cross(a));
        bool isWithin = (ab >= 0 && bc >= 0 && ca >= 0) || (ab <= 0 && bc <= 0 && ca <= 0);
        return isWithin ? from + before / (before - after) * way : null;
    }

    /// <summary>The signed solid angle that it covers as seen from a point.</summary>
    public double SolidAngle(Vec3 p)
    {
        Vec3 a = A - p, b = B - p, c = C - p;
        double la = a.Norm, lb = b.Norm, lc = c.Norm;
        return 2 * Math.Atan2(a.Dot(b.Cross(c)), la * lb * lc + lc * a.Dot(b) + la * b.Dot(c) + lb * c.Dot(a));
    }
}
