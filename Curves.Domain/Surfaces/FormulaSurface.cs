using LanguageExt;

namespace Curves.Domain;

/// <summary>The surface on which a formula in x, y and z is zero; outside is where it is positive. Its derivatives are exact.</summary>
public sealed record FormulaSurface : Surface
{
    private readonly Tape first, second, third;
    private readonly ImmutableArray<double> values;

    /// <summary>The operands of an outermost min or max, and which of the two it is.</summary>
    private readonly ImmutableArray<FormulaSurface> parts = [];
    private readonly Operation joint;

    private FormulaSurface(Formula formula, ImmutableArray<double> values, Graph graph, int f, bool isPart = false)
    {
        (Formula, this.values) = (formula, values);
        int x = graph.Derivative(f, 0), y = graph.Derivative(f, 1), z = graph.Derivative(f, 2);
        int xx = graph.Derivative(x, 0), yy = graph.Derivative(y, 1), zz = graph.Derivative(z, 2), xy = graph.Derivative(x, 1);
        first = new(graph, f, x, y, z);
        second = new(graph, f, x, y, z, xx, yy, zz, xy, graph.Derivative(x, 2), graph.Derivative(y, 2));
        var ofDiagonal = new[] { xx, yy, zz }.SelectMany(diagonal => Enumerable.Range(0, 3).Select(by => graph.Derivative(diagonal, by)));
        third = new(graph, [.. ofDiagonal, graph.Derivative(xy, 2)]);
        joint = graph.Steps[f].Operation;
        if (joint is Operation.Min or Operation.Max && !isPart)
        {
            parts = [.. Operands(graph, f, joint).Select(part => new FormulaSurface(formula, values, graph, part, isPart: true))];
        }
    }

    /// <summary>The formula.</summary>
    public Formula Formula { get; }

    /// <summary>Parses a formula in x, y, z and the given parameters.</summary>
    public static Fin<FormulaSurface> Parse(string formula, IReadOnlyDictionary<string, double>? parameters = null) =>
        Formula.Parse(formula).Bind(parsed => parsed.Compile(["x", "y", "z"], parameters).Bind<FormulaSurface>(compiled =>
            compiled.Graph.Steps[compiled.Result].Operation == Operation.Constant
                ? CurveError.BadInput(
                    null,
                    $"The formula \"{formula}\" does not depend on x, y or z.",
                    $"Give one that is zero on the surface and changes sign across it.")
                : new FormulaSurface(
                    parsed,
                    [.. parsed.Names.Except(["x", "y", "z"]).Select(name => parameters![name])],
                    compiled.Graph,
                    Rescaled(compiled.Graph, compiled.Result))));

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point)
    {
        Span<double> d = stackalloc double[10];
        second.Run(point, d);
        return new(d[0], new(d[1], d[2], d[3]), new(d[4], d[5], d[6], d[7], d[8], d[9]));
    }

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point)
    {
        Span<double> d = stackalloc double[4];
        first.Run(point, d);
        return (d[0], new(d[1], d[2], d[3]));
    }

    /// <inheritdoc/>
    public override SymmetricMatrix ThirdDerivative(Vec3 point, Vec3 direction)
    {
        Span<double> d = stackalloc double[10];
        third.Run(point, d);
        Vec3 xx = new(d[0], d[1], d[2]), yy = new(d[3], d[4], d[5]), zz = new(d[6], d[7], d[8]);
        Vec3 xy = new(xx.Y, yy.X, d[9]), xz = new(xx.Z, d[9], zz.X), yz = new(d[9], yy.Z, zz.Y);
        return new(xx.Dot(direction), yy.Dot(direction), zz.Dot(direction), xy.Dot(direction), xz.Dot(direction), yz.Dot(direction));
    }

    /// <summary>Whether both have the same formula and parameter values.</summary>
    public bool Equals(FormulaSurface? other) => other is not null && Formula == other.Formula && values.SequenceEqual(other.values);

    /// <inheritdoc/>
    public override int GetHashCode() => Formula.GetHashCode();

    /// <summary>Encloses Φ and the three parts of Φ′ over a region.</summary>
    internal void Enclose(in Slab region, Span<Enclosure> results) => first.Run(region, results);

    /// <summary>The level sets whose union is the side of this one on which Φ does not have a sign; itself if it is no union.</summary>
    internal ImmutableArray<FormulaSurface> Parts(double freeSide) =>
        joint == (freeSide > 0 ? Operation.Min : Operation.Max) && !parts.IsEmpty ? parts : [this];

    private static IEnumerable<int> Operands(Graph graph, int f, Operation joint) => graph.Steps[f] is var step && step.Operation == joint
        ? Operands(graph, step.A, joint).Union(Operands(graph, step.B, joint))
        : [f];

    /// <summary>Drops an outer factor so extreme that |Φ′|² would leave the range of doubles. The surface stays the same.</summary>
    private static int Rescaled(Graph graph, int f)
    {
        var step = graph.Steps[f];
        var (constant, rest) = step.Operation == Operation.Multiply ? (step.A, step.B) : (step.B, step.A);
        return step.Operation is Operation.Multiply or Operation.Divide
            && graph.Steps[constant] is { Operation: Operation.Constant, Value: var factor }
            && double.IsNormal(factor) && Math.Abs(Math.ILogB(factor)) > 100
            ? graph.Apply(Operation.Multiply, graph.Constant(Math.Sign(factor)), rest)
            : f;
    }
}
