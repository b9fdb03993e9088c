namespace Curves.Numerics;

/// <summary>The contact forces of an equilibrium.</summary>
/// <remarks>
/// A held node cannot move, so it has no pair of its own, and its support would seem to carry the pressure of half an element. Where
/// the curve lies on a body right up to it, the body is given that share.
/// </remarks>
internal sealed record ContactForces(ContactPair[] Pairs, double[] Forces)
{
    public static ContactForces Of(Member member)
    {
        var (curve, own) = (member.Curve, member.At.Pairs);
        List<ContactPair> pairs = [.. own];
        List<double> forces = [.. member.Multipliers.Contact];
        for (int i = 0; i < own.Length; i++)
        {
            // This is the far coefficient of an element; its other node may be held.
            var near = own[i].Site with { Xi = 1 - own[i].Site.Xi };
            var hold = own[i].Lever == 0 ? Hold.None : member.Model.Holds[near.NearestNode(curve)];
            if (hold == Hold.None || Pressure(member, i) is not (> 0 and var pressure))
            {
                continue;
            }

            var (position, tangent) = near.Point(curve);
            var gap = member.Model.Surroundings.Bodies[own[i].Body].Nearest(position);
            if (gap.Distance + Math.Abs(own[i].Lever * gap.Normal.Dot(tangent)) <= 100 * member.At.Slack)
            {
                // Each of an element's four Bernstein coefficients bears a quarter of its pressure.
                foreach (double lever in hold == Hold.Position ? [0] : (ReadOnlySpan<double>)[0, -own[i].Lever])
                {
                    pairs.Add(new(own[i].Body, near, gap, 0, lever, 0) { Slack = own[i].Slack });
                    forces.Add(pressure * curve.Partition.Width(near.Element) / 4);
                }
            }
        }

        return new([.. pairs], [.. forces]);
    }

    /// <summary>With the forces of other members, as those of no body.</summary>
    public ContactForces With(IEnumerable<(ContactPair Pair, double Force, int Other)> pushes) => pushes.ToArray() is [_, ..] all
        ? new([.. Pairs, .. all.Select(each => each.Pair with { Foot = null })], [.. Forces, .. all.Select(each => each.Force)])
        : this;

    /// <summary>The forces that the curve exerts on a body. Those of one node are summed at their centre.</summary>
    public List<ContactForce> OnBody(HermiteCurve curve, int body)
    {
        int count = curve.Nodes.Length;
        var (sums, sizes, moments) = (new Vec3[count], new double[count], new double[count]);
        List<ContactForce> all = [];
        for (int i = 0; i < Pairs.Length; i++)
        {
            var (pair, force) = (Pairs[i], Forces[i]);
            if (pair.Body != body || !(force > 0))
            {
                continue;
            }

            var push = -force * pair.Gradient(curve).Position;
            if (pair.Site.IsNode)
            {
                int node = pair.Site.NearestNode(curve);
                (sums[node], sizes[node], moments[node]) = (sums[node] + push, sizes[node] + force, moments[node] + force * pair.Lever);
            }
            else
            {
                all.Add(new(pair.Site.Arclength(curve), push));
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
    public static void AddPressureCouples(Member member, ElementLoad[] loads)
    {
        var (curve, pairs) = (member.Curve, member.At.Pairs);
        for (int i = 0; i < pairs.Length; i++)
        {
            var pair = pairs[i];
            if (pair.Lever == 0)
            {
                continue;
            }

            // A held node has no coefficient, and a tip's has no twin.
            int other = i + Math.Sign(pair.Lever), element = pair.Site.Element;
            bool hasOther = other >= 0 && other < pairs.Length && pairs[other].Site == pair.Site with { Xi = 1 - pair.Site.Xi }
                && pairs[other].Body == pair.Body && pairs[other].Lever != 0;
            if (hasOther && pair.Lever < 0)
            {
                continue;
            }

            other = hasOther ? other : i;
            double pressure = pairs[i].Site.IsTip(curve) ? Pressure(member, other)
                : pairs[other].Site.IsTip(curve) ? Pressure(member, i)
                : Math.Min(Pressure(member, i), Pressure(member, other));
            var (first, last) = (pair.Gap.Normal, pairs[other].Gap.Normal);
            double size = pressure * Math.Pow(curve.Partition.Width(element), 2) * curve.SpeedAt(element, 0.5);
            Vec3 onLeft = -size * (first / 20 + last / 30), onRight = size * (first / 30 + last / 20);
            loads[element] += new ElementLoad(new(default, onLeft), new(default, onRight));
        }
    }

    /// <summary>Whether a body keeps a pinned node from turning, by a couple that is no small part of the bending moment there.</summary>
    public bool Wedge(Member member, int node)
    {
        var curve = member.Curve;
        double couple = 0;
        for (int i = 0; i < Pairs.Length; i++)
        {
            bool isAtNode = Pairs[i].Site.IsNode && Pairs[i].Site.NearestNode(curve) == node;
            couple += isAtNode && Pairs[i].Gap.Distance <= 100 * member.At.Slack ? Forces[i] * Pairs[i].Lever : 0;
        }

        double moment = Math.Sqrt(2 * member.Model.Stiffness[Site.OfNode(curve, node).Element] * member.Scales.Elastic / curve.Length);
        double pressed = 0;
        for (int i = 0; i < member.At.Pairs.Length; i++)
        {
            var far = Pairs[i].Site with { Xi = 1 - Pairs[i].Site.Xi };
            bool reachesNode = Pairs[i].Lever != 0 && far.NearestNode(curve) == node;
            pressed += reachesNode ? Pressure(member, i) * Math.Pow(3 * Pairs[i].Lever, 2) : 0;
        }

        return Math.Abs(couple) > 0.01 * moment + pressed;
    }

    /// <summary>The pressure on a Bernstein coefficient, or on its twin at the same node if that is less and so no point force.</summary>
    private static double Pressure(Member member, int index)
    {
        var (pairs, forces) = (member.At.Pairs, member.Multipliers.Contact);
        int twin = index + (pairs[index].Lever < 0 ? 1 : -1);
        twin = member.Curve.IsClosed ? AcrossSeam(pairs, index, twin) : twin;
        bool hasNoNeighbour = twin < 0 || twin == pairs.Length || pairs[twin].Body != pairs[index].Body;
        if (hasNoNeighbour || pairs[twin].Lever * pairs[index].Lever >= 0)
        {
            return 0;
        }

        // Either coefficient's B-spline has a quarter of the two elements' length as its area.
        double own = 3 * Math.Abs(pairs[index].Lever), other = 3 * Math.Abs(pairs[twin].Lever);
        return 4 * Math.Min(forces[index], forces[twin]) / (own + other);
    }

    /// <summary>On a loop a body's first pair and its last are neighbours.</summary>
    private static int AcrossSeam(ContactPair[] pairs, int index, int twin)
    {
        int body = pairs[index].Body;
        return twin >= 0 && twin < pairs.Length && pairs[twin].Body == body ? twin
            : twin < index ? Array.FindLastIndex(pairs, pair => pair.Body == body)
            : Array.FindIndex(pairs, pair => pair.Body == body);
    }
}
