using LanguageExt;

namespace Curves.Numerics;

/// <summary>A clamp that touches an obstacle and points into it leaves no equilibrium: the curve would have to kink.</summary>
internal static class Clamps
{
    /// <summary>A slope up to this is a sketch's roughness or a rounded direction, and the clamp is laid along the obstacle.</summary>
    private const double Slight = 1e-3;

    /// <summary>To turn away by a slope σ within a gap g takes a bend radius of g/σ². No mesh resolves less than this share of L.</summary>
    private const double Tightest = 1e-6;

    /// <summary>The same placed supports, with no clamp that leads into an obstacle.</summary>
    public static Fin<ConstraintSet> Cleared(ConstraintSet constraints, double length)
    {
        var places = Holds.Of(constraints)
            .ToDictionary(held => held.At, held => new HermiteNode(held.Position!.Value, held.Tangent ?? default));
        bool isTurned = false;
        foreach (var held in Holds.Of(constraints).Where(held => held.Tangent is not null))
        {
            foreach (var (i, obstacle) in constraints.Obstacles.Index())
            {
                var (position, tangent) = places[held.At];
                var (gap, normal) = Penetration.Of(obstacle, position, Tightest * length);
                double slope = (held.At == 0 ? -1 : 1) * tangent.Dot(normal);
                if (!(slope > 0 && gap <= Tightest * length * slope * slope + Vectors.Ulp * (length + position.Norm)))
                {
                    continue;
                }

                if (slope > Slight)
                {
                    return PointsInto(held.Setting, position, i, double.RadiansToDegrees(Math.Asin(Math.Min(1, slope))));
                }

                var along = tangent.Across(normal.Across(constraints.Surface?.NormalAt(position) ?? default).Normalized()).Normalized();
                places[held.At] = new(position, along.IsFinite ? along : tangent);
                isTurned = true;
            }
        }

        return isTurned ? Holds.Placed(constraints, at => places[at]) : constraints;
    }

    private static CurveError PointsInto(string setting, Vec3 position, int obstacle, double degrees) => CurveError.BadInput(
        setting,
        $"The clamp at {position} touches obstacle {obstacle + 1} and leads the curve into it, by {degrees:G2}°.",
        $"Give it a tangent along the obstacle or away from it, lift it clear, or pin that end.");
}
