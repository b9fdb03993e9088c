namespace Curves.Reports;

/// <summary>The signs that a scene sets beside its curve.</summary>
internal static class Markers
{
    /// <summary>An arrow, which for a moment has two heads. A short one is thinner, so that it stays an arrow.</summary>
    public static Spine Arrow(Vec3 tail, Vec3 direction, double length, double radius, bool isMoment)
    {
        double shaft = Math.Min(radius, length / (isMoment ? 15 : 10)), barb = 2.6 * shaft, head = 6 * shaft;
        double neck = length - head, nape = neck - 0.8 * head;
        double[] toNeck = isMoment ? [0, shaft, nape, shaft, nape, barb, nape, barb, neck, shaft / 2] : [0, shaft, neck, shaft];
        return Spine.Turned(tail, direction, [.. toNeck, neck, barb, neck, barb, length, 0]);
    }

    public static Spine Ball(Vec3 centre, double radius)
    {
        const int Rings = 9;
        var pairs = new double[2 * Rings];
        for (int i = 0; i < Rings; i++)
        {
            pairs[2 * i] = -radius * double.CosPi(i / (Rings - 1.0));
            pairs[2 * i + 1] = radius * double.SinPi(i / (Rings - 1.0));
        }

        return Spine.Turned(centre, Vec3.UnitZ, pairs);
    }
}
