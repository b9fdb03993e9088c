namespace Curves.Numerics;

/// <summary>The geometry of two straight segments.</summary>
internal static class Segments
{
    /// <summary>How far along the segments from a to b and from c to d they are nearest to each other, each from 0 to 1.</summary>
    public static (double First, double Second) Nearest(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
    {
        Vec3 u = b - a, v = d - c, normal = u.Cross(v);
        double first = normal.NormSquared > 0 ? Math.Clamp((c - a).Cross(v).Dot(normal) / normal.NormSquared, 0, 1) : 0;
        double second = Along(a + first * u - c, v);
        return (Along(c + second * v - a, u), second);

        static double Along(Vec3 offset, Vec3 way) => way.NormSquared > 0 ? Math.Clamp(offset.Dot(way) / way.NormSquared, 0, 1) : 0;
    }

    /// <summary>The shortest vector from the segment from c to d to that from a to b.</summary>
    public static Vec3 Apart(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
    {
        var (first, second) = Nearest(a, b, c, d);
        return a + first * (b - a) - (c + second * (d - c));
    }
}
