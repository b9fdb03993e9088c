namespace Curves.Numerics;

/// <summary>How far two nearby curves are apart as shapes.</summary>
internal static class ShapeDistance
{
    /// <summary>
    /// The largest distance across the second curve, at its nodes, in units of the length. Sliding along itself does not count, nor
    /// does a rigid motion of a curve that nothing holds.
    /// </summary>
    public static double Across(HermiteCurve first, HermiteCurve second, bool isHeld)
    {
        var apart = Field(
            second, j => first.PositionAt(second.Partition.Points[j] * (first.Length / second.Length)) - second.Nodes[j].Position);
        List<Vec3[]> rigid = [];
        foreach (var axis in isHeld ? [] : (ReadOnlySpan<Vec3>)[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ])
        {
            AddOrthonormal(rigid, Field(second, _ => axis));
            AddOrthonormal(rigid, Field(second, j => axis.Cross(second.Nodes[j].Position - second.Nodes[0].Position) / second.Length));
        }

        TakeOut(rigid, apart);
        double largest = 0;
        foreach (var offset in apart)
        {
            largest = Math.Max(largest, offset.Norm);
        }

        return largest / second.Length;
    }

    private static Vec3[] Field(HermiteCurve curve, Func<int, Vec3> move)
    {
        var field = new Vec3[curve.Nodes.Length];
        for (int j = 0; j < field.Length; j++)
        {
            field[j] = move(j).Across(curve.Nodes[j].Tangent);
        }

        return field;
    }

    /// <summary>A motion that slides the curve along itself has nothing left, and is not added.</summary>
    private static void AddOrthonormal(List<Vec3[]> basis, Vec3[] field)
    {
        TakeOut(basis, field);
        double norm = Math.Sqrt(Dot(field, field));
        if (norm > 1e-6 * Math.Sqrt(field.Length))
        {
            basis.Add(Array.ConvertAll(field, move => move / norm));
        }
    }

    private static void TakeOut(List<Vec3[]> basis, Vec3[] field)
    {
        foreach (var unit in basis)
        {
            double share = Dot(unit, field);
            for (int j = 0; j < field.Length; j++)
            {
                field[j] -= share * unit[j];
            }
        }
    }

    private static double Dot(Vec3[] a, Vec3[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += a[j].Dot(b[j]);
        }

        return sum;
    }
}
