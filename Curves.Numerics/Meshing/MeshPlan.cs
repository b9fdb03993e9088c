namespace Curves.Numerics;

/// <summary>How long the elements of each member should be, about each present one.</summary>
internal sealed record MeshPlan(Structure Structure, Indicators[] Indicators, double[][] Sizes)
{
    /// <summary>The sizes that spread an error evenly over the fewest elements: n parts of an element have its share over n⁴.</summary>
    public static MeshPlan For(Structure structure, Indicators[] indicators, double error)
    {
        double roots = indicators.Sum(each => each.Energies.Sum(energy => Math.Pow(energy, 0.2)));
        double rootOfPart = roots > 0 ? Math.Pow(error / roots, 0.25) : double.PositiveInfinity;
        return new(structure, indicators, [.. structure.Members.Select((member, m) => Sizing.For(member, indicators[m], rootOfPart))]);
    }

    /// <summary>The most parts into which it splits an element.</summary>
    public double MostParts =>
        Structure.Members.Select((member, m) => Sizes[m].Select((size, e) => member.Curve.Partition.Width(e) / size).Max()).Max();

    /// <summary>The same, but nowhere more than a share of the present width.</summary>
    public MeshPlan Capped(double share) => With((member, sizes) => Sizing.Capped(member, sizes, share));

    /// <summary>The same, but with no more than a share of each member's <see cref="MeshLimit"/>.</summary>
    public MeshPlan Within(double share) => With((member, sizes) => Sizing.AtMost(member, sizes, share * MeshLimit.Of(member)));

    /// <summary>Null if a member would have too many elements, or a body is in its way.</summary>
    public Structure? Remeshed(Tolerances tolerances)
    {
        var next = Structure.TrySelect((member, m) => Remeshing.ToSizes(member, Sizes[m], Indicators[m].Marks, tolerances));
        bool IsFree(Structure other) => Structure.Mutual.Tubes?.BarringAnyhow(Structure.Curves, other.Curves) is null;

        // Where merging would take one member through another, the meshes are only split.
        return next is null || IsFree(next) ? next : Structure.TrySelect((member, m) => Remeshing.Split(member, Sizes[m], tolerances));
    }

    private MeshPlan With(Func<Member, double[], double[]> change) =>
        this with { Sizes = [.. Structure.Members.Select((member, m) => change(member, Sizes[m]))] };
}
