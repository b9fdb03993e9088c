using System.Reflection;
using System.Runtime.CompilerServices;
using FsCheck;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>A step is a function of its state alone, and respects the problem's symmetries.</summary>
public class Purity
{
    [Spec]
    public Property A_step_commutes_with_rigid_motions(FlowCase data) => data.Check(() =>
    {
        var (start, random) = (data.Any(), new Random(data.Seed));
        var motion = new RigidMotion(random.NextVector().Normalized(), 6 * random.NextDouble(), random.NextVector());
        HermiteCurve Move(HermiteCurve curve) => new(curve.Partition, [.. curve.Nodes.Select(node => new HermiteNode(motion.Turn(node.Position) + motion.Shift, motion.Turn(node.Tangent)))]);
        var constraints = Unplaced(start.Problem.Constraints) with
        {
            Surface = start.Problem.Constraints.Surface is { } surface ? new Moved(surface, motion) : null,
            Obstacles = [.. start.Problem.Constraints.Obstacles.Select(obstacle => new Obstacle(new Moved(obstacle.Surface, motion)))],
        };
        Commutes(start, Move, constraints);
    });

    [Spec]
    public Property A_step_commutes_with_reversing_the_curve(FlowCase data) => data.Check(() =>
    {
        var start = data.Any();
        var held = Unplaced(start.Problem.Constraints);
        static HermiteCurve Reverse(HermiteCurve curve) => new(
            new([.. Enumerable.Reverse(curve.Partition.Points).Select(s => curve.Length - s)]),
            [.. curve.Nodes.Select((_, j) => curve.Nodes[(curve.Elements - j) % curve.Nodes.Length]).Select(node => node with { Tangent = -node.Tangent })]);
        Commutes(start, Reverse, held with { Start = held.End, End = held.Start, Pins = [.. held.Pins.Select(pin => new Pin(1 - pin.Fraction))] });
    });

    [Spec]
    public Property A_step_leaves_its_input_unchanged_and_repeats_to_the_bit_also_in_parallel(FlowCase data) => data.Check(() =>
    {
        var (start, twin) = (data.Any(), data.Any());
        var expected = start.Evolve().ElementAt(3);
        Assert.Equal(twin, start);

        // Other flows in between leave other numbers in the pooled scratch.
        var results = ParallelEnumerable.Range(0, 6).AsOrdered().Select(k => (k % 2 == 0 ? start : (data with { Seed = k }).Any()).Evolve().ElementAt(3)).ToList();
        Assert.All(results.Where((_, k) => k % 2 == 0), result => Assert.Equal(expected, result));
    });

    [Fact]
    public void The_public_types_are_immutable()
    {
        var types = new[] { typeof(Vec3), typeof(Flow) }.SelectMany(type => type.Assembly.GetExportedTypes()).Where(type => !type.IsEnum).ToList();
        const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        static bool IsMutable(Type type) => type.IsArray || (type.Namespace == "System.Collections.Generic" && !type.IsValueType);
        AtLeast(30, types.Count);
        Assert.Empty(types.SelectMany(type => type.GetFields(Own)).Where(field => !field.IsInitOnly && !field.IsLiteral).Select(field => $"{field.DeclaringType}.{field.Name}"));
        Assert.Empty(types.SelectMany(type => type.GetProperties())
            .Where(property => IsMutable(property.PropertyType) || property.SetMethod?.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)) == false)
            .Select(property => $"{property.DeclaringType}.{property.Name}"));
        Assert.Equal([typeof(Surface)], types.Where(type => !type.IsSealed && type.GetConstructors(Own).Any(made => (made.IsPublic || made.IsFamily) && made.GetParameters().Length == 0)));
    }

    [Fact]
    public void A_flow_lets_go_of_its_past_states()
    {
        using var states = Flow.Start(Cases.Cone(0.25), Cases.ConeSketch(0.25)).ThrowIfFail().Evolve().GetEnumerator();
        var early = CurveAfter(states, 3);
        CurveAfter(states, 5);
        GC.Collect();
        Assert.False(early.IsAlive);
        Assert.True(states.MoveNext());
    }

    [Theory]
    [InlineData(80)]
    [InlineData(1280)]
    public void A_step_allocates_its_result_and_little_else(int elements)
    {
        var state = Flow.Start(Cases.Cone(0.25), Cases.ConeSketch(0.25) with { Elements = elements }).ThrowIfFail().Evolve().ElementAt(3);

        // A collection may empty the pool at any time, so the least of a few steps counts.
        AtMost(1.2 * 48 * elements, Enumerable.Range(0, 5).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            state = (FlowState)state.Next();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference CurveAfter(IEnumerator<FlowState> states, int steps)
    {
        Assert.True(Enumerable.Range(0, steps).All(_ => states.MoveNext()));
        return new(states.Current.Curve);
    }

    private static ConstraintSet Unplaced(ConstraintSet constraints)
    {
        static Support Kind(Support support) => support.HoldsTangent ? Support.Clamped : support.HoldsPosition ? Support.Pinned : Support.Free;
        return constraints with { Start = Kind(constraints.Start), End = Kind(constraints.End), Pins = [.. constraints.Pins.Select(pin => new Pin(pin.Fraction))] };
    }

    private static void Commutes(FlowState start, Func<HermiteCurve, HermiteCurve> map, ConstraintSet mapped)
    {
        var next = start.Next().ThrowIfFail();
        var other = Flow.Start(start.Problem with { Constraints = mapped }, map(start.Curve), start.Options).Bind(Flow.Next).ThrowIfFail();
        AtMost(4 * Rounding.OfStep(start, next), (Dense.Unknowns(other.Curve) - Dense.Unknowns(map(next.Curve))).AbsoluteMaximum());
    }

    private sealed record RigidMotion(Vec3 Axis, double Angle, Vec3 Shift)
    {
        public Vec3 Turn(Vec3 v, int sign = 1) => Math.Cos(Angle) * v + sign * Math.Sin(Angle) * Axis.Cross(v) + (1 - Math.Cos(Angle)) * Axis.Dot(v) * Axis;
    }

    private sealed record Moved(Surface Inner, RigidMotion Motion) : Surface
    {
        public override SurfaceSample Sample(Vec3 point)
        {
            var (value, gradient, hessian) = Inner.Sample(Motion.Turn(point - Motion.Shift, -1));
            Vec3 Column(Vec3 axis) => Motion.Turn(hessian * Motion.Turn(axis, -1));
            var (x, y, z) = (Column(Vec3.UnitX), Column(Vec3.UnitY), Column(Vec3.UnitZ));
            return new(value, Motion.Turn(gradient), new(x.X, y.Y, z.Z, x.Y, x.Z, y.Z));
        }
    }
}
