namespace Curves.Domain;

/// <summary>
/// The part of a graph that some results need, as a flat list to interpret. Registers hold the variables, the constants, then each step.
/// </summary>
internal sealed class Tape
{
    private const int Coordinates = 3;
    private readonly double[] leaves;
    private readonly (Operation Operation, int A, int B)[] code;
    private readonly int[] outputs;

    /// <summary>A tape in up to three variables.</summary>
    public Tape(Graph graph, params int[] results)
        : this(graph, Coordinates, results)
    {
    }

    public Tape(Graph graph, int variables, int[] results)
    {
        List<int> needed = graph.Needed(results), inner = needed.FindAll(i => Operations.Arity(graph.Steps[i].Operation) > 0);
        Dictionary<int, int> register = [];
        List<double> values = [.. new double[variables]];
        foreach (int i in needed.Except(inner))
        {
            bool variable = graph.Steps[i].Operation == Operation.Variable;
            register[i] = variable ? (int)graph.Steps[i].Value : values.Count;
            values.AddRange(variable ? [] : [graph.Steps[i].Value]);
        }

        leaves = [.. values];
        code = new (Operation, int, int)[inner.Count];
        for (int k = 0; k < code.Length; k++)
        {
            var step = graph.Steps[inner[k]];
            (code[k], register[inner[k]]) = ((step.Operation, register[step.A], register[step.B]), leaves.Length + k);
        }

        outputs = Array.ConvertAll(results, result => register[result]);
    }

    public void Run(Vec3 point, Span<double> results) => Run([point.X, point.Y, point.Z], results);

    public void Run(ReadOnlySpan<double> variables, Span<double> results)
    {
        int size = leaves.Length + code.Length;
        Span<double> registers = size <= 2048 ? stackalloc double[size] : new double[size];
        for (int i = 0; i < leaves.Length; i++)
        {
            registers[i] = i < variables.Length ? variables[i] : leaves[i];
        }

        var computed = registers[leaves.Length..];
        var steps = code;
        for (int k = 0; k < steps.Length; k++)
        {
            computed[k] = Operations.Apply(steps[k].Operation, registers[steps[k].A], registers[steps[k].B]);
        }

        for (int i = 0; i < outputs.Length; i++)
        {
            results[i] = registers[outputs[i]];
        }
    }

    /// <summary>Encloses the results over a region of x, y and z.</summary>
    public void Run(in Slab region, Span<Enclosure> results)
    {
        int size = leaves.Length + code.Length;
        Span<Enclosure> registers = size <= 512 ? stackalloc Enclosure[size] : new Enclosure[size];
        var (centre, first, second, margin) = region;
        registers[0] = new(centre.X, first.X, second.X, margin);
        registers[1] = new(centre.Y, first.Y, second.Y, margin);
        registers[2] = new(centre.Z, first.Z, second.Z, margin);
        for (int i = Coordinates; i < leaves.Length; i++)
        {
            registers[i] = new(leaves[i]);
        }

        for (int k = 0; k < code.Length; k++)
        {
            var (operation, a, b) = code[k];
            registers[leaves.Length + k] = Enclosure.Apply(operation, registers[a], registers[b], a == b);
        }

        for (int i = 0; i < outputs.Length; i++)
        {
            results[i] = registers[outputs[i]];
        }
    }

    public double Run(double variable)
    {
        double result = 0;
        Run([variable], new(ref result));
        return result;
    }
}
