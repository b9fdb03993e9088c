namespace Curves.Domain;

/// <summary>All values Centre + a·A + b·B + e·Error for a, b and e in [−1, 1], where a and b are shared with other enclosures.</summary>
/// <remarks>
/// This is affine arithmetic over a parallelogram. Unlike intervals it stays tight along a slanted plane. Rounding is not enclosed.
/// </remarks>
internal readonly record struct Enclosure(double Centre, double A = 0, double B = 0, double Error = 0)
{
    public static Enclosure Anything => new(0, Error: double.PositiveInfinity);

    public double Radius => Math.Abs(A) + Math.Abs(B) + Error;

    public double Low => Centre - Radius;

    public double High => Centre + Radius;

    public static Enclosure operator +(Enclosure x, Enclosure y) => new(x.Centre + y.Centre, x.A + y.A, x.B + y.B, x.Error + y.Error);

    public static Enclosure operator *(double factor, Enclosure x) =>
        factor == 0 ? default : new(factor * x.Centre, factor * x.A, factor * x.B, Math.Abs(factor) * x.Error);

    /// <summary>Encloses an operation's values. Where they may be undefined, the result is anything or not a number.</summary>
    public static Enclosure Apply(Operation operation, Enclosure x, Enclosure y, bool areSame) => operation switch
    {
        Operation.Add => x + y,
        Operation.Subtract => x + -1 * y,
        Operation.Negate => -1 * x,
        Operation.Multiply => areSame ? Square(x) : Product(x, y),
        Operation.Divide => y.Low > 0 || y.High < 0 ? Product(x, Bent(y, value => 1 / value, -1 / (y.Centre * y.Centre))) : Anything,
        Operation.Sqrt => x.Low > 0 ? Bent(x, Math.Sqrt, 0.5 / Math.Sqrt(x.Centre)) : Between(0, Math.Sqrt(x.High)),
        Operation.Abs => x.Low >= 0 ? x : x.High <= 0 ? -1 * x : Between(0, Math.Max(-x.Low, x.High)),
        Operation.Min or Operation.Max => Extreme(operation, x, y),
        Operation.Sin => Wave(x.Low - 0.5 * Math.PI, x.High - 0.5 * Math.PI),
        Operation.Cos => Wave(x.Low, x.High),
        Operation.Cosh => Monotone(operation, Apply(Operation.Abs, x, x, true)),
        Operation.Tan => Math.Round(x.Low / Math.PI) == Math.Round(x.High / Math.PI) ? Monotone(operation, x) : Anything,
        Operation.Power => AtCorners(operation, Between(Math.Max(0, x.Low), x.High), y),
        Operation.Atan2 => y.Low > 0 || x.Low > 0 || x.High < 0 ? AtCorners(operation, x, y) : Between(-Math.PI, Math.PI),
        _ => Monotone(operation, x),
    };

    private static Enclosure Between(double first, double second) => new(0.5 * (first + second), Error: 0.5 * Math.Abs(second - first));

    private static Enclosure Product(Enclosure x, Enclosure y) => x.Radius == 0 ? x.Centre * y
        : y.Radius == 0 ? y.Centre * x
        : y.Centre * x + x.Centre * (y with { Centre = 0 }) + new Enclosure(0, Error: x.Radius * y.Radius);

    /// <summary>Over a range that is wide beside its centre, the tangent would reach below zero, and the plain range is better.</summary>
    private static Enclosure Square(Enclosure x) => x.Radius > 0.25 * Math.Abs(x.Centre)
        ? Between(Math.Pow(Math.Max(0, Math.Abs(x.Centre) - x.Radius), 2), Math.Pow(Math.Abs(x.Centre) + x.Radius, 2))
        : Bent(x, value => value * value, 2 * x.Centre);

    /// <summary>A convex or concave function, by its tangent at the centre, from which it is farthest at an end.</summary>
    private static Enclosure Bent(Enclosure x, Func<double, double> function, double slope)
    {
        double middle = function(x.Centre);
        double below = function(x.Low) - middle + slope * x.Radius, above = function(x.High) - middle - slope * x.Radius;
        return slope * (x with { Centre = 0 }) + Between(middle, middle + Math.MaxMagnitude(below, above));
    }

    private static Enclosure Extreme(Operation operation, Enclosure x, Enclosure y)
    {
        var lead = operation == Operation.Max ? x + -1 * y : y + -1 * x;
        return lead.Low >= 0 ? x
            : lead.High <= 0 ? y
            : Between(Operations.Apply(operation, x.Low, y.Low), Operations.Apply(operation, x.High, y.High));
    }

    /// <summary>The cosine over a range.</summary>
    private static Enclosure Wave(double low, double high)
    {
        bool Spans(double phase) => Math.Ceiling((low - phase) / Math.Tau) <= (high - phase) / Math.Tau;
        return Between(
            Spans(Math.PI) ? -1 : Math.Min(Math.Cos(low), Math.Cos(high)), Spans(0) ? 1 : Math.Max(Math.Cos(low), Math.Cos(high)));
    }

    private static Enclosure Monotone(Operation operation, Enclosure x) =>
        Between(Operations.Apply(operation, x.Low, 0), Operations.Apply(operation, x.High, 0));

    /// <summary>For an operation that is monotone in either operand.</summary>
    private static Enclosure AtCorners(Operation operation, Enclosure x, Enclosure y)
    {
        double a = Operations.Apply(operation, x.Low, y.Low), b = Operations.Apply(operation, x.Low, y.High);
        double c = Operations.Apply(operation, x.High, y.Low), d = Operations.Apply(operation, x.High, y.High);
        return Between(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }
}
