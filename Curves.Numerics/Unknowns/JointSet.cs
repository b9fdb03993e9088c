namespace Curves.Numerics;

/// <summary>The joints of a structure. Every iterate keeps them to rounding, as it does the constraints of single nodes.</summary>
internal sealed class JointSet
{
    /// <summary>The indices of the joints that share nodes.</summary>
    private readonly int[][] groups;
    private readonly OrderMemory memory = new();

    public JointSet(Tie[] ties)
    {
        var parts = new DisjointSets(ties.Length);
        var users = ties.SelectMany((tie, j) => tie.Points.Select(point => (Place: (point.Member, point.Fraction), Joint: j)));
        foreach (var sharing in users.GroupBy(user => user.Place, user => user.Joint))
        {
            sharing.ToList().ForEach(joint => parts.Join(sharing.First(), joint));
        }

        (Ties, groups) = (ties, parts.All());
    }

    public static JointSet None { get; } = new([]);

    public Tie[] Ties { get; }

    /// <summary>The joint that is farthest from being kept, and how far: in radians, or in lengths of its longest member.</summary>
    public (int Joint, double Mismatch) Worst(HermiteCurve[] curves) => Ties
        .Select(
            (tie, j) => (j, Vectors.LargestMagnitude(new JointPose(tie, curves, tie.Points.Max(at => curves[at.Member].Length)).Mismatch)))
        .DefaultIfEmpty().MaxBy(each => each.Item2);

    /// <summary>The nearest curves that keep the joints, by Gauss–Newton on the joined nodes alone; null if there are none.</summary>
    public HermiteCurve[]? Restored(Manifold[] manifolds, HermiteCurve[] curves)
    {
        // A step this short leaves a mismatch of its square, which is rounding.
        const double Exact = 4 * Vectors.Ulp, Last = 3e-8, Longest = 0.5;
        const int MostRounds = 30;
        for (int round = 0; round < MostRounds; round++)
        {
            var open = groups.Select(group => Posed(group, curves))
                .Where(posed => !posed.Poses.All(pose => Vectors.LargestMagnitude(pose.Mismatch) <= Exact)).ToList();
            if (open.Count == 0)
            {
                return curves;
            }

            var (unknowns, pattern) = Unknowns.Of(manifolds, curves);
            var motion = new double[pattern.Size];
            double size = open.Max(posed => new JointEquations(posed.Ties, posed.Poses, posed.Unit, unknowns).AddClosing(motion));
            HermiteCurve[] moved = [.. unknowns.Select(own => own.Moved(motion, Math.Min(1, Longest / size))).OfType<HermiteCurve>()];
            Array.ForEach(unknowns, own => own.Dispose());
            if (moved.Length < curves.Length || !(size > Last))
            {
                return moved.Length < curves.Length || double.IsNaN(size) ? null : moved;
            }

            curves = moved;
        }

        return null;
    }

    /// <summary>What each joint exerts on each of its points, from the reduced gradient of the members alone.</summary>
    public Wrench[][] Wrenches(Unknowns[] unknowns, double[] gradient)
    {
        var all = new Wrench[Ties.Length][];
        foreach (var (group, equations) in groups.Zip(Equations(unknowns), (group, equations) => (group, equations)))
        {
            foreach (var (j, wrenches) in equations.Wrenches(gradient).Index())
            {
                all[group[j]] = wrenches;
            }
        }

        return all;
    }

    /// <summary>The unknowns that keep the joints.</summary>
    /// <param name="unknowns">Those of each member.</param>
    /// <param name="pattern">Their blocks.</param>
    /// <param name="gradient">The reduced gradient, which gives the joints' forces.</param>
    /// <param name="isRigid">Whether each member hardly stretches, so that its multipliers have no pivots of their own.</param>
    public Substitution Substitution(Unknowns[] unknowns, BlockPattern pattern, double[] gradient, bool[] isRigid)
    {
        bool[] isLate = pattern.LateBlocks();
        foreach (var chain in pattern.Chains.Where((_, m) => !isRigid[m]))
        {
            isLate.AsSpan(chain.First, chain.Nodes).Clear();
        }

        return new(pattern, [.. Equations(unknowns).Select(equations => equations.Shared(gradient, m => isRigid[m]))], isLate, memory);
    }

    private IEnumerable<JointEquations> Equations(Unknowns[] unknowns)
    {
        var curves = Array.ConvertAll(unknowns, own => own.Curve);
        return groups.Select(group => Posed(group, curves))
            .Select(posed => new JointEquations(posed.Ties, posed.Poses, posed.Unit, unknowns));
    }

    /// <summary>A move by an element's width is about as stiff as a turn, so that is the unit.</summary>
    private (Tie[] Ties, JointPose[] Poses, double Unit) Posed(int[] group, HermiteCurve[] curves)
    {
        var ties = Array.ConvertAll(group, j => Ties[j]);
        double unit = 0;
        foreach (var (member, fraction, arm, _, _) in ties.SelectMany(tie => tie.Points))
        {
            unit = Math.Max(unit, Math.Max(arm.Norm, curves[member].WeightOf(curves[member].NodeNear(fraction))));
        }

        return (ties, Array.ConvertAll(ties, tie => new JointPose(tie, curves, unit)), unit);
    }
}
