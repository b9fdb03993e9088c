namespace Curves.Numerics;

/// <summary>Carries a member to another mesh. That moves the curve a little, so the bodies are asked like for any other move.</summary>
internal static class Remeshing
{
    /// <summary>On elements of about the asked sizes, unless too many. Where merging would cut through a body, it only splits.</summary>
    public static Member? ToSizes(Member member, double[] sizes, List<Mark> marks, Tolerances tolerances) =>
        Within(member, Grading.Of(member.Curve.Partition, member.Curve.IsClosed, sizes, marks), tolerances)
            ?? Split(member, sizes, tolerances);

    /// <summary>With each element divided into parts of about the asked size.</summary>
    public static Member? Split(Member member, double[] sizes, Tolerances tolerances)
    {
        var old = member.Curve.Partition;
        return Within(
            member, old.Divided(element => Math.Max(1, (int)Math.Ceiling(old.Width(element) / sizes[element] - 0.1))), tolerances);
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

    private static Member? Within(Member member, Partition partition, Tolerances tolerances) =>
        partition.Elements > MeshLimit.Of(member) ? null : Onto(member, member.Problem, partition, tolerances, Tangles.EndsIn(member));
}
