namespace Curves.Numerics;

/// <summary>One inequality of contact, Value ≥ 0: a place on the curve, and its gap from a body.</summary>
/// <remarks>
/// Where the curve meets a body at a point, the value is the least gap, and the place rolls as the curve moves. Where it may lie along
/// the body, the values are g ± (h/3) g′ at the nodes. These are the Bernstein coefficients of the gap's cubic, which is nowhere
/// negative if they are not; and any pressure, however uneven the mesh, is a sum of forces on them that all push.
/// </remarks>
/// <param name="Body">The body's index.</param>
/// <param name="Site">The place on the curve.</param>
/// <param name="Gap">The gap there.</param>
/// <param name="Value">g + Lever · g′.</param>
/// <param name="Lever">±h/3 for a Bernstein coefficient, else zero.</param>
/// <param name="Parting">g″ at a place that rolls, else zero.</param>
internal readonly record struct Touch(int Body, Site Site, Gap Gap, double Value, double Lever, double Parting)
{
    /// <summary>Where the body is the curve's own tube: the place of the other strand, which bears the opposite force.</summary>
    public Site? Foot { get; init; }

    public bool Rolls => Parting > 0;

    /// <summary>The arclength at which its force acts.</summary>
    public double Arclength(HermiteCurve curve) => Site.Arclength(curve) + Lever;

    /// <summary>The value's derivative by the position and the tangent at the site.</summary>
    public HermiteNode Gradient(HermiteCurve curve) =>
        Lever == 0 ? new(Gap.Normal, default) : new HermiteNode(Gap.Normal, default) + Lever * SlopeGradient(curve);

    /// <summary>The same at the foot.</summary>
    public HermiteNode FootGradient => new(-Gap.Normal, default);

    /// <summary>The derivative of g′ = n·u′.</summary>
    public HermiteNode SlopeGradient(HermiteCurve curve) => new(Gap.Shape * Site.Point(curve).Tangent, Gap.Normal);
}
