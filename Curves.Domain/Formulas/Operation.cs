using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>All that a formula can do. Its text is parsed into these and is never run as code.</summary>
internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Sqrt,
    Power,
    Atan2,
    Min,
    Max,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Log,
    Abs,
    Sign,
    Floor,
    Constant,
    Variable,
}

/// <summary>The names and the arithmetic of operations.</summary>
internal static class Operations
{
    public static IReadOnlyList<string> FunctionNames { get; } =
    [
        "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
        "exp", "log", "ln", "sqrt", "pow", "abs", "sign", "floor", "min", "max",
    ];

    public static Operation? Named(string name) => name switch
    {
        "ln" => Operation.Log,
        "pow" => Operation.Power,
        _ => FunctionNames.Contains(name) ? Enum.Parse<Operation>(name, ignoreCase: true) : null,
    };

    public static int Arity(Operation operation) =>
        operation is <= Operation.Divide or (>= Operation.Power and <= Operation.Max) ? 2 : operation < Operation.Constant ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(Operation operation, double a, double b) =>
        operation == Operation.Multiply ? a * b
        : operation == Operation.Add ? a + b
        : operation == Operation.Subtract ? a - b
        : Rarer(operation, a, b);

    private static double Rarer(Operation operation, double a, double b) => operation switch
    {
        Operation.Divide => a / b,
        Operation.Negate => -a,
        Operation.Sqrt => Math.Sqrt(a),
        Operation.Power => Math.Pow(a, b),
        Operation.Atan2 => Math.Atan2(a, b),
        Operation.Min => Math.Min(a, b),
        Operation.Max => Math.Max(a, b),
        Operation.Sin => Math.Sin(a),
        Operation.Cos => Math.Cos(a),
        Operation.Tan => Math.Tan(a),
        Operation.Asin => Math.Asin(a),
        Operation.Acos => Math.Acos(a),
        Operation.Atan => Math.Atan(a),
        Operation.Sinh => Math.Sinh(a),
        Operation.Cosh => Math.Cosh(a),
        Operation.Tanh => Math.Tanh(a),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(a),
        Operation.Abs => Math.Abs(a),
        Operation.Sign => a > 0 ? 1 : a < 0 ? -1 : a,
        Operation.Floor => Math.Floor(a),
        _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "Leaves are not applied."),
    };
}
