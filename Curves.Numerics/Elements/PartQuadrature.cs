namespace Curves.Numerics;

/// <summary>A Gauss rule on a part of an element, for use in <c>foreach</c>. It has no points if that part is empty.</summary>
/// <param name="start">The element's first arclength.</param>
/// <param name="width">Its width.</param>
/// <param name="from">The part's first arclength.</param>
/// <param name="span">Its width.</param>
/// <param name="rule">The rule on [0, 1].</param>
internal struct PartQuadrature(double start, double width, double from, double span, ImmutableArray<GaussPoint> rule)
{
    private int index = -1;

    public readonly (double Xi, double Arclength, double Weight) Current
    {
        get
        {
            double s = from + rule[index].Xi * span;
            return ((s - start) / width, s, rule[index].Weight * span);
        }
    }

    public readonly PartQuadrature GetEnumerator() => this;

    public bool MoveNext() => span > 0 && ++index < rule.Length;

    /// <summary>Whether a place lies in the part. At a node the element's own side counts, whatever the rounding.</summary>
    public readonly bool Covers(double xi) => start + Math.Clamp(xi, 1e-6, 1 - 1e-6) * width - from is >= 0 and var into && into <= span;
}
