namespace Curves.Properties;

/// <summary>Random frames and grids, and a judge of their results that uses statics and a far finer solve.</summary>
internal static class RandomAssemblies
{
    public static RodAssembly Make(int seed)
    {
        var draw = new Draw(seed);
        return draw.Chance(0.35) ? Grid(draw) : Frame(draw);
    }

    /// <summary>Null if the result is right.</summary>
    public static string Objection(RodAssembly assembly, AssemblyEquilibrium rest)
    {
        double unbalanced = Math.Max(OfJoints(rest), OfWhole(rest));
        if (!(unbalanced <= 1e-4))
        {
            return $"the forces are out of balance by {unbalanced:G2}";
        }

        if (Assemblies.Continue(assembly, rest, new() { Tolerance = 1e-8 }).Case is not AssemblyEquilibrium finer)
        {
            return null;
        }

        double apart = Math.Abs(Elastic(rest) / Elastic(finer) - 1);
        return apart > 1e-5 && Elastic(finer) > 1e-4 * Work(finer) ? $"a finer solve differs by {apart:G2}" : null;
    }

    public static double Elastic(AssemblyEquilibrium rest) => rest.Members.Sum(member => member.Energy().Elastic);

    /// <summary>The largest net force or moment on a joint, relative to the loads.</summary>
    public static double OfJoints(AssemblyEquilibrium rest) => rest.Joints
        .Zip(rest.Assembly.Joints, (exerted, joint) => Net(rest, joint.Places.Select((place, i) =>
            (PointOf(rest[place.Member], place.Fraction), exerted.Forces[i], exerted.Moments[i]))))
        .Max();

    private static Vec3 PointOf(Equilibrium member, double fraction) => member.Curve.PositionAt(fraction * member.Curve.Length);

    private static double Size(AssemblyEquilibrium rest) => rest.Members.Max(member => member.Curve.Length);

    private static double Work(AssemblyEquilibrium rest) =>
        Size(rest) * rest.Members.Sum(member => member.Problem.Energy.Loads.Sum(load => load.Force.Norm));

    private static double OfWhole(AssemblyEquilibrium rest) => Net(rest, rest.Members.SelectMany(member => member.Reactions
        .Select(reaction => (PointOf(member, reaction.Fraction), reaction.Force, reaction.Moment))
        .Concat(member.Problem.Energy.Loads.Select(load => (PointOf(member, load.Fraction.Value), load.Force, Vec3.Zero)))));

    private static double Net(AssemblyEquilibrium rest, IEnumerable<(Vec3 Point, Vec3 Force, Vec3 Moment)> actions)
    {
        var all = actions.ToList();
        var force = all.Aggregate(Vec3.Zero, (sum, each) => sum + each.Force);
        var moment = all.Aggregate(Vec3.Zero, (sum, each) => sum + each.Moment + (each.Point - all[0].Point).Cross(each.Force));
        return Math.Max(force.Norm * Size(rest), moment.Norm) / Work(rest);
    }

    private static Energy Material(Draw draw, double size, bool isRod, bool stretches)
    {
        double stiffness = size * size * draw.Decades(-0.3, 0.3);
        var energy = isRod
            ? new Energy { Rod = new(CrossSection.Of(stiffness, stiffness * draw.Between(0.5, 1))) }
            : new Energy { Stiffness = stiffness };
        return stretches ? energy with { Axial = draw.Decades(3, 6) } : energy;
    }

    /// <summary>A tree of members grows from a clamp, and some of its ends are then tied to each other or held.</summary>
    private static RodAssembly Frame(Draw draw)
    {
        var (size, isPlane, stretches) = (draw.Decades(-2, 2), draw.Chance(0.5), draw.Chance(0.5));
        bool isRod = !isPlane || draw.Chance(0.3);
        Vec3 Way() => isPlane ? (draw.Direction() with { Z = 0 }).Normalized() : draw.Direction();
        List<Vec3> corners = [draw.Chance(0.2) ? 1000 * size * Way() : default];
        List<(int From, int To)> bars = [];
        for (int count = 2 + draw.Below(4); bars.Count < count;)
        {
            bars.Add((bars.Count == 0 ? 0 : 1 + draw.Below(bars.Count), corners.Count));
            corners.Add(corners[bars[^1].From] + size * draw.Between(0.6, 1.4) * Way());
        }

        var (first, second) = (1 + draw.Below(bars.Count), 1 + draw.Below(bars.Count));
        bool closes = (corners[first] - corners[second]).Norm > 0.3 * size
            && !bars.Contains((Math.Min(first, second), Math.Max(first, second)));
        bars.AddRange(closes ? [(first, second)] : []);
        int held = draw.Chance(0.4) && stretches ? corners.Count - 1 : -1;
        AssemblyMember MemberOf((int From, int To) bar, int m) => new(
            $"m{m}",
            new()
            {
                Constraints = new()
                {
                    Surface = isPlane ? new Plane(default, Vec3.UnitZ) : null,
                    Start = m == 0 ? Support.Clamped : Support.Free,
                    End = m == held - 1 ? Support.Pinned : Support.Free,
                },
                Energy = Material(draw, size, isRod, stretches) with
                {
                    Loads = m == 1 || draw.Chance(0.3) ? [Load.Point(draw.Decades(-2, 0.3) * Way(), draw.OneOf(1, 1, 0.5))] : [],
                },
            },
            Sketch.Through([corners[bar.From], corners[bar.To]]));
        var joints =
            from end in bars.SelectMany(
                (bar, m) => new[] { (Corner: bar.From, Place: new JointPlace($"m{m}", 0)), (Corner: bar.To, Place: new($"m{m}", 1)) })
            group end.Place by end.Corner into met
            where met.Count() > 1
            let loose = closes && met.Key == second ? draw.OneOf(JointKind.Ball, JointKind.Pivot) : JointKind.Weld
            select new Joint(draw.OneOf(JointKind.Weld, JointKind.Weld, JointKind.Rigid, loose), [.. met]);
        return new() { Members = [.. bars.Select(MemberOf)], Joints = [.. joints] };
    }

    /// <summary>A flat or a domed grid, held at all of its ends.</summary>
    private static RodAssembly Grid(Draw draw)
    {
        var (size, across, along) = (draw.Decades(-2, 2), 1 + draw.Below(3), 1 + draw.Below(3));
        double rise = draw.Chance(0.5) ? 0 : draw.Between(0.3, 0.8);
        Vec3 At(double x, double y) =>
            size * new Vec3(x, y, rise * Math.Sin(Math.PI * x / (across + 1)) * Math.Sin(Math.PI * y / (along + 1)));
        var lines = Enumerable.Range(1, along).Select(y => Enumerable.Range(0, 4 * across + 5).Select(i => At(i / 4.0, y)))
            .Concat(Enumerable.Range(1, across).Select(x => Enumerable.Range(0, 4 * along + 5).Select(i => At(x, i / 4.0))));
        var each = new Problem { Energy = Material(draw, size, isRod: true, stretches: rise == 0 || draw.Chance(0.5)) };
        var kind = draw.OneOf(JointKind.Pivot, JointKind.Weld, JointKind.Ball);
        var grid = Network.Import(Drawings.Of(lines), each, kind, draw.OneOf(Support.Clamped, Support.Pinned)).ThrowIfFail().Value;
        var load = Load.Point(draw.Decades(-4, 1) * (0.3 * draw.Direction() - Vec3.UnitZ), 0);
        return grid with { Nearby = [new(At(1 + draw.Below(across), draw.OneOf(1, 0.5))) { Load = load }] };
    }
}
