namespace Curves.Numerics;

/// <summary>The balance of force and moment, of the whole curve and of the part behind each cut.</summary>
internal static class BalanceChecks
{
    /// <summary>The check with the largest relative misfit.</summary>
    public static (string Check, double Misfit) Worst(FreeBody body)
    {
        var (force, moment) = body.Problem.Constraints.Surface is { } surface ? OnSurface(body, surface) : InSpace(body);
        force = (force - body.Rounding / body.Curve.Partition.Shortest) / body.ForceScale;
        moment = (moment - body.Rounding) / body.MomentScale;
        return moment > force ? ("balance of moments", Math.Max(0, moment)) : ("balance of forces", Math.Max(0, force));
    }

    /// <summary>Sums along the curve. A loop is cut open where contact blurs the cut least.</summary>
    private static (double Force, double Moment) InSpace(FreeBody body)
    {
        var curve = body.Curve;
        int first = curve.IsClosed ? Enumerable.Range(0, curve.Elements).MinBy(body.Blur) : 0;
        double extent = Box.Around([.. curve.Nodes.Select(node => node.Position)]).Diagonal;
        double weight = body.MomentScale / Math.Max(body.MomentScale, body.ForceScale * extent);
        double opening = curve.IsClosed ? body.Blur(first) : 0, drift = 0, force = 0, moment = 0;
        var sum = curve.IsClosed ? default : body.OnTip(0);
        CompareTip(0);
        CompareTip(curve.Elements);
        for (int k = 0; k < curve.Elements; k++)
        {
            int e = (first + k) % curve.Elements, next = curve.RightOf(e);
            var cubic = curve.Element(e);
            var own = body.OnElement(e);
            sum = (sum + own).At(cubic.Start.Position - curve.Nodes[next].Position);

            // A contact force is listed at a place on the curve, though it acts on a node's tangent line.
            drift += 0.2 * body.Pushes(e) * body.Span(e) * (cubic.Width * cubic.LargestBend + 0.01);
            moment = Math.Max(moment, own.Moment.Norm - 2 * (body.Blur(e) * body.Reach(e) + body.Blur(next) * 2 * body.Reach(next)));
            Compare(next, body.Blur(next));
        }

        // The whole curve has no cut to blur.
        (sum, opening) = (curve.IsClosed ? sum : sum + body.OnTip(curve.Elements), 0);
        Compare(first, 0);
        return (force, moment);

        void CompareTip(int node)
        {
            if (!curve.IsClosed)
            {
                force = Math.Max(force, body.OnTip(node).Force.Norm - body.Blur(node));
                moment = Math.Max(moment, body.OnTip(node).Moment.Norm - 2 * body.Blur(node) * body.Reach(node));
            }
        }

        // Over many elements a slight error of the force makes a moment, so the sum is judged against the force's own.
        void Compare(int node, double blur)
        {
            double arm = (curve.Nodes[node].Position - curve.Nodes[first].Position).Norm + 2 * body.Reach(first);
            force = Math.Max(force, sum.Force.Norm - blur - opening);
            moment = Math.Max(moment, weight * (sum.Moment.Norm - 2 * blur * body.Reach(node) - opening * arm - drift));
        }
    }

    /// <summary>
    /// What a surface exerts is not reported. But it does no work when a piece of the curve slides along it, or turns about
    /// its normal, so in those motions all else must balance.
    /// </summary>
    private static (double Force, double Moment) OnSurface(FreeBody body, Surface surface)
    {
        var curve = body.Curve;
        var faces = new Face[curve.Nodes.Length];
        for (int j = 0; j < faces.Length; j++)
        {
            faces[j] = Face.Of(curve.Nodes[j].Position, surface.Sample(curve.Nodes[j].Position));
        }

        double force = 0, moment = 0;
        foreach (int tip in curve.IsClosed ? [] : (ReadOnlySpan<int>)[0, curve.Elements])
        {
            Compare(body.OnTip(tip), faces[tip].Normal, faces[tip].Shape, body.Blur(tip), 2 * body.Blur(tip) * body.Reach(tip));
        }

        for (int e = 0; e < curve.Elements; e++)
        {
            int next = curve.RightOf(e);
            var (cubic, start, end) = (curve.Element(e), faces[e], faces[next]);
            var net = body.OnElement(e).At(0.5 * (cubic.Start.Position - curve.Nodes[next].Position));

            // The surface may push anywhere along the element, with the normal and the curvature that it has there.
            double h = body.Span(e), tilt = (end.Normal - start.Normal).Norm, change = (end.Shape - start.Shape).Norm;
            double turn = h * (cubic.LargestBend + start.Shape.Norm + change), blur = body.Blur(e) + body.Blur(next);
            double carried = body.Cut(e).Force.Norm * h + body.Cut(e).Moment.Norm * turn;
            double unresolved = turn * turn * carried + change * h * (carried + net.Moment.Norm);
            Compare(
                net,
                (start.Normal + end.Normal).Normalized(),
                0.5 * (start.Shape + end.Shape),
                net.Force.Norm * tilt + net.Moment.Norm * turn * turn / h + blur + unresolved / h,
                net.Moment.Norm * tilt + (net.Force.Norm * turn + blur) * h + unresolved);
        }

        return (force, moment);

        void Compare(Wrench net, Vec3 normal, SymmetricMatrix shape, double forceAllowed, double momentAllowed)
        {
            var sliding = (net.Force + shape * net.Moment.Cross(normal)).Across(normal);
            force = Math.Max(force, sliding.Norm - forceAllowed);
            moment = Math.Max(moment, Math.Abs(net.Moment.Dot(normal)) - momentAllowed);
        }
    }
}
