/// <summary>Vectors, surfaces, formulas and splines.</summary>
internal static class Geometry
{
    public static void Print()
    {
        Vec3 a = new(0.3, -1.2, 0.7), b = Vec3.UnitX + 2 * Vec3.UnitY - Vec3.UnitZ / 2;
        var (x, y, z) = a.Cross(b) * 2;
        Show("vectors", x, y, z, a.Dot(-b), a.Norm, b.NormSquared, a.Normalized(), a.IsFinite, a == Vec3.Zero, $"{a with { X = 1 }:F2}");
        var matrix = SymmetricMatrix.Outer(a) + 2 * SymmetricMatrix.OuterSum(a, b) - SymmetricMatrix.Identity;
        Show("matrices", matrix * a, matrix.Norm, matrix.XX, matrix.YZ);

        Dictionary<string, double> parameters = new() { ["k"] = 0.5 };
        var formula = Formula.Parse("k*sin(t)^2 - 1/3").ThrowIfFail();
        Show("formula", formula.Text, string.Join(' ', formula.Names), formula.AsFunctionOf("t", parameters).ThrowIfFail()(1));
        Show("bad formulas", FaultOf(formula.Evaluate(parameters)), FaultOf(Formula.Parse("2 +")));

        Surface[] surfaces =
        [
            new Plane(Vec3.Zero, b), new Sphere(2, b), new Cylinder(0.5, b, a), new Ellipsoid(new(1, 2, 3)), new Torus(2, 1),
            FormulaSurface.Parse("z - k*x*y", parameters).ThrowIfFail(), new Bowl(0.5),
        ];
        foreach (var surface in surfaces)
        {
            var (value, gradient, hessian) = surface.Sample(a);
            string name = surface.GetType().Name;
            Show(name, value, gradient, hessian.Norm, surface.ThirdDerivative(a, b).Norm, surface.ValueAndGradient(a).Value);
            Show(name, surface.NormalAt(a), surface.Project(a).IfNone(Vec3.Zero), surface == surface with { });
        }

        var partition = Partition.Uniform(Math.Tau, 16);
        var ring = HermiteCurve.Interpolate(partition, s => new(Math.Cos(s), Math.Sin(s), 0), s => new(-Math.Sin(s), Math.Cos(s), 0), true)
            .ThrowIfFail();
        Show("partition", partition, partition.Width(3), partition.Refined().Points[5], FaultOf(Partition.Create([0, 2, 1])));
        Show("spline", ring, ring.PositionAt(1), ring.TangentAt(1), ring.SecondDerivativeAt(1), ring.CurvatureAt(1));
        Show("spline", ring.GeodesicCurvatureAt(1, new Plane(Vec3.Zero, Vec3.UnitZ)), ring.Refined().Elements, ring.IsClosed, ring.Length);
        Show("nodes", 2 * ring.Nodes[1] - ring.Nodes[2], HermiteCurve.Create(partition, ring.Nodes, closed: true).ThrowIfFail() == ring);
    }
}

/// <summary>A surface of the user's own, Φ = z − a (x² + y²).</summary>
internal sealed record Bowl(double A) : Surface
{
    public override SurfaceSample Sample(Vec3 p) => new(
        Value: p.Z - A * (p.X * p.X + p.Y * p.Y),
        Gradient: new(-2 * A * p.X, -2 * A * p.Y, 1),
        Hessian: new(XX: -2 * A, YY: -2 * A, ZZ: 0, XY: 0, XZ: 0, YZ: 0));
}
