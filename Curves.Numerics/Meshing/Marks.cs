namespace Curves.Numerics;

/// <summary>An arclength at which the solution is not smooth, and that should have a node.</summary>
/// <param name="At">The arclength.</param>
/// <param name="Force">The size of the point force there, where it is known.</param>
/// <param name="IsHeld">Whether the curve is held there, so that it must have a node.</param>
/// <param name="Moves">Whether its place is part of the solution.</param>
/// <param name="IsJump">Whether the curve's properties jump there, and with them its curvature.</param>
internal readonly record struct Mark(double At, double Force, bool IsHeld = false, bool Moves = false, bool IsJump = false);

/// <summary>Lists the kinks of a problem and of its solution. A point force costs O(h³) within an element, and nothing at a node.</summary>
internal static class Marks
{
    /// <summary>The pins, the ends of segments, the point loads, and then the knots of a rest shape.</summary>
    public static List<Mark> Of(Problem problem, double length)
    {
        List<Mark> marks = [];
        foreach (var pin in problem.Constraints.Pins)
        {
            marks.Add(new(pin.Fraction * length, 0, IsHeld: true, IsJump: pin.HoldsTangent || pin.Hinge is not null));
        }

        foreach (double joint in Holds.Joints(problem))
        {
            marks.Add(new(joint * length, 0, IsHeld: true, IsJump: true));
        }

        foreach (double tip in problem.Constraints.Membership?.Joints.Where(at => at is 0 or 1) ?? [])
        {
            marks.Add(new(tip * length, 0, IsHeld: true, IsJump: true));
        }

        foreach (var spring in problem.Energy.Springs.Where(spring => spring is { Fraction: 0 or 1, Turning: not null }))
        {
            marks.Add(new(spring.Fraction * length, 0, IsHeld: true, IsJump: true));
        }

        foreach (var load in problem.Energy.Loads)
        {
            if (load.Fraction is { } fraction)
            {
                marks.Add(new(fraction * length, load.Force.Norm, IsJump: load.Moment != default));
            }
        }

        foreach (double knot in Sections.RestCurveOf(problem.Energy)?.Knots ?? [])
        {
            marks.Add(new(knot * length, 0));
        }

        return marks;
    }

    /// <summary>The same, and then the points of contact and the ends of its lines, where their forces matter.</summary>
    public static List<Mark> Of(Structure structure, int index)
    {
        // Members that run alongside each other press along a line, which has no kinks.
        const double Across = 0.3;
        var (member, curve) = (structure.Members[index], structure.Members[index].Curve);
        var marks = Of(member.Problem, curve.Length);
        foreach (var (pair, force, other) in structure.Mutual.On(index))
        {
            double sine = pair.Site.Point(curve).Tangent.Cross(pair.Foot!.Value.Point(structure.Members[other].Curve).Tangent).Norm;
            marks.AddRange(sine > Across ? [new(pair.Site.Arclength(curve), force, Moves: true)] : []);
        }

        for (int body = 0; body < member.Model.Surroundings.Count; body++)
        {
            foreach (var zone in ContactZones.Of(member, body))
            {
                foreach (var (at, force) in zone.Kinks)
                {
                    var site = Site.At(curve, at);
                    if (Missed(member, site with { Xi = 0.5 }, force) > 0.01 * member.Scales.Negligible)
                    {
                        marks.Add(new(site.Arclength(curve), force, Moves: true));
                    }
                }
            }
        }

        return marks;
    }

    /// <summary>
    /// What a kink that is off its node by a costs the elastic energy. Under loads that is EI times the derivative of the missed energy
    /// by EI, and a kink that moves with EI, by about a layer ℓ, makes it 3 ℓ/a times as much.
    /// </summary>
    public static double Cost(Member member, Mark mark)
    {
        var site = Site.At(member.Curve, mark.At);
        double missed = Missed(member, site, mark.Force), off = site.Xi * (1 - site.Xi) * member.Curve.Partition.Width(site.Element);
        double bendingLength = Math.Sqrt(member.Model.Stiffness[site.Element] / member.Scales.Force[site.Element]);
        double layer = Math.Min(0.1 * member.Curve.Length, bendingLength);
        if (mark.Moves)
        {
            return member.Model.TotalLoad > 0 && missed > 0 ? missed * (1 + 3 * layer / off) : missed;
        }

        // A load along the curve makes the strain jump, which an element cannot follow.
        return missed + (mark.Force * mark.Force * off / (2 * member.Model.Axial?.On(member.Curve)[site.Element].Y) ?? 0);
    }

    /// <summary>The energy that a cubic misses under a force at a from one end and b from the other: F² a³ b³/(6 EI h³).</summary>
    private static double Missed(Member member, Site site, double force)
    {
        double h = member.Curve.Partition.Width(site.Element), reach = site.Xi * (1 - site.Xi) * h;

        // Under tension an element is a string, which gives less.
        double stiffness = member.Model.Stiffness[site.Element] + Math.Abs(member.Multipliers.Stretch[site.Element]) * reach * reach / 3;
        return force * force * reach * reach * reach / (6 * stiffness);
    }
}
