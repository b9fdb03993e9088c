namespace Curves.Numerics;

/// <summary>Whether a curve is at its supports, has its length, lies on its surface, and keeps out of the obstacles and itself.</summary>
internal static class ShapeChecks
{
    /// <summary>The share of the length, or the angle, by which a constraint may be missed.</summary>
    private const double Allowed = 1e-7;

    /// <summary>The share of its diameter by which a tube may overlap itself.</summary>
    private const double Overlap = 1e-3;

    public static string? Objection(Problem problem, HermiteCurve curve)
    {
        var constraints = problem.Constraints;
        var objection = OfSupports(constraints, curve) ?? OfLength(problem.Energy, curve) ?? OfGaps(constraints, curve)
            ?? OfTube(constraints.SelfRadius, curve);
        return objection is null ? null : FormattableString.Invariant(objection);
    }

    private static FormattableString? OfSupports(ConstraintSet constraints, HermiteCurve curve)
    {
        var pins = constraints.Pins.Select(pin => (pin.Fraction, pin.AsSupport()));
        foreach (var (at, support) in pins.Prepend((0.0, constraints.Start)).Append((1.0, constraints.End)))
        {
            var (position, tangent) = curve.NodeAt(at * curve.Length);
            double away = (position - (support.Position ?? position)).Across(support.Slide?.Normalized() ?? default).Norm;
            double angle = tangent.AngleTo(support.Tangent ?? tangent.Across(support.Hinge?.Normalized() ?? default));
            if (!(away <= Allowed * curve.Length && angle <= Allowed))
            {
                return $"supports: at s = {at * curve.Length:G4} the curve is {away:G2} from its place, and {angle:G2} rad from its direction";
            }
        }

        return null;
    }

    /// <summary>A cubic that turns by θ has its length to a small share of θ⁴. It may also cut short the detail of a rest shape.</summary>
    private static FormattableString? OfLength(Energy energy, HermiteCurve curve)
    {
        double length = curve.StretchedLength(), excess = curve.Length - length, allowed = Allowed * length;
        var rest = Sections.RestCurveOf(energy)?.On(curve.Partition);
        for (int e = 0; e < curve.Elements; e++)
        {
            var cubic = curve.Element(e);
            double speed = 0.5 * (cubic.Tangent(GaussPoint.Pair[0].Xi).Norm + cubic.Tangent(GaussPoint.Pair[1].Xi).Norm);
            double square = Math.Pow(cubic.Width * cubic.LargestBend, 2), change = cubic.Width * (cubic.EndBend - cubic.StartBend).Norm;
            excess += cubic.Width * (speed - 1);
            allowed += cubic.Width * (0.01 * Math.Min(square * square + change * change, square) + Math.Abs(rest?[e].Stretch ?? 0));
        }

        return Math.Abs(excess) <= allowed
            ? null
            : (FormattableString)$"length: the curve is {length + excess:G8} long, not {length:G8}";
    }

    private static FormattableString? OfGaps(ConstraintSet constraints, HermiteCurve curve)
    {
        double allowed = Allowed * curve.Length;
        foreach (var (position, _) in curve.Nodes)
        {
            if (constraints.Surface?.SquaredDistance(position) is { } square && !(square <= allowed * allowed))
            {
                return $"gaps: the curve is {Math.Sqrt(square):G2} off its surface";
            }

            for (int i = 0; i < constraints.Obstacles.Length; i++)
            {
                var obstacle = constraints.Obstacles[i];
                double depth = -Penetration.Of(obstacle, position, allowed).Distance;
                if (depth > allowed + Overlap * obstacle.Margin)
                {
                    return $"gaps: the curve is {depth:G2} within obstacle {i + 1}";
                }
            }
        }

        return null;
    }

    /// <summary>No two nodes may be nearer than a diameter, unless they are of one tight bend.</summary>
    private static FormattableString? OfTube(double radius, HermiteCurve curve)
    {
        if (radius == 0)
        {
            return null;
        }

        var points = curve.Partition.Points;
        foreach (var (first, second) in new StrandTree(curve, curve, curve.IsClosed).PairsWithin(2 * radius))
        {
            int i = first.Start.Value, k = second.Start.Value;
            double along = points[k] - points[i], distance = (curve.Nodes[i].Position - curve.Nodes[k].Position).Norm;
            along = curve.IsClosed ? Math.Min(along, curve.Length - along) : along;
            if (along > Math.Tau * radius && distance < 2 * radius * (1 - Overlap))
            {
                return $"gaps: the tube overlaps itself by {2 * radius - distance:G2} at s = {points[i]:G4}";
            }
        }

        return null;
    }
}
