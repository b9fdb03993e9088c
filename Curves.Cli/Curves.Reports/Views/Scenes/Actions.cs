namespace Curves.Reports;

/// <summary>A force or a moment on the curve, at an arclength. It has a name if its size is worth writing beside it.</summary>
internal sealed record Acting(Layer Layer, double At, Vec3 Vector, string? Name)
{
    public bool IsMoment => Layer == Layer.Moments;
}

/// <summary>All that acts on a curve and gets an arrow.</summary>
internal static class Actions
{
    /// <summary>Single contact forces depend on the mesh. Their sums over such a share of the length do not, so those are drawn.</summary>
    private const double Share = 1.0 / 40;

    public static List<Acting> On(Pose pose)
    {
        List<Acting> actions = [];
        foreach (var bearing in pose.Bearings)
        {
            if (bearing.At is { } s)
            {
                actions.Add(new(Layer.Reactions, s, bearing.Force, bearing.Name));
                actions.Add(new(Layer.Moments, s, bearing.Moment, "moment"));
            }
        }

        foreach (var load in pose.Problem.Energy.Loads)
        {
            if (load.Fraction is { } fraction)
            {
                actions.Add(new(Layer.Loads, fraction * pose.Curve.Length, load.Force, "load"));
                actions.Add(new(Layer.Moments, fraction * pose.Curve.Length, load.Moment, "applied"));
            }
        }

        // Only a state's own problem knows where its springs are anchored.
        foreach (var spring in pose.State?.Problem.Energy.Springs ?? [])
        {
            double s = spring.Fraction * pose.Curve.Length;
            actions.Add(new(Layer.Reactions, s, spring.ForceAt(pose.Curve.PositionAt(s)), "spring"));
        }

        if (pose.State is Equilibrium rest)
        {
            AddContact(actions, rest);
        }

        return actions;
    }

    private static void AddContact(List<Acting> actions, Equilibrium rest)
    {
        foreach (var contact in rest.Contacts)
        {
            List<Acting> pushes = [];
            for (int i = 0; i < contact.PointForces.Length; i++)
            {
                pushes.Add(new(Layer.ContactForces, contact.PointForces[i].Arclength, -contact.PointForces[i].Force, null));
            }

            AddSums(actions, pushes, Share * rest.Curve.Length);
        }

        if (rest.SelfContact.Case is SelfContact itself)
        {
            List<Acting> pushes = [];
            for (int i = 0; i < itself.PointForces.Length; i++)
            {
                var (s, other, force) = itself.PointForces[i];
                pushes.Add(new(Layer.SelfForces, s, force, null));
                pushes.Add(new(Layer.SelfForces, other, -force, null));
            }

            AddSums(actions, pushes, Share * rest.Curve.Length);
        }
    }

    /// <summary>Sums each run of neighbours. A short one is a contact of its own, at its centre of force, and gets a label.</summary>
    private static void AddSums(List<Acting> actions, List<Acting> pushes, double width)
    {
        pushes.Sort((a, b) => a.At.CompareTo(b.At));
        for (int first = 0, end = 1; first < pushes.Count; first = end++)
        {
            while (end < pushes.Count && pushes[end].At - pushes[end - 1].At <= width)
            {
                end++;
            }

            var run = pushes.GetRange(first, end - first);
            int spans = (int)((run[^1].At - run[0].At) / width);
            actions.AddRange(spans > 0 ? Spread(run, spans) : [Sum(run) with { Name = IsApart(first) && IsApart(end) ? "" : null }]);
        }

        bool IsApart(int i) => i == 0 || i == pushes.Count || pushes[i].At - pushes[i - 1].At > 4 * width;
    }

    private static Acting Sum(List<Acting> run)
    {
        Vec3 sum = default;
        double weight = 0, lever = 0;
        foreach (var push in run)
        {
            sum += push.Vector;
            weight += push.Vector.Norm;
            lever += push.Vector.Norm * push.At;
        }

        return run[0] with { At = weight > 0 ? lever / weight : run[0].At, Vector = sum };
    }

    /// <summary>Shares each force between the two nearest of evenly spaced arrows, so that an even pressure looks even.</summary>
    private static Acting[] Spread(List<Acting> run, int spans)
    {
        var sums = new Vec3[spans + 1];
        double start = run[0].At, spacing = (run[^1].At - start) / spans;
        foreach (var push in run)
        {
            double place = (push.At - start) / spacing;
            int before = Math.Min((int)place, spans - 1);
            sums[before] += (before + 1 - place) * push.Vector;
            sums[before + 1] += (place - before) * push.Vector;
        }

        var arrows = new Acting[sums.Length];
        for (int i = 0; i < arrows.Length; i++)
        {
            arrows[i] = run[0] with { At = start + i * spacing, Vector = sums[i] };
        }

        return arrows;
    }
}
