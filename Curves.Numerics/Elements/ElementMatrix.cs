namespace Curves.Numerics;

/// <summary>
/// The matrix of a scalar form on one element, over (p₀, t₀, p₁, t₁). A form that does not care which way the element runs has
/// these six entries only:
/// <code>
///   PP       PT       PPNext   PTNext
///   PT       TT      −PTNext   TTNext
///   PPNext  −PTNext   PP      −PT
///   PTNext   TTNext  −PT       TT
/// </code>
/// </summary>
internal readonly record struct ElementMatrix(double PP, double PT, double TT, double PPNext, double PTNext, double TTNext)
    : IElementOperator
{
    public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right)
    {
        var ((p0, t0), (p1, t1)) = (left, right);
        return (
            new(PP * p0 + PT * t0 + PPNext * p1 + PTNext * t1, PT * p0 + TT * t0 - PTNext * p1 + TTNext * t1),
            new(PPNext * p0 - PTNext * t0 + PP * p1 - PT * t1, PTNext * p0 + TTNext * t0 - PT * p1 + TT * t1));
    }
}

/// <summary>A scalar form, element by element.</summary>
internal interface IElementForm
{
    ElementMatrix On(int element);
}
