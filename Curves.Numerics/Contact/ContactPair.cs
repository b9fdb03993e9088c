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
/// <param name="RelativeCurvature">g″ at a least gap, else zero.</param>
internal readonly record struct ContactPair(int Body, Site Site, Gap Gap, double Value, double Lever, double RelativeCurvature)
{
    /// <summary>Where the other side is a curve too: its nearest place, which bears the opposite force.</summary>
    public Site? Foot { get; init; }

    /// <summary>The value that counts as zero.</summary>
    public required double Slack { get; init; }

    public bool IsMinimum => RelativeCurvature > 0;

    public PairIdentity Identity(HermiteCurve curve)
    {
        double third = Math.Sign(Lever) * curve.Partition.Width(Site.Element) / 3;
        return new(Body, (Site.Arclength(curve) + third) / curve.Length, Foot?.Arclength(curve) / curve.Length ?? 0);
    }

    /// <summary>The value's derivative by the position and the tangent at the site.</summary>
    public HermiteNode Gradient(HermiteCurve curve) =>
        Lever == 0 ? new(Gap.Normal, default) : new HermiteNode(Gap.Normal, default) + Lever * SlopeGradient(curve);

    /// <summary>The same at the foot.</summary>
    public HermiteNode FootGradient => new(-Gap.Normal, default);

    /// <summary>The derivative of g′ = n·u′.</summary>
    public HermiteNode SlopeGradient(HermiteCurve curve) => new(Gap.Shape * Site.Point(curve).Tangent, Gap.Normal);
}

/// <summary>What a pair is known by on any mesh: its body, and the fractions of the length at which it acts on each side.</summary>
internal readonly record struct PairIdentity(int Body, double At, double FootAt)
{
    public bool Precedes(PairIdentity other) => Body < other.Body || (Body == other.Body && At < other.At);
}
