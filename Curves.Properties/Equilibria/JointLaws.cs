using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>What holds of joints in any assembly.</summary>
public class JointLaws
{
    [Spec(12)]
    public void A_rod_that_is_cut_and_welded_again_is_the_same_rod(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var (cut, force, bend) = (draw.Between(0.1, 0.9), 2 * draw.Direction(), draw.OneOf(0, 1.5));
        var energy = new Energy { Rod = draw.Chance(0.7) ? new(CrossSection.Of(1, 0.7)) : null, Axial = draw.Chance(0.5) ? 300 : null };
        energy = energy.Rod is { } rod ? energy with { Rod = rod with { Rest = RestShape.Sketch } } : energy;
        Sketch Part(double from, double to) =>
            Sketch.Open(s => bend == 0 ? s * Vec3.UnitX : new Vec3(Math.Sin(bend * s), 1 - Math.Cos(bend * s), 0) / bend, from, to);
        var clamped = new ConstraintSet { Start = Support.Clamped };
        var loaded = energy with { Loads = [Load.Point(force, 1)] };
        var whole = Solved(new() { Constraints = clamped, Energy = loaded }, Part(0, 1));
        var parts = Assemblies.Solve(new()
        {
            Members = [new("a", new() { Constraints = clamped, Energy = energy }, Part(0, cut)), new(
                "b", new() { Energy = loaded }, Part(cut, 1))],
            Joints = [new(JointKind.Weld, new JointPlace("a", 1), new JointPlace("b", 0))],
        }).ThrowIfFail();
        Relative(whole.Energy().Elastic, RandomAssemblies.Elastic(parts), 5e-6);
        Near(whole.Curve.PositionAt(whole.Curve.Length), parts["b"].Curve.PositionAt(parts["b"].Curve.Length), 1e-5);
    }

    [Spec(10)]
    public void The_order_and_the_direction_of_the_members_change_nothing(Seed seed)
    {
        // Under a light load there is only one equilibrium near the sketch.
        var assembly = Lightened(RandomAssemblies.Make(seed.Value));
        var reversed = new RodAssembly
        {
            Members = [.. assembly.Members.Reverse().Select(Reversed)],
            Joints = [.. assembly.Joints.Select(
                joint => joint with { Places = [.. joint.Places.Reverse().Select(at => at with { Fraction = 1 - at.Fraction })] })],
            Nearby = assembly.Nearby,
        };
        Relative(RandomAssemblies.Elastic(Assemblies.Solve(assembly).ThrowIfFail()),
            RandomAssemblies.Elastic(Assemblies.Solve(reversed).ThrowIfFail()), 1e-5);
    }

    [Spec(12)]
    public void Each_joint_balances_the_cuts_beside_it_and_the_supports_balance_the_loads(Seed seed)
    {
        var assembly = RandomAssemblies.Make(seed.Value);
        var rest = Assemblies.Solve(assembly).ThrowIfFail();
        Assert.Null(RandomAssemblies.Objection(assembly, rest));
        double largest = rest.Members.SelectMany(member => member.Forces).Max(cut => cut.Force.Norm);
        foreach (var (j, joint) in rest.Assembly.Joints.Index())
        {
            // No load or support acts at the start of a member that is joined there.
            foreach (var (i, place) in joint.Places.Index().Where(each => each.Item.Fraction == 0))
            {
                Near(-rest[place.Member].Forces[0].Force, rest.Joints[j].Forces[i], 1e-4 * largest);
            }
        }
    }

    [Spec(10)]
    public void A_pivot_keeps_its_axis_in_both_sections_and_carries_no_moment_about_it(Seed seed)
    {
        var draw = new Draw(seed.Value);
        var (axis, way) = (draw.Direction(), (Vec3.UnitY + 0.5 * draw.Direction()).Normalized());
        var round = new Rod(CrossSection.Of(1, 0.8)) { Director = Vec3.UnitZ };
        var each = new Problem { Constraints = new() { Start = Support.Clamped }, Energy = new() { Rod = round } };
        var rest = Assemblies.Solve(new()
        {
            Members = [new("a", each, Sketch.Through([-Vec3.UnitX, default])), new("b", each, Sketch.Through([-way, default]))],
            Joints = [new(JointKind.Pivot, new JointPlace("a", 1), new JointPlace("b", 1)) { Axis = axis }],
            Nearby = [new(default) { Load = Load.Point(4 * draw.Direction(), 0) }],
        }).ThrowIfFail();

        Vec3 AxisIn(HermiteCurve rod, Vec3 sketched)
        {
            Vec3 first = Vec3.UnitZ.Across(sketched).Normalized(), director = (Vec3)rod.DirectorAt(rod.Length);
            Vec3 tangent = rod.TangentAt(rod.Length);
            return axis.Dot(sketched) * tangent + axis.Dot(first) * director + axis.Dot(sketched.Cross(first)) * tangent.Cross(director);
        }

        Near(AxisIn(rest["a"].Curve, Vec3.UnitX), AxisIn(rest["b"].Curve, way), 1e-9);
        Near(0, rest["a"].Forces[^1].Moment.Dot(AxisIn(rest["a"].Curve, Vec3.UnitX)), 1e-6);
        Near(rest["a"].Forces[^1].Moment, rest.Joints[0].Moments[0], 1e-6);
    }

    private static AssemblyMember Reversed(AssemblyMember member)
    {
        var ((held, energy), points) = ((member.Problem.Constraints, member.Problem.Energy), ((PointSketch)member.Sketch).Points);
        var problem = new Problem
        {
            Constraints = held with { Start = held.End, End = held.Start },
            Energy = energy with { Loads = [.. energy.Loads.Select(load => Load.Point(load.Force, 1 - load.Fraction.Value))] },
        };
        return new(member.Name, problem, Sketch.Through(points.Reverse()));
    }

    private static RodAssembly Lightened(RodAssembly assembly)
    {
        Problem Light(Problem problem) => problem with
        {
            Energy = problem.Energy.WithLoadsTimes(0.02)
                with
            { Rod = problem.Energy.Rod is { } rod ? rod with { Rest = RestShape.Sketch } : null },
        };
        return assembly with { Members = [.. assembly.Members.Select(member => member with { Problem = Light(member.Problem) })] };
    }
}
