namespace Curves.Numerics;

/// <summary>The variations of an element's angles: the spins of its nodes about their tangents, and its bubble.</summary>
internal readonly record struct AngleRows(ElementRow Left, ElementRow Right, ElementRow Bubble);

/// <summary>One element of a rod, with its strains at the two Gauss points.</summary>
internal interface ISectionElement
{
    Vec3 Strain(int point);

    /// <summary>The gradient of Σ M·κ over the two points, for moments that hold their weights.</summary>
    ElementLoad Work(ReadOnlySpan<Vec3> moments);

    /// <summary>Adds the second variation of that sum, and gives the first of each point's κ.</summary>
    void Vary(ReadOnlySpan<Vec3> moments, NullSpace space, in AngleRows angles, ref ElementForm form, Span<RowVector> strains);
}
