using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>What an element's nodes and angles exert on it: a functional of its unknowns.</summary>
internal readonly record struct ElementLoad(
    HermiteNode Left, HermiteNode Right, double LeftTorque = 0, double RightTorque = 0, double Bubble = 0)
{
    /// <summary>Its factors on the three strains of an element that stretches.</summary>
    public Vec3 ByStrains { get; init; }

    public static ElementLoad operator +(in ElementLoad a, in ElementLoad b) =>
        new(a.Left + b.Left, a.Right + b.Right, a.LeftTorque + b.LeftTorque, a.RightTorque + b.RightTorque, a.Bubble + b.Bubble)
        {
            ByStrains = a.ByStrains + b.ByStrains,
        };

    public static ElementLoad operator *(double factor, in ElementLoad a) =>
        new(factor * a.Left, factor * a.Right, factor * a.LeftTorque, factor * a.RightTorque, factor * a.Bubble)
        {
            ByStrains = factor * a.ByStrains,
        };

    /// <summary>From a functional of u and u′ at the element's ends, by the chain rule for u′ = (1 + ε) t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementLoad OfEnds(HermiteCurve curve, int element, in HermiteNode left, in HermiteNode right)
    {
        if (curve.Strains is not { } strains)
        {
            return new(left, right);
        }

        var (start, _, end) = strains[element];
        return new(new(left.Position, (1 + start) * left.Tangent), new(right.Position, (1 + end) * right.Tangent))
        {
            ByStrains =
                new(left.Tangent.Dot(curve.Nodes[element].Tangent), 0, right.Tangent.Dot(curve.Nodes[curve.RightOf(element)].Tangent)),
        };
    }

    /// <summary>Its part on the nodes and the strains, in the element's unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ElementRow Row(NullSpace space, int element)
    {
        var row = ElementRow.Of(space, element, Left, Right);
        return space.HasInteriors ? row + ElementRow.OfInterior(ByStrains) : row;
    }
}
