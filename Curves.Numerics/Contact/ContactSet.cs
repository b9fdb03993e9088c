namespace Curves.Numerics;

/// <summary>The inequalities of contact on one curve.</summary>
/// <param name="All">Body by body, in order along the curve. Those of its own tube come last.</param>
/// <param name="Pointwise">For each body and element, whether its true least gaps count.</param>
/// <param name="Due">What <paramref name="Pointwise"/> would be if no earlier marks had been kept.</param>
internal sealed record ContactSet(ContactPair[] All, bool[] Pointwise, bool[] Due)
{
    public static ContactSet None { get; } = new([], [], []);

    public bool IsStale => !Pointwise.AsSpan().SequenceEqual(Due);
}

/// <summary>What the curve before tells of the next one's pairs, for each body and element. Either array may be empty.</summary>
/// <param name="Kept">The elements that stay pointwise, so that the constraints never tighten within a step.</param>
/// <param name="Ripples">
/// The curvature F h/EI that the forces about an element put into it. A g″ below that shows no point of contact.
/// </param>
internal sealed record Hints(bool[] Kept, double[] Ripples)
{
    /// <summary>The share of that curvature by which g″ changes as a force moves along its element.</summary>
    private const double Swayed = 0.3;

    public static Hints None { get; } = new([], []);

    /// <summary>The pairs that pressed with a g″ that their own force could undo. Such a minimum may jump, and be needed again.</summary>
    public ContactPair[] Loose { get; init; } = [];

    public static Hints Of(HermiteCurve curve, ContactSet pairs, double[] forces, double[] stiffness)
    {
        var ripples = new double[pairs.Pointwise.Length];
        List<ContactPair>? loose = null;
        for (int i = 0; i < forces.Length; i++)
        {
            ref readonly var pair = ref pairs.All[i];
            if (!(forces[i] > 0))
            {
                continue;
            }

            int element = pair.Site.Element;
            if (!pair.Site.IsNode && pair.RelativeCurvature < Swayed * forces[i] * curve.Partition.Width(element) / stiffness[element])
            {
                (loose ??= []).Add(pair);
            }

            for (int side = -1; side <= 1 && pair.Foot is null; side++)
            {
                int near = curve.Neighbour(element, side);
                ripples[pair.Body * curve.Elements + near] += forces[i] * curve.Partition.Width(near) / stiffness[near];
            }
        }

        return new(pairs.Pointwise, ripples) { Loose = loose?.ToArray() ?? [] };
    }
}
