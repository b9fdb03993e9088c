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
internal readonly record struct ElementMatrix(double PP, double PT, double TT, double PPNext, double PTNext, double TTNext);

/// <summary>A scalar form, element by element.</summary>
internal interface IElementForm
{
    ElementMatrix On(int element);
}
