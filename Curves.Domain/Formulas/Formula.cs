using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// A parsed formula of numbers, names, <c>pi</c>, brackets, + − * / ^ and the functions sin, cos, tan, asin, acos, atan, atan2, sinh,
/// cosh, tanh, exp, log (or ln), sqrt, pow, abs, sign, floor, min and max. It is never run as code.
/// </summary>
public sealed record Formula
{
    private readonly ImmutableArray<Word> words;

    private Formula(string text, ImmutableArray<Word> words) => (Text, this.words) = (text, words);

    /// <summary>The formula as it was written.</summary>
    public string Text { get; }

    /// <summary>The names that it needs values for.</summary>
    public ImmutableArray<string> Names =>
        [.. words.Where(word => word is { Arguments: null, Name: not (null or "pi" or "π") }).Select(word => word.Name!).Distinct()];

    /// <summary>Parses a formula, or says where it goes wrong.</summary>
    public static Fin<Formula> Parse(string text) => Grammar.Parse(text).Bind<Formula>(words =>
        CurveError.Gather(words.Select(FaultOf).OfType<CurveError>().Distinct()) is { } faults ? faults : new Formula(text, [.. words]));

    /// <summary>Its value, which must be finite.</summary>
    public Fin<double> Evaluate(IReadOnlyDictionary<string, double>? parameters = null) => Compile([], parameters).Bind<double>(compiled =>
        compiled.Graph.Steps[compiled.Result].Value is var value && double.IsFinite(value)
            ? value
            : CurveError.BadInput(
                null,
                $"The formula \"{Text}\" has no finite value.",
                $"Look for a division by zero, or the root or logarithm of a negative number."));

    /// <summary>The formula as a pure function of one variable.</summary>
    public Fin<Func<double, double>> AsFunctionOf(string variable, IReadOnlyDictionary<string, double>? parameters = null) =>
        Compile([variable], parameters).Map<Func<double, double>>(compiled => new Tape(compiled.Graph, compiled.Result).Run);

    /// <summary>Whether both have the same text.</summary>
    public bool Equals(Formula? other) => Text == other?.Text;

    /// <inheritdoc/>
    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    /// <summary>The formula as it was written.</summary>
    public override string ToString() => Text;

    internal Fin<(Graph Graph, int Result)> Compile(string[] variables, IReadOnlyDictionary<string, double>? parameters)
    {
        var unknown = Names
            .Where(name => !variables.Contains(name) && parameters?.ContainsKey(name) != true)
            .Select(name => UnknownName(name, variables, parameters?.Keys ?? []));
        if (CurveError.Gather(unknown) is { } faults)
        {
            return faults;
        }

        Graph graph = new();
        Stack<int> values = [];
        foreach (var (name, number, arguments) in words)
        {
            int? last = arguments == 2 ? values.Pop() : null;
            values.Push(name switch
            {
                null => graph.Constant(number),
                _ when arguments is not null => graph.Apply(OperationOf(name, arguments.Value).GetValueOrDefault(), values.Pop(), last),
                "pi" or "π" => graph.Constant(Math.PI),
                _ => Array.IndexOf(variables, name) is >= 0 and var index ? graph.Variable(index) : graph.Constant(parameters![name]),
            });
        }

        return (graph, values.Pop());
    }

    private static CurveError UnknownName(string name, string[] variables, IEnumerable<string> parameters)
    {
        const int MostListed = 40;
        string[] listed = [.. parameters.Take(MostListed + 1)];
        string[] known =
            [.. variables.Where(variable => variable.Length > 0), .. listed.Take(MostListed).Order(StringComparer.Ordinal), "pi"];
        string more = listed.Length > MostListed ? " and the other parameters" : "";
        return CurveError.BadInput(
            null,
            $"The formula uses the unknown name \"{name}\".",
            $"Define it as a parameter, or use one of: {string.Join(", ", known)}{more}.");
    }

    private static Operation? OperationOf(string name, int arguments) => name switch
    {
        "+" => Operation.Add,
        "-" => arguments == 1 ? Operation.Negate : Operation.Subtract,
        "*" => Operation.Multiply,
        "/" => Operation.Divide,
        "^" => Operation.Power,
        _ => Operations.Named(name),
    };

    private static CurveError? FaultOf(Word word) =>
        word is { Name: { } name, Arguments: { } arguments } ? FaultOf(name, arguments) : null;

    private static CurveError? FaultOf(string name, int arguments) => OperationOf(name, arguments) switch
    {
        null => CurveError.BadInput(
            null,
            $"The formula calls the unknown function \"{name}\".",
            $"Write products with *, or use one of: {string.Join(", ", Operations.FunctionNames)}."),
        { } operation when Operations.Arity(operation) != arguments => CurveError.BadInput(
            null,
            $"The formula gives {name} {arguments} arguments.",
            $"Give it {Operations.Arity(operation)}, and write decimals with a point."),
        _ => null,
    };
}
