namespace Curves.Numerics;

/// <summary>What acts across cuts at the nodes, from the balance of each element. That is as accurate as a reaction.</summary>
internal static class Cuts
{
    /// <param name="problem">The problem.</param>
    /// <param name="iterate">The curve with its multipliers.</param>
    /// <param name="pushes">The contact forces.</param>
    /// <param name="corrections">What to add to each element's force, if anything.</param>
    public static SectionForces[] Of(Problem problem, Iterate iterate, Pushes pushes, Vec3[]? corrections = null)
    {
        var curve = iterate.Curve;
        var rod = problem.Energy.Rod is null ? null : Laths.Shown(problem, curve);
        var (loads, pressures) = (OnElements(iterate, pushes, corrections), new SelfZones(iterate).ForcesAtNodes());
        for (int i = 0; i < pushes.Touches.Length; i++)
        {
            pressures[pushes.Touches[i].Site.NearestNode(curve)] += pushes.Touches[i].Foot is null ? pushes.Forces[i] : 0;
        }

        var cuts = new SectionForces[curve.Nodes.Length];
        for (int j = 0; j < cuts.Length; j++)
        {
            int before = curve.IsClosed || j > 0 ? curve.ElementBefore(j) : -1;
            SectionForces? behind = before < 0
                ? null
                : Side(problem, iterate, rod, new(before, 1), loads[before].Right, loads[before].RightTorque);
            SectionForces? ahead = j == curve.Elements
                ? null
                : Side(problem, iterate, rod, new(j, 0), -1 * loads[j].Left, -loads[j].LeftTorque);
            double share = behind is null || ahead is null
                ? 0
                : curve.Partition.Width(before) / (curve.Partition.Width(before) + curve.Partition.Width(j));
            cuts[j] = Mean((behind ?? ahead).GetValueOrDefault(), (ahead ?? behind).GetValueOrDefault(), share) with
            {
                Arclength = curve.Partition.Points[j],
                Pressure = pressures[j] / curve.WeightOf(j),
            };
        }

        return cuts;
    }

    private static ElementLoad[] OnElements(Iterate iterate, Pushes pushes, Vec3[]? corrections)
    {
        var (curve, loads) = (iterate.Curve, new ElementLoad[iterate.Curve.Elements]);
        EnergyTerm[] terms = [.. iterate.Model.Stored, .. iterate.Model.Loads];
        for (int e = 0; e < loads.Length; e++)
        {
            var (left, right) = Stretch.Row(curve, e);
            var correction = new HermiteNode(corrections?[e] ?? default, default);
            loads[e] = new(iterate.Multipliers.Stretch[e] * left - correction, iterate.Multipliers.Stretch[e] * right + correction);
            foreach (var term in terms)
            {
                loads[e] += term.OnElement(curve, e);
            }
        }

        for (int i = 0; i < pushes.Touches.Length; i++)
        {
            var push = pushes.Forces[i] * pushes.Touches[i].Gap.Normal;
            AddWithin(pushes.Touches[i].Site, push);
            AddWithin(pushes.Touches[i].Foot, -push);
        }

        Pushes.AddPressureCouples(iterate, loads);
        return loads;

        void AddWithin(Site? place, Vec3 push)
        {
            if (place is { IsNode: false } site)
            {
                var (left, right) = site.Spread(curve, new(-push, default));
                loads[site.Element] += new ElementLoad(left, right);
            }
        }
    }

    /// <summary>
    /// A point force at the node lies between the two sides. What is spread along the curve is shared by the elements' widths.
    /// </summary>
    private static SectionForces Mean(SectionForces behind, SectionForces ahead, double share) => new()
    {
        Force = behind.Force + share * (ahead.Force - behind.Force),
        Moment = 0.5 * (behind.Moment + ahead.Moment),
        Curvature = 0.5 * (behind.Curvature + ahead.Curvature),
        Twist = 0.5 * (behind.Twist + ahead.Twist),
        Stress = behind.Stress is { } first && ahead.Stress is { } second ? Math.Max(first, second) : behind.Stress ?? ahead.Stress,
    };

    /// <summary>
    /// Strains follow from the moment, which is two orders better than the cubic's own. Only a surface's normal curvature cannot.
    /// </summary>
    private static SectionForces Side(Problem problem, Iterate iterate, HermiteCurve? rod, Site site, HermiteNode load, double torque)
    {
        const double Inside = 1e-9;
        var curve = iterate.Curve;
        var (position, tangent) = site.Point(curve);
        double s = (site with { Xi = Math.Abs(site.Xi - Inside) }).Arclength(curve);
        var sections = new Sections(problem.Energy, curve.Length);
        var (stiffness, moment) = (sections.StiffnessAt(s), tangent.Cross(load.Tangent) + torque * tangent);
        var sample = problem.Constraints.Surface?.Sample(position);
        if (rod is null || iterate.Model.Section is not { } term)
        {
            double curvature = sample is { } on
                ? double.Hypot(moment.Dot(on.Gradient) / stiffness.X, tangent.Dot(on.Hessian * tangent)) / on.Gradient.Norm
                : moment.Norm / stiffness.X;
            return new() { Force = load.Position, Moment = moment, Curvature = curvature };
        }

        Vec3 first = rod.Frames!.DirectorAt(rod, site.Element, site.Xi), second = tangent.Cross(first), rest = term.RestAt(curve, site);
        Vec3 local = new(moment.Dot(first), moment.Dot(second), torque);
        Vec3 strain = rest + new Vec3(local.X / stiffness.X, local.Y / stiffness.Y, local.Z / stiffness.Z);
        if (problem.Energy.Rod!.LiesFlat)
        {
            strain = new LathPoint(sample.GetValueOrDefault(), tangent, default).Strain with { X = strain.X };
            local = SectionTerm.Times(stiffness, strain - rest);
            moment = local.X * first + local.Y * second + local.Z * tangent;
        }

        double? stress = sections.SectionAt(s)!.Stress(s, load.Position.Dot(tangent), local.X, local.Y);
        return new()
        {
            Force = load.Position,
            Moment = moment,
            Curvature = double.Hypot(strain.X, strain.Y),
            Twist = strain.Z,
            Stress = stress,
        };
    }
}
