namespace Curves.Domain;

/// <summary>
/// A number that depends on a <see cref="CurvePoint"/>. Arithmetic on it records a formula, which is then differentiated exactly.
/// </summary>
/// <remarks>It has no value to branch on: use <see cref="Min"/>, <see cref="Max"/> or <see cref="Abs"/> for that.</remarks>
public sealed class Expr
{
    private readonly Operation operation;
    private readonly Expr[] operands;

    /// <summary>A constant's number, or a variable's index.</summary>
    private readonly double leaf;

    private Expr(Operation operation, params Expr[] operands) => (this.operation, this.operands) = (operation, operands);

    private Expr(Operation operation, double leaf) => (this.operation, operands, this.leaf) = (operation, [], leaf);

    /// <summary>A constant.</summary>
    public static implicit operator Expr(double value) => new(Operation.Constant, value);

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr a, Expr b) => new(Operation.Add, a, b);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr a, Expr b) => new(Operation.Subtract, a, b);

    /// <summary>The negative.</summary>
    public static Expr operator -(Expr a) => new(Operation.Negate, a);

    /// <summary>The product.</summary>
    public static Expr operator *(Expr a, Expr b) => new(Operation.Multiply, a, b);

    /// <summary>The quotient.</summary>
    public static Expr operator /(Expr a, Expr b) => new(Operation.Divide, a, b);

    /// <summary>The power.</summary>
    public static Expr Pow(Expr x, Expr exponent) => new(Operation.Power, x, exponent);

    /// <summary>The square root.</summary>
    public static Expr Sqrt(Expr x) => new(Operation.Sqrt, x);

    /// <summary>The exponential.</summary>
    public static Expr Exp(Expr x) => new(Operation.Exp, x);

    /// <summary>The natural logarithm.</summary>
    public static Expr Log(Expr x) => new(Operation.Log, x);

    /// <summary>The sine.</summary>
    public static Expr Sin(Expr x) => new(Operation.Sin, x);

    /// <summary>The cosine.</summary>
    public static Expr Cos(Expr x) => new(Operation.Cos, x);

    /// <summary>The hyperbolic tangent.</summary>
    public static Expr Tanh(Expr x) => new(Operation.Tanh, x);

    /// <summary>The angle of the point (x, y).</summary>
    public static Expr Atan2(Expr y, Expr x) => new(Operation.Atan2, y, x);

    /// <summary>The absolute value.</summary>
    public static Expr Abs(Expr x) => new(Operation.Abs, x);

    /// <summary>The smaller of two.</summary>
    public static Expr Min(Expr a, Expr b) => new(Operation.Min, a, b);

    /// <summary>The larger of two.</summary>
    public static Expr Max(Expr a, Expr b) => new(Operation.Max, a, b);

    internal static Expr Variable(int index) => new(Operation.Variable, index);

    /// <summary>Adds the formula to a graph, and gives its step. A sum of many terms is deep, so this does not recurse.</summary>
    internal int AddTo(Graph graph)
    {
        Dictionary<Expr, int> steps = [];
        Stack<Expr> pending = new([this]);
        while (pending.TryPeek(out var next))
        {
            if (Array.Find(next.operands, operand => !steps.ContainsKey(operand)) is { } missing)
            {
                pending.Push(missing);
                continue;
            }

            steps[pending.Pop()] = next.operation switch
            {
                Operation.Constant => graph.Constant(next.leaf),
                Operation.Variable => graph.Variable((int)next.leaf),
                _ => graph.Apply(next.operation, steps[next.operands[0]], steps[next.operands[^1]]),
            };
        }

        return steps[this];
    }
}
