using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>u, u′ and u″ at a point, or a function's derivatives by them.</summary>
internal readonly record struct Jet(Vec3 Position, Vec3 Tangent, Vec3 Bend)
{
    public const int Size = 9;

    public static Jet Of(in Cubic cubic, double xi) => new(cubic.Position(xi), cubic.Tangent(xi), cubic.Bend(xi));

    public static Jet Of(ReadOnlySpan<double> coordinates) => MemoryMarshal.Cast<double, Jet>(coordinates)[0];

    public static Jet operator *(double factor, Jet a) => new(factor * a.Position, factor * a.Tangent, factor * a.Bend);

    public double Dot(in Jet other) => Position.Dot(other.Position) + Tangent.Dot(other.Tangent) + Bend.Dot(other.Bend);
}

/// <summary>An energy per length W(u, u′, u″, s), with its exact derivatives.</summary>
internal sealed record Density
{
    private const int Variables = Jet.Size + 1;

    /// <summary>The variables of a formula, in the order of a <see cref="Jet"/>. No name can be empty, so u″ is out of reach.</summary>
    private static readonly string[] Names = ["x", "y", "z", "tx", "ty", "tz", "", "", "", "s"];

    private readonly Tape value, gradient, hessian;
    private readonly ImmutableArray<Step> steps;

    private readonly Lazy<Density> stretched;

    private Density(Graph graph, int result)
    {
        stretched = new(() => OfUnitTangent(result));
        steps = [.. graph.Steps];
        var all = Enumerable.Range(0, Jet.Size);
        int[] first = [.. all.Select(i => graph.Derivative(result, i))];
        int[] second = [.. first.SelectMany(step => all.Select(k => graph.Derivative(step, k)))];
        (value, gradient, hessian) = (new(graph, Variables, [result]), new(graph, Variables, first), new(graph, Variables, second));

        int[] used = [.. graph.Needed([result]).Where(i => steps[i].Operation == Operation.Variable).Select(i => (int)steps[i].Value)];
        UsesPosition = used.Any(variable => variable < 3);
        UsesCurvature = used.Any(variable => variable is >= 6 and < Jet.Size);
        UsesArclength = used.Contains(Jet.Size);
    }

    public bool UsesPosition { get; }

    public bool UsesCurvature { get; }

    public bool UsesArclength { get; }

    /// <summary>What it is taken times.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>Where the origin of the curve's coordinates lies in the formula's.</summary>
    public Vec3 Origin { get; init; }

    public static Density Of(Func<CurvePoint, Expr> density)
    {
        Graph graph = new();
        return new(graph, density(new()).AddTo(graph));
    }

    /// <summary>A parameter wins over a variable of its name, so that a file that has one keeps its meaning.</summary>
    public static Fin<Density> Of(Formula formula, IReadOnlyDictionary<string, double> parameters) => formula
        .Compile(Array.ConvertAll(Names, name => parameters.ContainsKey(name) ? "" : name), parameters)
        .Map(compiled => new Density(compiled.Graph, compiled.Result));

    /// <summary>
    /// The same for a curve that stretches, on which the formula's tangent is u′/|u′|, and its curvature that one's rate.
    /// </summary>
    public Density Stretched() => stretched.Value with { Factor = Factor, Origin = Origin };

    public double ValueAt(in Jet point, double s)
    {
        double result = 0;
        Run(value, point, s, new(ref result));
        return result;
    }

    public Jet GradientAt(in Jet point, double s)
    {
        Span<double> results = stackalloc double[Jet.Size];
        Run(gradient, point, s, results);
        return Jet.Of(results);
    }

    /// <summary>Fills the nine rows of the Hessian.</summary>
    public void HessianAt(in Jet point, double s, Span<Jet> rows) => Run(hessian, point, s, MemoryMarshal.Cast<Jet, double>(rows));

    public bool Equals(Density? other) =>
        other is not null && (Factor, Origin) == (other.Factor, other.Origin) && steps.SequenceEqual(other.steps);

    public override int GetHashCode() => HashCode.Combine(Factor, steps.Length);

    private Density OfUnitTangent(int result)
    {
        CurvePoint point = new();
        var (position, speed) = (point.Position, point.Tangent.Norm);
        var tangent = point.Tangent / speed;
        var rate = (point.Curvature - point.Curvature.Dot(tangent) * tangent) / speed;
        Expr[] inner = [position.X, position.Y, position.Z, tangent.X, tangent.Y, tangent.Z, rate.X, rate.Y, rate.Z, point.Arclength];
        Graph graph = new();
        var composed = new int[result + 1];
        for (int i = 0; i <= result; i++)
        {
            var (operation, a, b, value) = steps[i];
            composed[i] = operation switch
            {
                Operation.Constant => graph.Constant(value),
                Operation.Variable => inner[(int)value].AddTo(graph),
                _ => graph.Apply(operation, composed[a], composed[b]),
            };
        }

        return new(graph, composed[result]);
    }

    private void Run(Tape tape, in Jet point, double s, Span<double> results)
    {
        var (u, t, b) = (point.Position + Origin, point.Tangent, point.Bend);
        tape.Run([u.X, u.Y, u.Z, t.X, t.Y, t.Z, b.X, b.Y, b.Z, s], results);
        foreach (ref double result in results)
        {
            result *= Factor;
        }
    }
}
