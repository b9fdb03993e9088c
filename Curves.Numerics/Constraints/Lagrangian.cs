namespace Curves.Numerics;

/// <summary>All the terms of one member. Newton's equations, the merit, the reactions and the cuts are sums over these.</summary>
internal sealed record Lagrangian(Term[] Stored, Term[] Loads, Constraint[] Constraints)
{
    public Term[] Terms => [.. Stored, .. Loads, .. Constraints];

    public static Lagrangian Of(Member member) => Of(member, member.At.Pairs, member.Multipliers.Contact);

    /// <summary>The same with other contact forces.</summary>
    public static Lagrangian Of(Member member, ContactPair[] pairs, double[] forces)
    {
        var (model, at) = (member.Model, member.At);
        var stretch = new Inextensibility(model, at, member.Multipliers.Stretch);
        return new(model.Stored, model.Loads, [stretch, new NonPenetration(model, at.Curve, at.Noise, pairs, forces)]);
    }

    /// <summary>The gradient by the nodes. At a held one it is what the support supplies.</summary>
    public HermiteNode[] Gradient(HermiteCurve curve)
    {
        var gradient = new HermiteNode[curve.Nodes.Length];
        foreach (var term in Terms)
        {
            term.AddGradient(curve, new(gradient));
        }

        return gradient;
    }

    /// <summary>What its two nodes exert on each element.</summary>
    public ElementLoad[] OnElements(HermiteCurve curve)
    {
        var loads = new ElementLoad[curve.Elements];
        foreach (var term in Terms)
        {
            term.AddOnElements(curve, loads);
        }

        return loads;
    }
}
