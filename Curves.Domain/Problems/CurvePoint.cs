namespace Curves.Domain;

/// <summary>The variables that the density of a <see cref="Load.Potential"/> is written in.</summary>
public sealed class CurvePoint
{
    internal CurvePoint()
    {
    }

    /// <summary>u(s).</summary>
    public Expr3 Position { get; } = Variables(0);

    /// <summary>The unit tangent u′(s).</summary>
    public Expr3 Tangent { get; } = Variables(3);

    /// <summary>The curvature vector u″(s). On a curve that stretches, the rate of the unit tangent.</summary>
    public Expr3 Curvature { get; } = Variables(6);

    /// <summary>s, from zero to the length.</summary>
    public Expr Arclength { get; } = Expr.Variable(Jet.Size);

    private static Expr3 Variables(int first) => new(Expr.Variable(first), Expr.Variable(first + 1), Expr.Variable(first + 2));
}
