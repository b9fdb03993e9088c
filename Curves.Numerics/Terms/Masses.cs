namespace Curves.Numerics;

/// <summary>The mass of a curve on its mesh, as a form of fields that are given at both ends of each element.</summary>
internal sealed class Masses
{
    private readonly Partition partition;

    public Masses(Energy energy, HermiteCurve curve)
    {
        bool isUniform = energy is { Masses.IsEmpty: true, Segments.IsEmpty: true }
            and { Mass: null or { IsConstant: true }, Rod: null or { Section.IsUniform: true } };
        (partition, Uniform) = (curve.Partition, isUniform ? new Sections(energy, curve.Length).MassAt(0) : 0);
        Forms = isUniform ? null : [.. Enumerable.Range(0, curve.Elements).Select(e => new MassForm(energy, curve, e))];
    }

    /// <summary>The mass per length if that is all; otherwise zero.</summary>
    public double Uniform { get; }

    /// <summary>Each element's mass, unless it is uniform.</summary>
    public MassForm[]? Forms { get; }

    /// <summary>u and du/ds as such a field.</summary>
    public static HermiteNode[] FieldOf(HermiteCurve curve)
    {
        var field = new HermiteNode[2 * curve.Elements];
        for (int e = 0; e < curve.Elements; e++)
        {
            (field[2 * e], field[2 * e + 1]) = curve.EndsOf(e);
        }

        return field;
    }

    /// <summary>A field at the nodes, as the element after each has it.</summary>
    public static HermiteNode[] NodesOf(HermiteNode[] field, HermiteCurve curve) =>
        [.. Enumerable.Range(0, curve.Nodes.Length).Select(j => field[Math.Min(2 * j, field.Length - 1)])];

    public static HermiteNode[] Sum(HermiteNode[] first, double factor, HermiteNode[] second)
    {
        var sum = new HermiteNode[first.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = first[i] + factor * second[i];
        }

        return sum;
    }

    public (HermiteNode Left, HermiteNode Right) Apply(int element, in HermiteNode left, in HermiteNode right) =>
        Forms is { } forms
            ? forms[element].Apply(left, right)
            : new SobolevForm(Uniform, 0, 0).On(partition.Width(element)).Apply(left, right);

    /// <summary>½ ∫ m |v|² ds.</summary>
    public double KineticEnergy(HermiteNode[] velocity)
    {
        double sum = 0;
        for (int e = 0; e < partition.Elements; e++)
        {
            var (left, right) = Apply(e, velocity[2 * e], velocity[2 * e + 1]);
            sum += left.Dot(velocity[2 * e]) + right.Dot(velocity[2 * e + 1]);
        }

        return 0.5 * sum;
    }

    /// <summary>∫ m v ds.</summary>
    public Vec3 Momentum(HermiteNode[] velocity) => Enumerable.Range(0, partition.Elements)
        .Select(e => Apply(e, velocity[2 * e], velocity[2 * e + 1]))
        .Aggregate(Vec3.Zero, (sum, image) => sum + image.Left.Position + image.Right.Position);
}
