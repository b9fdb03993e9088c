using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>The point of a curve at an offset of arclength from a node, within one of that node's elements. Forces and springs can act there.</summary>
internal readonly struct Site(HermiteCurve curve, int node, double offset)
{
    /// <summary>The arclength.</summary>
    public double At => curve.Partition.Points[Element] + Xi * Width;

    /// <summary>u and u′.</summary>
    public HermiteNode Point => offset == 0 ? curve.Nodes[node] : curve.Element(Element) is var cubic ? new(cubic.Position(Xi), cubic.Tangent(Xi)) : default;

    /// <summary>u″.</summary>
    public Vec3 Bend => offset == 0 ? curve.SecondDerivativeAt(curve.Partition.Points[node]) : curve.Element(Element).Bend(Xi);

    /// <summary>How far a unit force here bends its element, were that a beam of unit stiffness, clamped at both nodes.</summary>
    public double ClampedCompliance => Math.Pow(Xi * (1 - Xi) * Width, 3) / 3;

    private int Element => offset < 0 || node == curve.Elements ? curve.ElementBefore(node) : node;

    private double Width => curve.Partition.Width(Element);

    private double Xi => offset / Width + (Element == node ? 0 : 1);

    /// <summary>Where a reduced vector moves this point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Lift(NullSpace space, ReadOnlySpan<double> motion) => offset == 0
        ? space.Lift(node, motion).Position
        : Shape.Value(Xi, Width).Gather(space.Lift(Element, motion), space.Lift(curve.RightOf(Element), motion));

    public void AddForce(Vec3 force, Span<HermiteNode> field)
    {
        if (offset == 0)
        {
            field[node] += new HermiteNode(force, default);
            return;
        }

        Shape.Value(Xi, Width).Scatter(force, ref field[Element], ref field[curve.RightOf(Element)]);
    }

    public void AddForce(Vec3 force, NullSpace space, Span<double> reduced)
    {
        if (offset == 0)
        {
            space.AddReduced(node, new(force, default), reduced);
            return;
        }

        var (left, right) = Row(new(force, default));
        space.AddReduced(Element, left, reduced);
        space.AddReduced(curve.RightOf(Element), right, reduced);
    }

    /// <summary>Adds weight · (a·v)(a·w), where a acts on the value and the derivative at this point.</summary>
    public void AddSpring(Assembler assembler, double weight, in HermiteNode a)
    {
        if (offset == 0)
        {
            assembler.AddSpring(node, weight, a);
            return;
        }

        var (left, right) = Row(a);
        assembler.AddSpring(Element, weight, left, right);
    }

    /// <summary>Adds a form of the position that vanishes along a normal, as three springs across it.</summary>
    public void AddForm(Assembler assembler, in SymmetricMatrix form, Vec3 normal)
    {
        if (offset == 0)
        {
            assembler.AddAtPosition(node, form);
            return;
        }

        var (a, b) = normal.Perpendiculars();
        double mixed = a.Dot(form * b);
        AddSpring(assembler, a.Dot(form * a) - mixed, new(a, default));
        AddSpring(assembler, b.Dot(form * b) - mixed, new(b, default));
        AddSpring(assembler, mixed, new(a + b, default));
    }

    /// <summary>A functional of this point as one of the nodes of an element: its own, or the one that a node begins or ends.</summary>
    public (HermiteNode Left, HermiteNode Right) RowOn(int element, in HermiteNode a) => offset != 0 && element == Element ? Row(a) : element == node ? (a, default) : (default, a);

    private (HermiteNode Left, HermiteNode Right) Row(in HermiteNode a)
    {
        HermiteNode left = default, right = default;
        Shape.Value(Xi, Width).Scatter(a.Position, ref left, ref right);
        Shape.Slope(Xi, Width).Scatter(a.Tangent, ref left, ref right);
        return (left, right);
    }
}
