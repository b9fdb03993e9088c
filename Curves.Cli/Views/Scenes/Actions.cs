namespace Curves.Cli;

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
            }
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

    /// <summary>Sums neighbours, each run at its centre of force. A run that stands alone gets a label.</summary>
    private static void AddSums(List<Acting> actions, List<Acting> pushes, double width)
    {
        pushes.Sort((a, b) => a.At.CompareTo(b.At));
        for (int first = 0, end = 0; first < pushes.Count; first = end)
        {
            Vec3 sum = default;
            double weight = 0, lever = 0;
            for (; end < pushes.Count && pushes[end].At <= pushes[first].At + width; end++)
            {
                sum += pushes[end].Vector;
                weight += pushes[end].Vector.Norm;
                lever += pushes[end].Vector.Norm * pushes[end].At;
            }

            bool isAlone = IsApart(first) && IsApart(end);
            if (weight > 0)
            {
                actions.Add(new(pushes[first].Layer, lever / weight, sum, isAlone ? "" : null));
            }
        }

        bool IsApart(int i) => i == 0 || i == pushes.Count || pushes[i].At - pushes[i - 1].At > 4 * width;
    }
}
