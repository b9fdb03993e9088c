namespace Curves.Domain;

/// <summary>
/// A step of a computation. Operands are indices of earlier steps; a leaf holds its number, or its variable's index, in Value.
/// </summary>
internal readonly record struct Step(Operation Operation, int A, int B, double Value);

/// <summary>Builds a computation in which equal subexpressions are shared and constants folded, and differentiates it exactly.</summary>
internal sealed class Graph
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<Step, int> known = [];
    private readonly Dictionary<int, List<int>> derivatives = [];

    public IReadOnlyList<Step> Steps => steps;

    public int Constant(double value) => Intern(new(Operation.Constant, 0, 0, value));

    public int Variable(int index) => Intern(new(Operation.Variable, 0, 0, index));

    public int Apply(Operation operation, int a, int? second = null)
    {
        int b = second ?? a;
        double? x = ValueOf(a), y = ValueOf(b);
        return (operation, x, y) switch
        {
            (_, { } first, { } other) => Constant(Operations.Apply(operation, first, other)),
            (Operation.Add, 0, _) or (Operation.Multiply, 1, _) or (Operation.Multiply, _, 0) => b,
            (Operation.Add or Operation.Subtract, _, 0)
                or (Operation.Multiply or Operation.Divide or Operation.Power, _, 1)
                or (Operation.Multiply or Operation.Divide, 0, _) => a,
            (Operation.Negate, _, _) => Times(Constant(-1), a),
            (Operation.Power, _, { } power) when double.IsInteger(power) && Math.Abs(power) <= 64 => IntegerPower(a, (int)power),
            (Operation.Multiply, null, not null) => Times(b, a),
            (Operation.Multiply, { } factor, _) when steps[b] is { Operation: Operation.Multiply } inner && ValueOf(inner.A) is { } more
                && double.IsNormal(factor * more) =>
                Times(Constant(factor * more), inner.B),
            (Operation.Add, _, _) when a == b => Times(Constant(2), a),
            (Operation.Add or Operation.Multiply, null, null) => Intern(new(operation, Math.Min(a, b), Math.Max(a, b), 0)),
            _ => Intern(new(operation, a, b, 0)),
        };
    }

    /// <summary>The derivative of a step by a variable. Earlier steps are differentiated first, so nothing recurses.</summary>
    public int Derivative(int step, int variable)
    {
        derivatives.TryAdd(variable, []);
        var table = derivatives[variable];
        table.AddRange(Enumerable.Repeat(-1, Math.Max(0, step + 1 - table.Count)));
        foreach (int i in Needed([step]).Where(i => table[i] < 0))
        {
            var (operation, a, b, value) = steps[i];
            table[i] = Operations.Arity(operation) == 0
                ? Constant(operation == Operation.Variable && value == variable ? 1 : 0)
                : ChainRule(i, table[a], table[b]);
        }

        return table[step];
    }

    /// <summary>The steps that some results depend on, in order.</summary>
    public List<int> Needed(int[] results)
    {
        var needed = new bool[results.Max() + 1];
        Array.ForEach(results, result => needed[result] = true);
        List<int> order = [];
        for (int i = needed.Length - 1; i >= 0; i--)
        {
            if (needed[i])
            {
                order.Add(i);
                if (Operations.Arity(steps[i].Operation) > 0)
                {
                    needed[steps[i].A] = needed[steps[i].B] = true;
                }
            }
        }

        order.Reverse();
        return order;
    }

    private int ChainRule(int f, int da, int db)
    {
        var (operation, a, b, _) = steps[f];
        int one = Constant(1);
        return operation switch
        {
            Operation.Add or Operation.Subtract => Apply(operation, da, db),
            Operation.Multiply => Plus(Times(da, b), Times(a, db)),
            Operation.Divide => Times(Minus(da, Times(f, db)), Inverse(b)),
            Operation.Power =>
                Plus(Times(da, Times(b, Apply(Operation.Power, a, Minus(b, one)))), Times(db, Times(f, Apply(Operation.Log, a)))),
            Operation.Atan2 => Times(Minus(Times(b, da), Times(a, db)), Inverse(Plus(Times(a, a), Times(b, b)))),
            Operation.Min or Operation.Max => Times(Constant(0.5), Apply(
                operation == Operation.Max ? Operation.Add : Operation.Subtract,
                Plus(da, db),
                Times(Apply(Operation.Sign, Minus(a, b)), Minus(da, db)))),
            _ => Times(da, operation switch
            {
                Operation.Sqrt => Times(Constant(0.5), Inverse(f)),
                Operation.Sin => Apply(Operation.Cos, a),
                Operation.Cos => Apply(Operation.Negate, Apply(Operation.Sin, a)),
                Operation.Tan => Plus(one, Times(f, f)),
                Operation.Asin or Operation.Acos =>
                    Times(Constant(operation == Operation.Asin ? 1 : -1), Inverse(Apply(Operation.Sqrt, Minus(one, Times(a, a))))),
                Operation.Atan => Inverse(Plus(one, Times(a, a))),
                Operation.Sinh => Apply(Operation.Cosh, a),
                Operation.Cosh => Apply(Operation.Sinh, a),
                Operation.Tanh => Minus(one, Times(f, f)),
                Operation.Exp => f,
                Operation.Log => Inverse(a),
                Operation.Abs => Apply(Operation.Sign, a),
                _ => Constant(0),
            }),
        };
    }

    private int IntegerPower(int a, int power) => power switch
    {
        < 0 => Inverse(IntegerPower(a, -power)),
        0 => Constant(1),
        _ => IntegerPower(a, power / 2) is var half && power % 2 == 0 ? Times(half, half) : Times(Times(half, half), a),
    };

    private int Plus(int a, int b) => Apply(Operation.Add, a, b);

    private int Minus(int a, int b) => Apply(Operation.Subtract, a, b);

    private int Times(int a, int b) => Apply(Operation.Multiply, a, b);

    private int Inverse(int a) => Apply(Operation.Divide, Constant(1), a);

    private double? ValueOf(int step) => steps[step].Operation == Operation.Constant ? steps[step].Value : null;

    private int Intern(Step step)
    {
        if (known.TryAdd(step, steps.Count))
        {
            steps.Add(step);
        }

        return known[step];
    }
}
