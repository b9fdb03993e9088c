namespace Curves.Domain;

/// <summary>
/// The path that free-form curves make together. It starts a loop with the first of them, and runs as that one does.
/// </summary>
internal static class ObjFreeForm
{
    /// <summary>Ends this near, as a share of the size, meet: exporters round knots and control points to six digits.</summary>
    private const double Gap = 2e-5;

    public static Sketch Of(List<(Nurbs Curve, int Line)> pieces, bool? closed)
    {
        Nurbs[] curves = InOrder(pieces, out bool isLoop);

        // Each span gets an equal share of the parameter, so that a short one is not overlooked.
        (Nurbs Curve, double From, double To)[] spans =
            [.. curves.SelectMany(curve => curve.Spans().Select(span => (curve, span.From, span.To)))];
        Vec3 At(double t)
        {
            int index = Math.Clamp((int)t, 0, spans.Length - 1);
            var (curve, from, to) = spans[index];
            return curve.At(double.Lerp(from, to, t - index));
        }

        bool isStraight = curves.All(curve => curve.Degree == 1);
        return new FunctionSketch(At, 0, spans.Length, closed ?? isLoop)
        {
            Corners = isStraight ? [.. Enumerable.Range(0, spans.Length + 1).Select(t => At(t))] : [],
        };
    }

    private static Nurbs[] InOrder(List<(Nurbs Curve, int Line)> pieces, out bool isLoop)
    {
        var box = Box.Around(pieces.SelectMany(piece => piece.Curve.Points));
        var welder = new Welder(box, Gap);
        List<ChainLink> links = pieces.ConvertAll(
            piece => new ChainLink(welder.IndexOf(piece.Curve.Start), welder.IndexOf(piece.Curve.End), piece.Line));
        var (steps, fault) = EdgeChain.Of(links);
        if (fault is not null)
        {
            throw fault;
        }

        if (steps.Contains((0, true)))
        {
            steps = [.. Enumerable.Reverse(steps).Select(step => (step.Link, !step.Reversed))];
        }

        // A chain has one more joint than pieces, unless it closes.
        isLoop = welder.Points.Count == pieces.Count;
        int start = isLoop ? steps.IndexOf((0, false)) : 0;
        Nurbs[] curves = [.. steps.Select(step => step.Reversed ? pieces[step.Link].Curve.Reversed : pieces[step.Link].Curve)];
        return [.. curves[start..], .. curves[..start]];
    }
}
