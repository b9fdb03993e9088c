namespace Curves.Numerics;

/// <summary>The inequalities of contact on one curve.</summary>
/// <param name="All">Body by body, in order along the curve. Those of its own tube come last.</param>
/// <param name="Pointed">For each body and element, whether its true least gaps count.</param>
/// <param name="Due">What <paramref name="Pointed"/> would be if no earlier marks had been kept.</param>
internal sealed record Touches(Touch[] All, bool[] Pointed, bool[] Due)
{
    public static Touches None { get; } = new([], [], []);

    public bool IsStale => !Pointed.AsSpan().SequenceEqual(Due);
}

/// <summary>What the curve before tells of the next one's touches, for each body and element. Either array may be empty.</summary>
/// <param name="Kept">The elements that stay pointed, so that the constraints never tighten within a step.</param>
/// <param name="Ripples">
/// The curvature F h/EI that the forces about an element put into it. A g″ below that shows no point of contact.
/// </param>
internal sealed record Hints(bool[] Kept, double[] Ripples)
{
    /// <summary>The share of that curvature by which g″ changes as a force moves along its element.</summary>
    private const double Swayed = 0.3;

    public static Hints None { get; } = new([], []);

    /// <summary>The touches that pressed with a g″ that their own force could undo. Such a minimum may jump, and be needed again.</summary>
    public Touch[] Loose { get; init; } = [];

    public static Hints Of(HermiteCurve curve, Touches touches, double[] forces, double[] stiffness)
    {
        var ripples = new double[touches.Pointed.Length];
        List<Touch>? loose = null;
        for (int i = 0; i < forces.Length; i++)
        {
            ref readonly var touch = ref touches.All[i];
            if (!(forces[i] > 0))
            {
                continue;
            }

            int element = touch.Site.Element;
            if (!touch.Site.IsNode && touch.Parting < Swayed * forces[i] * curve.Partition.Width(element) / stiffness[element])
            {
                (loose ??= []).Add(touch);
            }

            for (int side = -1; side <= 1 && touch.Foot is null; side++)
            {
                int near = curve.Neighbour(element, side);
                ripples[touch.Body * curve.Elements + near] += forces[i] * curve.Partition.Width(near) / stiffness[near];
            }
        }

        return new(touches.Pointed, ripples) { Loose = loose?.ToArray() ?? [] };
    }
}
