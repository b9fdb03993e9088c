namespace Curves.Numerics;

/// <summary>How a place of a curve stands to its foot, the nearest place of another strand.</summary>
/// <remarks>With the foot following, the distance is a smooth function d(s) along the curve, also where the strands are parallel.</remarks>
internal readonly struct Approach
{
    /// <summary>The least share of its usual firmness that a foot has; at a centre of curvature it has none.</summary>
    private const double Loosest = 0.05;

    private readonly Vec3 own, others;

    public Approach(Site site, in Cubic cubic, Site foot, in Cubic other, bool isFootAtTip)
    {
        var apart = cubic.Position(site.Xi) - other.Position(foot.Xi);
        var tangent = cubic.Tangent(site.Xi);
        (Site, Foot, Distance) = (site, foot, apart.Norm);
        Normal = apart / Distance;
        Slope = Normal.Dot(tangent);
        (own, others) = (tangent.Across(Normal) / Distance, other.Tangent(foot.Xi).Across(Normal) / Distance);

        double straight = Distance * others.NormSquared;
        FootCurvature = isFootAtTip ? double.PositiveInfinity : Math.Max(straight - Normal.Dot(other.Bend(foot.Xi)), Loosest * straight);
        Following = Distance * own.Dot(others) / FootCurvature;
        RelativeCurvature = Distance * (own.NormSquared - Following * own.Dot(others)) + Normal.Dot(cubic.Bend(site.Xi));
    }

    public Site Site { get; }

    public Site Foot { get; }

    /// <summary>d, between the centrelines.</summary>
    public double Distance { get; }

    /// <summary>The direction from the foot to the place.</summary>
    public Vec3 Normal { get; }

    /// <summary>d′.</summary>
    public double Slope { get; }

    /// <summary>d″.</summary>
    public double RelativeCurvature { get; }

    /// <summary>The distance's second derivative by the foot's arclength; infinite at a tip, where the foot stays.</summary>
    public double FootCurvature { get; }

    /// <summary>How far the foot moves along its strand as the place moves along its own.</summary>
    public double Following { get; }

    /// <summary>The variation of the distance's derivative by the foot's arclength, at the place and at the foot.</summary>
    public (HermiteNode AtSite, HermiteNode AtFoot) FootSlopeGradient => (new(-others, default), new(others, -Normal));

    /// <summary>The variation of d′.</summary>
    public (HermiteNode AtSite, HermiteNode AtFoot) SlopeGradient
    {
        get
        {
            var across = own - Following * others;
            return (new(across, Normal), new(-across, -Following * Normal));
        }
    }
}
