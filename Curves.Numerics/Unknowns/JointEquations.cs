namespace Curves.Numerics;

/// <summary>The linearised equations of some joints that share nodes, in the motions that those nodes have on their own.</summary>
/// <remarks>Supports and surfaces make many of them repeat each other, so only independent ones are kept.</remarks>
internal sealed class JointEquations
{
    private readonly Tie[] ties;
    private readonly JointPose[] poses;
    private readonly Unknowns[] unknowns;
    private readonly List<(int Member, int Node)> nodes = [];
    private readonly List<Lane> lanes = [];

    /// <summary>Where each joint's entries begin in a twist of them all.</summary>
    private readonly int[] starts;

    /// <summary>The twist of each lane; the wrenches that the equations stand for; and the equations' rows.</summary>
    private readonly List<double[]> twists, wrenches;
    private readonly LeastSquares rows;
    private readonly double unit;

    public JointEquations(Tie[] ties, JointPose[] poses, double unit, Unknowns[] unknowns)
    {
        (this.ties, this.poses, this.unit, this.unknowns, starts) = (ties, poses, unit, unknowns, new int[ties.Length + 1]);
        for (int j = 0; j < ties.Length; j++)
        {
            starts[j + 1] = starts[j] + 6 * ties[j].Points.Length;
            Array.ForEach(ties[j].Points, AddNode);
        }

        twists = lanes.ConvertAll(TwistOf);
        wrenches = new LeastSquares(twists.ConvertAll(Forbidden)).Basis;
        rows = new(wrenches.ConvertAll(wrench => twists.ConvertAll(twist => Vectors.Dot(wrench, twist)).ToArray()));
    }

    /// <summary>Adds to a reduced vector the least motion that closes the joints, and gives its size.</summary>
    public double AddClosing(double[] motion)
    {
        double[] mismatch = [.. poses.SelectMany(pose => pose.Mismatch)];
        double[] step = rows.Shortest([.. wrenches.Select(wrench => -Vectors.Dot(wrench, mismatch))], lanes.Count);
        for (int i = 0; i < step.Length; i++)
        {
            motion[lanes[i].Index] += lanes[i].Scale * step[i];
        }

        return Vectors.LargestMagnitude(step);
    }

    /// <summary>The force and the moment on each point of each joint that come nearest to a reduced gradient, and balance.</summary>
    public Wrench[][] Wrenches(double[] gradient)
    {
        double[] all = Entries(gradient);
        Wrench At(int first) => new(JointPose.Part(all, first) / unit, JointPose.Part(all, first + 3));
        return [.. ties.Select((tie, j) => tie.Points.Select((_, i) => At(starts[j] + 6 * i)).ToArray())];
    }

    /// <summary>The unknowns that the nodes share, with the joints' curvature under a reduced gradient.</summary>
    /// <param name="gradient">The gradient.</param>
    /// <param name="isRigid">Whether a member's multipliers must come after the motions.</param>
    public SharedBlocks Shared(double[] gradient, Predicate<int> isRigid)
    {
        var motions = rows.Complement(lanes.Count);
        var curvature = new double[motions.Count, motions.Count];
        double[] forces = Entries(gradient);
        double[][] moved = [.. motions.Select(motion => Sum(twists, motion))];
        for (int j = 0; j < ties.Length; j++)
        {
            var own = starts[j]..starts[j + 1];
            poses[j].AddCurvature(curvature, ties.Length == 1 ? moved : Array.ConvertAll(moved, twist => twist[own]), forces.AsSpan(own));
        }

        var ending = nodes.FindAll(at => at.Node > 0 || unknowns[at.Member].Curve.IsClosed);
        int LaneOf((int Member, int Node) at, int fromLast) =>
            unknowns[at.Member].Space.Index(at.Node, unknowns[at.Member].Space.Rows - fromLast);
        int[] multipliers = [.. ending.Where(at => isRigid(at.Member)).Select(at => LaneOf(at, 1))];
        int[] indices =
        [
            .. lanes.Select(lane => lane.Index), .. multipliers, .. ending.Where(at => !isRigid(at.Member)).Select(at => LaneOf(at, 1)),
            .. ending.Where(at => unknowns[at.Member].HasAngles).Select(at => LaneOf(at, 2)),
        ];
        List<double[]> columns = [];
        for (int k = 0; k < motions.Count + indices.Length - lanes.Count; k++)
        {
            columns.Add(new double[indices.Length]);
            for (int i = 0; i < lanes.Count && k < motions.Count; i++)
            {
                columns[k][i] = lanes[i].Scale * motions[k][i];
            }

            if (k >= motions.Count)
            {
                columns[k][lanes.Count + k - motions.Count] = 1;
            }
        }

        int[] blocks = [.. nodes.Select(at => unknowns[at.Member].Space.Chain.First + at.Node)];
        return new(blocks, indices, columns, curvature, multipliers.Length > 0 ? motions.Count + multipliers.Length : 0);
    }

    private double[] Entries(double[] gradient) =>
        Sum(wrenches, rows.Coefficients([.. lanes.Select(lane => lane.Scale * gradient[lane.Index])]));

    private double[] Sum(List<double[]> vectors, double[] factors)
    {
        var sum = new double[starts[^1]];
        for (int k = 0; k < factors.Length; k++)
        {
            Vectors.AddTo(sum, factors[k], vectors[k]);
        }

        return sum;
    }

    private (int Member, int Node) NodeOf(TiedPoint point) => (point.Member, unknowns[point.Member].Curve.NodeNear(point.Fraction));

    private void AddNode(TiedPoint point)
    {
        var at = NodeOf(point);
        if (nodes.Contains(at))
        {
            return;
        }

        nodes.Add(at);
        var (own, tangent) = (unknowns[at.Member], unknowns[at.Member].Curve.Nodes[at.Node].Tangent);
        for (int lane = 0; lane < own.Space.Counts[at.Node]; lane++)
        {
            var (move, turn) = own.Space.Motion(at.Node, lane);
            double scale = move == default ? 1 : unit;
            lanes.Add(new(at, own.Space.Index(at.Node, lane), scale, move, scale * tangent.Cross(turn)));
        }

        lanes.AddRange(own.SpinOf(at.Node) is { } spin ? [new(at, spin, 1, default, tangent)] : []);
    }

    private double[] TwistOf(Lane lane)
    {
        var twist = new double[starts[^1]];
        for (int j = 0; j < ties.Length; j++)
        {
            for (int i = 0; i < ties[j].Points.Length; i++)
            {
                if (ties[j].Points[i].Member == lane.At.Member && NodeOf(ties[j].Points[i]) == lane.At)
                {
                    JointPose.Set(twist.AsSpan(starts[j]), i, lane.Move, lane.Rotation);
                }
            }
        }

        return twist;
    }

    /// <summary>The part of a twist that the joints do not allow.</summary>
    private double[] Forbidden(double[] twist) => ties.Length == 1
        ? poses[0].Freedoms.Remainder([.. twist])
        : [.. poses.SelectMany((pose, j) => pose.Freedoms.Remainder(twist[starts[j]..starts[j + 1]]))];

    /// <summary>A motion of a node, in units that make moves and turns alike.</summary>
    private sealed record Lane((int Member, int Node) At, int Index, double Scale, Vec3 Move, Vec3 Rotation);
}
