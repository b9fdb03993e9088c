namespace Curves.Numerics;

/// <summary>Carries a member to another mesh. That moves the curve a little, so the bodies are asked like for any other move.</summary>
internal static class Remeshing
{
    /// <summary>On elements of about the asked sizes, unless too many. Where merging would cut through a body, it only splits.</summary>
    public static Member? ToSizes(Member member, double[] sizes, List<Mark> marks, Tolerances tolerances)
    {
        var (old, travelling) = (member.Curve.Partition, Tangles.EndsIn(member));
        int most = MeshLimit.Of(member);
        return Within(Grading.Of(old, member.Curve.IsClosed, sizes, marks)) ?? Within(old.Divided(Parts));

        Member? Within(Partition partition) =>
            partition.Elements > most ? null : Onto(member, member.Problem, partition, tolerances, travelling);
        int Parts(int element) => Math.Max(1, (int)Math.Ceiling(old.Width(element) / sizes[element] - 0.1));
    }

    /// <summary>With every element halved; null if that would be too many.</summary>
    public static Structure? Halved(Structure structure) => structure.TrySelect((member, _) =>
        2 * member.Curve.Elements > MeshLimit.Of(member)
            ? null
            : Onto(member, member.Problem, member.Curve.Partition.Refined(), member.Model.Tolerances, Tangles.EndsIn(member)));

    /// <summary>Null if the way there is not free. The nodes at the travelling fractions may slide along the curve.</summary>
    public static Member? Onto(Member member, Problem problem, Partition partition, Tolerances tolerances, params List<double> travelling)
    {
        var surroundings = member.Model.Surroundings;
        if (TightConstraints.Restored(problem.Constraints, member.Curve.Resampled(partition)) is not { } curve
            || !surroundings.IsWayFree(member.Curve, curve))
        {
            return null;
        }

        var model = Model.OfSolve(problem, curve, member.Model.Origin, travelling) with
        {
            Surroundings = surroundings,
            Home = member.Model.Home,
            Tolerances = tolerances,
            IsGauged = SlidingGauge.Applies(problem, curve),
        };
        return member.Remeshed(model, curve);
    }
}
