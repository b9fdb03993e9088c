namespace Curves.Numerics;

/// <summary>The contact forces of an equilibrium.</summary>
/// <remarks>
/// A held node cannot move, so it has no touch of its own, and its support would seem to carry the pressure of half an element. Where
/// the curve lies on a body right up to it, the body is given that share.
/// </remarks>
internal sealed record Pushes(Touch[] Touches, double[] Forces)
{
    public static Pushes Of(Iterate iterate)
    {
        var (curve, own) = (iterate.Curve, iterate.At.Touches);
        List<Touch> touches = [.. own];
        List<double> forces = [.. iterate.Multipliers.Contact];
        for (int i = 0; i < own.Length; i++)
        {
            // This is the far coefficient of an element; its other node may be held.
            var near = own[i].Site with { Xi = 1 - own[i].Site.Xi };
            var hold = own[i].Lever == 0 ? Hold.None : iterate.Model.Holds[near.NearestNode(curve)];
            if (hold == Hold.None || Pressure(iterate, i) is not (> 0 and var pressure))
            {
                continue;
            }

            var (position, tangent) = near.Point(curve);
            var gap = iterate.Model.Surroundings.Bodies[own[i].Body].Nearest(position);
            if (gap.Distance + Math.Abs(own[i].Lever * gap.Normal.Dot(tangent)) <= 100 * iterate.At.Slack)
            {
                // Each of an element's four Bernstein coefficients bears a quarter of its pressure.
                foreach (double lever in hold == Hold.Position ? [0] : (ReadOnlySpan<double>)[0, -own[i].Lever])
                {
                    touches.Add(new(own[i].Body, near, gap, 0, lever, 0));
                    forces.Add(pressure * curve.Partition.Width(near.Element) / 4);
                }
            }
        }

        return new([.. touches], [.. forces]);
    }

    /// <summary>The forces that the curve exerts on a body. Those of one node are summed at their centre.</summary>
    public List<ContactForce> OnBody(HermiteCurve curve, int body)
    {
        int count = curve.Nodes.Length;
        var (sums, sizes, moments) = (new Vec3[count], new double[count], new double[count]);
        List<ContactForce> all = [];
        for (int i = 0; i < Touches.Length; i++)
        {
            var (touch, force) = (Touches[i], Forces[i]);
            if (touch.Body != body || !(force > 0))
            {
                continue;
            }

            var push = -force * touch.Gradient(curve).Position;
            if (touch.Site.IsNode)
            {
                int node = touch.Site.NearestNode(curve);
                (sums[node], sizes[node], moments[node]) = (sums[node] + push, sizes[node] + force, moments[node] + force * touch.Lever);
            }
            else
            {
                all.Add(new(touch.Site.Arclength(curve), push));
            }
        }

        for (int j = 0; j < count; j++)
        {
            if (sizes[j] > 0)
            {
                double at = curve.Partition.Points[j] + moments[j] / sizes[j];
                all.Add(new(at < 0 ? at + curve.Length : at, sums[j]));
            }
        }

        return all;
    }

    /// <summary>
    /// Adds to each element the couples p h²/12 with which a pressure along it acts on its nodes. The forces at the nodes stand for
    /// that pressure, and without these the moment there would seem that much larger.
    /// </summary>
    public static void AddPressureCouples(Iterate iterate, ElementLoad[] loads)
    {
        var (curve, touches) = (iterate.Curve, iterate.At.Touches);
        for (int i = 0; i < touches.Length; i++)
        {
            var touch = touches[i];
            if (touch.Lever == 0)
            {
                continue;
            }

            // A held node has no coefficient, and a tip's has no twin.
            int other = i + Math.Sign(touch.Lever), element = touch.Site.Element;
            bool hasOther = other >= 0 && other < touches.Length && touches[other].Site == touch.Site with { Xi = 1 - touch.Site.Xi }
                && touches[other].Body == touch.Body && touches[other].Lever != 0;
            if (hasOther && touch.Lever < 0)
            {
                continue;
            }

            other = hasOther ? other : i;
            double pressure = touches[i].Site.IsTip(curve) ? Pressure(iterate, other)
                : touches[other].Site.IsTip(curve) ? Pressure(iterate, i)
                : Math.Min(Pressure(iterate, i), Pressure(iterate, other));
            var (first, last) = (touch.Gap.Normal, touches[other].Gap.Normal);
            double size = pressure * Math.Pow(curve.Partition.Width(element), 2);
            Vec3 onLeft = -size * (first / 20 + last / 30), onRight = size * (first / 30 + last / 20);
            loads[element] += new ElementLoad(new(default, onLeft), new(default, onRight));
        }
    }

    /// <summary>Whether a body keeps a pinned node from turning, by a couple that is no small part of the bending moment there.</summary>
    public bool Wedge(Iterate iterate, int node)
    {
        var curve = iterate.Curve;
        double couple = 0;
        for (int i = 0; i < Touches.Length; i++)
        {
            bool isAtNode = Touches[i].Site.IsNode && Touches[i].Site.NearestNode(curve) == node;
            couple += isAtNode && Touches[i].Gap.Distance <= 100 * iterate.At.Slack ? Forces[i] * Touches[i].Lever : 0;
        }

        double moment = Math.Sqrt(2 * iterate.Model.Stiffness[Site.OfNode(curve, node).Element] * iterate.Scales.Elastic / curve.Length);
        double pressed = 0;
        for (int i = 0; i < iterate.At.Touches.Length; i++)
        {
            var far = Touches[i].Site with { Xi = 1 - Touches[i].Site.Xi };
            bool reachesNode = Touches[i].Lever != 0 && far.NearestNode(curve) == node;
            pressed += reachesNode ? Pressure(iterate, i) * Math.Pow(3 * Touches[i].Lever, 2) : 0;
        }

        return Math.Abs(couple) > 0.01 * moment + pressed;
    }

    /// <summary>The pressure on a Bernstein coefficient, or on its twin at the same node if that is less and so no point force.</summary>
    private static double Pressure(Iterate iterate, int index)
    {
        var (touches, forces) = (iterate.At.Touches, iterate.Multipliers.Contact);
        int twin = index + (touches[index].Lever < 0 ? 1 : -1);
        twin = iterate.Curve.IsClosed ? AcrossSeam(touches, index, twin) : twin;
        bool hasNoNeighbour = twin < 0 || twin == touches.Length || touches[twin].Body != touches[index].Body;
        if (hasNoNeighbour || touches[twin].Lever * touches[index].Lever >= 0)
        {
            return 0;
        }

        // Either coefficient's B-spline has a quarter of the two elements' length as its area.
        double own = 3 * Math.Abs(touches[index].Lever), other = 3 * Math.Abs(touches[twin].Lever);
        return 4 * Math.Min(forces[index], forces[twin]) / (own + other);
    }

    /// <summary>On a loop a body's first touch and its last are neighbours.</summary>
    private static int AcrossSeam(Touch[] touches, int index, int twin)
    {
        int body = touches[index].Body;
        return twin >= 0 && twin < touches.Length && touches[twin].Body == body ? twin
            : twin < index ? Array.FindLastIndex(touches, touch => touch.Body == body)
            : Array.FindIndex(touches, touch => touch.Body == body);
    }
}
