namespace Curves.Numerics;

/// <summary>Finds where two stretches of a curve meet, as far as its chords can tell.</summary>
internal static class SelfCrossings
{
    public static Vec3? First(HermiteCurve curve)
    {
        int count = Math.Max(2048, 2 * curve.Elements);
        double step = curve.Length / count;
        var points = new Vec3[count + 1];
        for (int i = 0; i <= count; i++)
        {
            points[i] = curve.PositionAt(i * step);
        }

        // Sweep along an oblique direction, which no curve is likely to lie across.
        var direction = new Vec3(0.48, 0.6, 0.64);
        double[] keys = [.. points.Take(count).Select(point => point.Dot(direction))];
        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(keys, order);
        double longest = Enumerable.Range(0, count).Max(i => (points[i + 1] - points[i]).Norm), touch = 0.05 * step;
        for (int a = 0; a < count; a++)
        {
            for (int b = a + 1; b < count && keys[b] - keys[a] <= 2 * longest + touch; b++)
            {
                int i = order[a], k = order[b], apart = Math.Abs(i - k);
                bool neighbours = apart <= 4 || (apart >= count - 4 && (points[0] - points[count]).Norm <= touch);
                if (!neighbours && Distance(points[i], points[i + 1], points[k], points[k + 1]) <= touch)
                {
                    return points[i];
                }
            }
        }

        return null;
    }

    /// <summary>The distance between the segments from a to b and from c to d.</summary>
    private static double Distance(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
    {
        Vec3 u = b - a, v = d - c, normal = u.Cross(v);
        double s = normal.NormSquared > 0 ? Math.Clamp((c - a).Cross(v).Dot(normal) / normal.NormSquared, 0, 1) : 0;
        var onSecond = c + Math.Clamp((a + s * u - c).Dot(v) / v.NormSquared, 0, 1) * v;
        return (a + Math.Clamp((onSecond - a).Dot(u) / u.NormSquared, 0, 1) * u - onSecond).Norm;
    }
}
