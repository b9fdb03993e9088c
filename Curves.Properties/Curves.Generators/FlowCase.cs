using FsCheck;
using FsCheck.Fluent;

namespace Curves.Generators;

/// <summary>
/// Random admissible data, as a recipe that prints and shrinks. Every recipe gives a curve in the paper's set A_h, so none is discarded.
/// A rough curve has its nodes scattered by about h and its tangents pointing anywhere within 60° of the smooth ones.
/// </summary>
/// <param name="Surface">What the curve lies on.</param>
/// <param name="Boundary">How it is held.</param>
/// <param name="Elements">J, from 4 to 40.</param>
/// <param name="Uneven">Whether the elements differ in width.</param>
/// <param name="Rough">Whether the nodes are scattered.</param>
/// <param name="Metric">The flow's metric.</param>
/// <param name="Tau">The step τ, from 1e-5 to 100.</param>
/// <param name="Stiffness">EI.</param>
/// <param name="Gamma">The damping γ of the geodesic flow.</param>
/// <param name="Clearance">How far below the curve the obstacle lies.</param>
/// <param name="Epsilon">The obstacle's penalty ε.</param>
/// <param name="Seed">The seed of the shape.</param>
public sealed record FlowCase(
    SurfaceKind Surface, Boundary Boundary, int Elements, bool Uneven, bool Rough, Metric Metric, double Tau, double Stiffness,
        double Gamma, double Clearance, double Epsilon, int Seed)
{
    /// <summary>Whether the curve is a loop.</summary>
    public bool IsClosed => Boundary >= Boundary.Closed;

    /// <summary>The generator, with its shrinker.</summary>
    public static Arbitrary<FlowCase> Arbitrary() => Arb.From(
        from surface in Gen.Elements(Enum.GetValues<SurfaceKind>())
        from boundary in Gen.Elements(Enum.GetValues<Boundary>())
        from elements in Gen.Choose(4, 40)
        from uneven in Gen.Elements(false, true)
        from rough in Gen.Elements(false, true)
        from metric in Gen.Elements(Enum.GetValues<Metric>())
        from tau in Decades(-5, 2)
        from stiffness in Gen.Elements(1, 1, 0.1, 7)
        from gamma in Gen.Choose(1, 19)
        from clearance in Gen.Elements(0, 0.01, 0.1)
        from epsilon in Decades(-5, 1)
        from seed in Gen.Choose(0, 9999)
        select new FlowCase(surface, boundary, elements, uneven, rough, metric, tau, stiffness, gamma / 20.0, clearance, epsilon, seed),
        Simpler);

    /// <summary>Algorithm 3.1.</summary>
    public FlowState Bending() => Start(Energy.Bending, obstacle: false);

    /// <summary>Algorithm 3.3; on a sphere where the recipe has no surface.</summary>
    public FlowState Geodesic() => (Surface == SurfaceKind.None ? this with { Surface = SurfaceKind.Sphere } : this).Start(
        Energy.Geodesic with { Gamma = Gamma }, obstacle: false);

    /// <summary>Algorithm 3.5, with a slanted plane at the given clearance below the lowest node.</summary>
    public FlowState Obstacle() => Start(Energy.Bending, obstacle: true);

    /// <summary>One of the three, by the seed. The geodesic term is explicit, so its step is kept short enough not to blow up.</summary>
    public FlowState Any() =>
        (Seed % 3) switch { 0 => Bending(), 1 => (this with { Tau = Math.Min(Tau, 1e-3) }).Geodesic(), _ => Obstacle() };

    /// <summary>Runs a check, and tells FsCheck what kind of case it covered.</summary>
    public Property Check(Action assertions)
    {
        assertions();
        return true.ToProperty().Classify(Rough, "rough").Classify(Uneven, "uneven").Classify(IsClosed, "closed").Classify(
            Surface == SurfaceKind.None, "in space")
            .Classify(Tau >= 1, "τ ≥ 1").Classify(Tau <= 1e-3, "τ ≤ 0.001");
    }

    private static Gen<double> Decades(int from, int to) =>
        Gen.Choose(2 * from, 2 * to).Select(half => (half % 2 == 0 ? 1 : 3) * Math.Pow(10, Math.Floor(half / 2.0)));

    private static IEnumerable<FlowCase> Simpler(FlowCase it) => new[]
    {
        it with { Elements = Math.Max(4, it.Elements / 2) }, it with { Elements = Math.Max(4, it.Elements - 1) }, it with { Rough = false },
            it with { Uneven = false },
        it with { Surface = SurfaceKind.None }, it with { Boundary = Boundary.Free }, it with { Metric = Metric.L2 }, it with { Tau = 1 },
            it with { Stiffness = 1 },
        it with { Gamma = 0.5 }, it with { Clearance = 0 }, it with { Epsilon = 1 }, it with { Seed = it.Seed % 3 },
    }.Where(simpler => simpler != it);

    private FlowState Start(Energy energy, bool obstacle)
    {
        var random = new Random(Seed);
        Surface? surface = Surface switch
        {
            SurfaceKind.Plane => new Plane(default, new(0.2, -0.1, 1)),
            SurfaceKind.Sphere => new Sphere(1),
            SurfaceKind.Cylinder => new Cylinder(1),
            SurfaceKind.Ellipsoid => new Ellipsoid(new(1.3, 0.9, 1.1)),
            SurfaceKind.Torus => new Torus(0.8, 0.45),
            _ => null,
        };
        var curve = Curve(surface, random);
        var up = (Vec3.UnitZ + 0.5 * random.NextVector()).Normalized();
        var constraints = new ConstraintSet
        {
            Surface = surface,
            Start = Boundary switch
            {
                Boundary.Clamped or Boundary.ClampedAndPinned => Support.Clamped,
                Boundary.PinnedAtBoth =>
                Support.Pinned,
                _ => Support.Free
            },
            End = Boundary is Boundary.PinnedAtBoth or Boundary.ClampedAndPinned ? Support.Pinned : Support.Free,
            Pins = Boundary == Boundary.ClosedWithPin ? [new(curve.Partition.Points[random.Next(Elements)] / curve.Length)] : [],
            Obstacles = obstacle ? [new(new Plane((curve.Nodes.Min(node => node.Position.Dot(up)) - Clearance) * up, up))] : [],
        };
        return Flow.Start(new() { Constraints = constraints, Energy = energy with { Stiffness = Stiffness } }, curve,
            new() { Tau = Tau, Metric = Metric, Penalty = Epsilon }).ThrowIfFail();
    }

    private HermiteCurve Curve(Surface? surface, Random random)
    {
        Vec3 second = 0.12 * random.NextVector(), third = 0.06 * random.NextVector();
        Vec3 Path(double t) => new Vec3(Math.Cos(t), Math.Sin(t), 0.3) + Math.Sin(2 * t) * second + Math.Cos(3 * t) * third;
        var track = Tracing.Of(IsClosed ? Sketch.Closed(Path, 0, Math.Tau) : Sketch.Open(Path, 0, 4), surface).ThrowIfFail();
        var partition = Partition.Create(Enumerable.Range(0, Elements + 1)
            .Select(j => track.Length * (j + (Uneven && j % Elements != 0 ? 0.7 * (random.NextDouble() - 0.5) : 0)) / Elements))
                .ThrowIfFail();
        double scatter = Rough ? Math.Min(0.1, 0.5 * track.Length / Elements) : 0;
        var nodes = partition.Points.SkipLast(IsClosed ? 1 : 0).Select(s => track.At(s / track.Length)).Select(node => new HermiteNode(
            node.Position + scatter * random.NextVector() is var point && surface is not null ? (Vec3)surface.Project(point) : point,
            (node.Tangent + (Rough ? 0.5 : 0) * random.NextVector()).Normalized()));
        return HermiteCurve.Create(partition, nodes, IsClosed).ThrowIfFail();
    }
}
