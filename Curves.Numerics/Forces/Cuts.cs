namespace Curves.Numerics;

/// <summary>What acts across cuts at the nodes, from the balance of each element. That is as accurate as a reaction.</summary>
internal sealed class Cuts
{
    private readonly HermiteCurve curve;
    private readonly HermiteCurve? rod;
    private readonly ElementLoad[] loads;
    private readonly double[] pressures;

    /// <param name="member">The curve with its multipliers.</param>
    /// <param name="contact">The contact forces.</param>
    /// <param name="corrections">What to add to each element's force, if anything.</param>
    public Cuts(Member member, ContactForces contact, Vec3[]? corrections = null)
    {
        (Problem, Member, Contact, curve) = (member.Problem, member, contact, member.Curve);
        rod = Problem.Energy.Rod is null ? null : Laths.Shown(Problem, curve);
        (loads, pressures) = (OnElements(member, contact, corrections), new SelfZones(member).ForcesAtNodes());
        for (int i = 0; i < contact.Pairs.Length; i++)
        {
            pressures[contact.Pairs[i].Site.NearestNode(curve)] += contact.Pairs[i].Foot is null ? contact.Forces[i] : 0;
        }
    }

    public Problem Problem { get; }

    public Member Member { get; }

    public ContactForces Contact { get; }

    /// <summary>The cuts just within an element's two ends, as the derivatives of its energy.</summary>
    public (Wrench Start, Wrench End) Ends(int element)
    {
        var (load, first, last) = (loads[element], curve.Nodes[element].Tangent, curve.Nodes[curve.RightOf(element)].Tangent);
        return (
            new(-load.Left.Position, load.Left.Tangent.Cross(first) - load.LeftTorque * first),
            new(load.Right.Position, last.Cross(load.Right.Tangent) + load.RightTorque * last));
    }

    /// <summary>The same of every element, with their strains, and their stresses if those are asked for.</summary>
    public (SectionForces Start, SectionForces End)[] Sides(SectionStress? stress = null)
    {
        var sides = new (SectionForces, SectionForces)[curve.Elements];
        for (int e = 0; e < sides.Length; e++)
        {
            var (start, end) = Ends(e);
            sides[e] = (Read(new(e, 0), start, stress), Read(new(e, 1), end, stress));
        }

        return sides;
    }

    public SectionForces[] AtNodes((SectionForces Start, SectionForces End)[] sides)
    {
        var cuts = new SectionForces[curve.Nodes.Length];
        for (int j = 0; j < cuts.Length; j++)
        {
            int before = curve.ElementBefore(j);
            var cut = !curve.IsTip(j) ? Mean(sides[before].End, sides[j].Start, 0.5 * curve.Partition.Width(before) / curve.WeightOf(j))
                : j == 0 ? sides[0].Start
                : sides[before].End;
            cuts[j] = cut with { Arclength = curve.Partition.Points[j], Pressure = pressures[j] / curve.WeightOf(j) };
        }

        return cuts;
    }

    /// <summary>
    /// Strains follow from the moment, which is two orders better than the cubic's own. Only a surface's normal curvature cannot.
    /// </summary>
    public SectionForces Read(Site site, Wrench cut, SectionStress? stress)
    {
        var (position, tangent) = site.Point(curve);
        tangent = tangent.Normalized();
        var (force, moment) = cut;
        double speed = curve.SpeedAt(site.Element, site.Xi);
        double s = Inside(site);
        var sections = new Sections(Problem.Energy, curve.Length);
        var stiffness = sections.StiffnessAt(s);
        var beside = Problem.BesideSection(curve, site);
        var elastic = moment - beside.Moment;
        if (rod is null || Member.Model.Section is not { } term)
        {
            double curvature = Problem.Constraints.Surface?.Sample(position) is var (_, slope, hessian)
                ? double.Hypot(elastic.Dot(slope) / stiffness.X, speed * tangent.Dot(hessian * tangent)) / slope.Norm
                : elastic.Norm / stiffness.X;
            return new() { Force = force, Moment = moment, Curvature = curvature / speed };
        }

        Vec3 first = rod.Frames!.DirectorAt(rod, site.Element, site.Xi), second = tangent.Cross(first);
        Vec3 local = new(elastic.Dot(first), elastic.Dot(second), elastic.Dot(tangent));
        if (term.FlatOn is { } surface)
        {
            local = FromSurface(term, site) with { X = local.X };
            moment = local.X * first + local.Y * second + local.Z * tangent + beside.Moment;
            force = InLath(term, Face.Of(position, surface.Sample(position)), site, new(force, moment), local);
        }

        var strain = term.RestAt(curve, site) + new Vec3(local.X / stiffness.X, local.Y / stiffness.Y, local.Z / stiffness.Z);
        var stresses = stress?.Of(sections.SectionAt(s)!, s, (force - beside.Force).Dot(tangent), local);
        return new()
        {
            Force = force,
            Moment = moment,
            Curvature = double.Hypot(strain.X, strain.Y) / speed,
            Twist = strain.Z,
            Stress = stresses?.Normal,
            ShearStress = stresses?.Shear,
            EquivalentStress = stresses?.Equivalent,
        };
    }

    private static ElementLoad[] OnElements(Member member, ContactForces contact, Vec3[]? corrections)
    {
        var loads = Lagrangian.Of(member, contact.Pairs, contact.Forces).OnElements(member.Curve);
        for (int e = 0; e < corrections?.Length; e++)
        {
            loads[e] += new ElementLoad(new(-corrections[e], default), new(corrections[e], default));
        }

        ContactForces.AddPressureCouples(member, loads);
        return loads;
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
        Stress = Larger(behind.Stress, ahead.Stress),
        ShearStress = Larger(behind.ShearStress, ahead.ShearStress),
        EquivalentStress = Larger(behind.EquivalentStress, ahead.EquivalentStress),
    };

    private static double? Larger(double? first, double? second) => first is null || second > first ? second : first;

    /// <summary>An arclength that has the element's own properties, where they jump at its end.</summary>
    private double Inside(Site site) => (site with { Xi = Math.Clamp(site.Xi, 1e-9, 1 - 1e-9) }).Arclength(curve);

    /// <summary>The moments about d2 and the tangent that a lath has from the shape of its surface.</summary>
    private Vec3 FromSurface(SectionTerm term, Site site)
    {
        var (position, tangent) = site.Point(curve);
        var speed = curve.SpeedAt(site.Element, site.Xi) * tangent.Normalized();
        var strain = new LathPoint(term.FlatOn!.Sample(position), speed, default, curve.Stretches).Strain - term.RestAt(curve, site);
        return SectionTerm.Times(new Sections(Problem.Energy, curve.Length).StiffnessAt(Inside(site)), strain);
    }

    /// <summary>
    /// The true force in a lath. Moving along the surface also turns its section, so the energy's derivative holds the work
    /// S (M × n) of the moment. The force along the normal follows from the balance of moments about d2.
    /// </summary>
    private Vec3 InLath(SectionTerm term, Face face, Site site, Wrench cut, Vec3 local)
    {
        const double Step = 1e-3;
        double step = site.Xi < 0.5 ? Step : -Step;
        double rate = (FromSurface(term, site with { Xi = site.Xi + step }).Y - local.Y) / (step * curve.Partition.Width(site.Element));
        var (stiffness, rest) = (new Sections(Problem.Energy, curve.Length).StiffnessAt(Inside(site)), term.RestAt(curve, site));
        double shear = (rest.X + local.X / stiffness.X) * local.Z - (rest.Z + local.Z / stiffness.Z) * local.X - rate;
        return (cut.Force - face.Shape * cut.Moment.Cross(face.Normal)).Across(face.Normal)
            + shear / curve.SpeedAt(site.Element, site.Xi) * face.Normal;
    }
}
