namespace Curves.Numerics;

/// <summary>Takes rounding out of the forces within a curve.</summary>
internal static class Statics
{
    /// <summary>
    /// Rounding a position by δ puts a force of 12 EI δ/h³ into an element, which may swamp a light load, and leaves its nodes out of
    /// balance. These are the forces, one an element, that restore the balance of all free nodes: by statics toward a free end, and
    /// between held nodes with the least compliance h³.
    /// </summary>
    public static Vec3[] Corrections(HermiteCurve curve, Hold[] holds, Func<int, Vec3> residualAt)
    {
        var corrections = new Vec3[curve.Elements];
        foreach (int[] span in Holds.Spans(curve, holds))
        {
            int[] elements = span[..^1];
            var sum = Vec3.Zero;
            foreach (int e in elements)
            {
                corrections[e] = sum += holds[e] == Hold.None ? residualAt(e) : default;
            }

            double Compliance(int e) => Math.Pow(curve.Partition.Width(e) / curve.Length, 3);
            var excess = !curve.IsClosed && holds[span[0]] == Hold.None ? default
                : !curve.IsClosed && holds[span[^1]] == Hold.None ? sum + residualAt(span[^1])
                : elements.Aggregate(Vec3.Zero, (total, e) => total + Compliance(e) * corrections[e]) / elements.Sum(Compliance);
            Array.ForEach(elements, e => corrections[e] -= excess);
        }

        return corrections;
    }
}
