using LanguageExt;

namespace Curves.Numerics;

/// <summary>Settles where the ends and pins are held: as given or as sketched, on the surface and out of the obstacles.</summary>
internal static class Placement
{
    public static Fin<ConstraintSet> Of(ConstraintSet constraints, ReferenceCurve sketch, double length)
    {
        Dictionary<double, HermiteNode> places = [];
        List<CurveError> errors = [];
        foreach (var held in Holds.Of(constraints))
        {
            var sketched = sketch.At(held.At);
            var tangent = held.Tangent ?? sketched.Tangent.RotatedBy(held.Rotation ?? default);
            Place(constraints, held, new(held.Position ?? sketched.Position, tangent), length)
                .Match(node => places[held.At] = node, error => errors.AddRange(CurveError.ListOf(error)));
        }

        return CurveError.Gather(errors) is { } faults ? faults : Holds.Placed(constraints, at => places[at]);
    }

    /// <summary>
    /// Held points that are placed already, put exactly on what they are within a blur of, and a clamp along it too. Rounding of far
    /// coordinates would otherwise bend the curve by a kink of its own.
    /// </summary>
    public static ConstraintSet Sharpened(ConstraintSet constraints, double length, double blur)
    {
        const double TangentBlur = 100;
        var places = Holds.Of(constraints).ToDictionary(held => held.At, held =>
        {
            var node = new HermiteNode(held.Position.GetValueOrDefault(), held.Tangent ?? Vectors.Oblique);
            foreach (var obstacle in constraints.Obstacles)
            {
                if (Penetration.Of(obstacle, node.Position, length) is var (distance, normal) && Math.Abs(distance) <= blur)
                {
                    bool isAlong = Math.Abs(normal.Dot(node.Tangent)) <= TangentBlur * blur / length;
                    node = new(node.Position - distance * normal, isAlong ? node.Tangent.Across(normal) : node.Tangent);
                }
            }

            return TightConstraints.TryRestore(constraints.Surface, node, out var restored, out _) ? restored : node;
        });
        return Holds.Placed(constraints, at => places[at]);
    }

    private static Fin<HermiteNode> Place(ConstraintSet constraints, HeldPoint held, HermiteNode asked, double length)
    {
        // A sketch by a few points may be this far from a right angle that was meant.
        const double Askew = 0.1;
        if (held.Hinge is { } axis && Math.Abs(axis.Dot(asked.Tangent.Normalized())) > Askew)
        {
            return CurveError.BadInput(
                $"{held.Setting}.hinge",
                $"The hinge's axis {axis} is not across the sketch, whose tangent there is {asked.Tangent}.",
                $"Give an axis at right angles to the curve, or sketch the end so.");
        }

        var node = asked;
        for (int round = 0; round < 50; round++)
        {
            if (constraints.Surface is { } surface)
            {
                if (!TightConstraints.TryRestore(surface, node, out var restored, out _)
                    && !surface.TryProject(node.Position, out _, out _))
                {
                    return CurveError.BadInput(
                        held.Setting,
                        $"The held point {asked.Position} cannot be moved onto the surface.",
                        $"Give a point of the surface.");
                }

                double leastCosine = (held.Tangent ?? held.Rotation) is null ? 0.1 : 0.85;
                if (held.Hold == Hold.PositionAndTangent && !(restored.Tangent.Dot(node.Tangent) > leastCosine * node.Tangent.Norm))
                {
                    return CurveError.BadInput(
                        held.Setting,
                        $"The held tangent {asked.Tangent} points out of the surface.",
                        $"Give a direction along the surface.");
                }

                node = restored.IsFinite ? restored : new(restored.Position, node.Tangent);
                if (round == 0 && (node.Position - asked.Position).Norm is var distance && distance > 0.05 * length)
                {
                    return CurveError.BadInput(
                        held.Setting,
                        $"The held point {asked.Position} is {distance:G3} from the surface.",
                        $"Give a point of the surface, such as {node.Position}.");
                }
            }

            var gap = constraints.Obstacles.Select(obstacle => Penetration.Of(obstacle, node.Position, 1e-6 * length))
                .Append(new Penetration(double.PositiveInfinity, default))
                .MinBy(each => each.Distance);
            if (!(gap.Distance < -1e-12 * length - 4 * Vectors.Ulp * node.Position.Norm))
            {
                return node;
            }

            node = node with { Position = node.Position - gap.Distance * gap.Normal };
            if (!(-gap.Distance <= 0.01 * length))
            {
                break;
            }
        }

        string near = constraints.Radius > 0 ? ", or nearer to one than the curve's radius" : "";
        return CurveError.BadInput(
            held.Setting,
            $"The held point {asked.Position} lies within an obstacle{near}.",
            $"Move it out, or keep to the obstacle's other side.");
    }
}
