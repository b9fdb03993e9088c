using System.Runtime.CompilerServices;

namespace Curves.Numerics;

/// <summary>A place on a curve: an element, and how far along it from 0 to 1. Forces and springs can act there.</summary>
internal readonly record struct Site(int Element, double Xi)
{
    public static Site OfNode(HermiteCurve curve, int node) => node < curve.Elements ? new(node, 0) : new(node - 1, 1);

    public static Site At(HermiteCurve curve, double arclength)
    {
        var (element, xi) = curve.Locate(arclength);
        return new(element, xi);
    }

    public bool IsNode => Xi is 0 or 1;

    public bool IsTip(HermiteCurve curve) => IsNode && curve.IsTip(NearestNode(curve));

    public int NearestNode(HermiteCurve curve) => Xi < 0.5 ? Element : curve.RightOf(Element);

    public double Arclength(HermiteCurve curve) => curve.Partition.Points[Element] + Xi * curve.Partition.Width(Element);

    /// <summary>u and u′.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HermiteNode Point(HermiteCurve curve)
    {
        if (IsNode)
        {
            return curve.Nodes[NearestNode(curve)];
        }

        var cubic = curve.Element(Element);
        return new(cubic.Position(Xi), cubic.Tangent(Xi));
    }

    /// <summary>A functional of the value and the derivative here, as one of the element's unknowns.</summary>
    public ElementLoad Load(HermiteCurve curve, in HermiteNode functional)
    {
        HermiteNode left = default, right = default;
        double width = curve.Partition.Width(Element);
        Shape.Value(Xi, width).Scatter(functional.Position, ref left, ref right);
        Shape.Slope(Xi, width).Scatter(functional.Tangent, ref left, ref right);
        return IsNode ? new(left, right) : ElementLoad.OfEnds(curve, Element, left, right);
    }

    /// <summary>
    /// The same as one of the two nodes alone. The strains are taken to change alike, as the nodes ask. That is true to the order of
    /// the element, and keeps contact from coupling the strains of different elements.
    /// </summary>
    public (HermiteNode Left, HermiteNode Right) Spread(HermiteCurve curve, in HermiteNode functional)
    {
        var load = Load(curve, functional);
        if (curve.Stretches && !IsNode)
        {
            double rate = curve.SpeedAt(Element, 0.5) / (1.5 * curve.Partition.Width(Element));
            load += (load.ByStrains.X + load.ByStrains.Z) * rate * Stretch.Row(curve, Element);
        }

        return (load.Left, load.Right);
    }

    /// <summary>The part of that which grows with the element's width, as a cubic has its end tangents times its width.</summary>
    public (HermiteNode Left, HermiteNode Right) SpreadByStrain(HermiteCurve curve, in HermiteNode functional)
    {
        var (left, right) = Spread(curve, functional);
        return (left with { Position = default }, right with { Position = default });
    }

    /// <summary>Adds a force and a pull on the tangent here to a nodal field.</summary>
    public void AddTo(HermiteCurve curve, in HermiteNode load, Span<HermiteNode> field)
    {
        if (IsNode)
        {
            field[NearestNode(curve)] += load;
            return;
        }

        var (left, right) = Spread(curve, load);
        field[Element] += left;
        field[curve.RightOf(Element)] += right;
    }

    /// <summary>Adds a functional of the value and the derivative here to the row being written.</summary>
    public void AddTo(HermiteCurve curve, in HermiteNode functional, NullSpace space, Rows rows)
    {
        if (IsNode)
        {
            rows.Add(space, NearestNode(curve), functional);
            return;
        }

        var (left, right) = Spread(curve, functional);
        rows.Add(space, Element, left);
        rows.Add(space, curve.RightOf(Element), right);
    }

    /// <summary>Adds weight · (a·v)(a·w), where a acts on the value and the derivative here.</summary>
    public void AddSpring(HermiteCurve curve, Assembler assembler, double weight, in HermiteNode a)
    {
        var (left, right) = Spread(curve, a);
        assembler.AddSpring(Element, weight, left, right);
    }

    /// <summary>Adds the form v·A w + v′·B w + v·B w′ of the motions here.</summary>
    public void AddForm(HermiteCurve curve, Assembler assembler, in SymmetricMatrix a, in SymmetricMatrix b)
    {
        var space = assembler.Space;
        double width = curve.Partition.Width(Element);
        var (value, slope) = (Shape.Value(Xi, width), Shape.Slope(Xi, width));
        if (curve.Stretches && !IsNode)
        {
            var (start, end) = (curve.SpeedAt(Element, 0), curve.SpeedAt(Element, 1));
            value = value with { T0 = start * value.T0, T1 = end * value.T1 };
            slope = slope with { T0 = start * slope.T0, T1 = end * slope.T1 };
        }

        for (int lane = 0; Xi < 1 && lane < space.Counts[Element]; lane++)
        {
            var motion = space.Motion(Element, lane);
            Vec3 move = value.Gather(motion, default), turn = slope.Gather(motion, default);
            var image = Load(curve, new(a * move + b * turn, b * move));
            assembler.AddImage(Element, lane, image.Left);
            assembler.AddImageAtNext(Element, lane, image.Right);
        }

        int next = curve.RightOf(Element);
        for (int lane = 0; Xi > 0 && lane < space.Counts[next]; lane++)
        {
            var motion = space.Motion(next, lane);
            Vec3 move = value.Gather(default, motion), turn = slope.Gather(default, motion);
            assembler.AddImage(next, lane, Load(curve, new(a * move + b * turn, b * move)).Right);
        }
    }
}
