namespace Curves.Numerics;

/// <summary>The derivatives of an energy by each node and, where they are asked for, by its angles and strains. Terms add to it.</summary>
internal readonly ref struct Gradient(
    Span<HermiteNode> nodes, Span<(double Spin, double Bubble)> angles = default, Span<Vec3> strains = default)
{
    public Span<HermiteNode> Nodes { get; } = nodes;

    public Span<(double Spin, double Bubble)> Angles { get; } = angles;

    public Span<Vec3> Strains { get; } = strains;

    public void Add(HermiteCurve curve, int element, in ElementLoad load)
    {
        int next = curve.RightOf(element);
        Nodes[element] += load.Left;
        Nodes[next] += load.Right;
        if (!Strains.IsEmpty)
        {
            Strains[element] += load.ByStrains;
        }

        if (!Angles.IsEmpty)
        {
            Angles[element].Spin += load.LeftTorque;
            Angles[next].Spin += load.RightTorque;
            Angles[next].Bubble += load.Bubble;
        }
    }
}
