namespace Curves.Numerics;

/// <summary>Adds forms of u and u′ at an element's ends to a matrix. Where the curve stretches, u′ varies by (1 + ε) δt + t δε.</summary>
internal static class EndForms
{
    public static void AddOperator<TOperator>(this Assembler assembler, HermiteCurve curve, int element, TOperator form)
        where TOperator : IElementOperator, allows ref struct
    {
        if (!curve.Stretches)
        {
            assembler.AddOperator(element, form);
            return;
        }

        var scaled = new Scaled<TOperator>(curve, element, form);
        assembler.AddOperator(element, scaled);
        var first = scaled.Image(new(default, curve.Nodes[element].Tangent), default);
        var last = scaled.Image(default, new(default, curve.Nodes[curve.RightOf(element)].Tangent));
        ref var rows = ref assembler.InteriorRows(element);
        rows.X += ElementRow.Of(assembler.Space, element, first.Left, first.Right);
        rows.Z += ElementRow.Of(assembler.Space, element, last.Left, last.Right);
        assembler.InteriorBlock(element) += new SymmetricMatrix(first.ByStrains.X, 0, last.ByStrains.Z, 0, first.ByStrains.Z, 0);
    }

    private readonly ref struct Scaled<TOperator>(HermiteCurve curve, int element, TOperator form) : IElementOperator
        where TOperator : IElementOperator, allows ref struct
    {
        private readonly TOperator form = form;

        public ElementLoad Image(in HermiteNode left, in HermiteNode right)
        {
            var image = form.Apply(left, right);
            return ElementLoad.OfEnds(curve, element, image.Left, image.Right);
        }

        public (HermiteNode Left, HermiteNode Right) Apply(in HermiteNode left, in HermiteNode right)
        {
            var (start, _, end) = curve.Strains![element];
            var image = Image(new(left.Position, (1 + start) * left.Tangent), new(right.Position, (1 + end) * right.Tangent));
            return (image.Left, image.Right);
        }
    }
}
