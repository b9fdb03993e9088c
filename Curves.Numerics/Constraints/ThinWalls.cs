namespace Curves.Numerics;

/// <summary>Notices what gaps alone cannot: that a point went in at one side of a thin obstacle and came out at the other.</summary>
internal static class ThinWalls
{
    /// <summary>
    /// Whether the straight way between two points passes the middle of a wall. There the normal turns round, from facing the
    /// traveller to pointing after it.
    /// </summary>
    public static bool AreBetween(Obstacle obstacle, Vec3 from, Gap first, Vec3 to, Gap last, int halvings = 4)
    {
        var way = to - from;
        double length = way.Norm, before = first.Normal.Dot(way), after = last.Normal.Dot(way), facing = first.Normal.Dot(last.Normal);
        bool oneSmoothSide = facing > 0.7 && Math.Abs(last.Distance - first.Distance - 0.5 * (before + after)) <= 0.1 * length;
        if (oneSmoothSide || !(length > first.Distance + last.Distance))
        {
            return false;
        }

        if (halvings == 0)
        {
            return before < after && facing < -0.5;
        }

        var middle = from + 0.5 * way;
        var gap = Gap.Of(obstacle, middle, length);
        return AreBetween(obstacle, from, first, middle, gap, halvings - 1) || AreBetween(obstacle, middle, gap, to, last, halvings - 1);
    }

    /// <summary>Whether a node that was clear of an obstacle, or all but, has passed through it.</summary>
    public static bool ArePassed(Model model, Configuration from, Configuration to)
    {
        int nodes = from.Curve.Nodes.Length;
        for (int i = 0; i < from.AtNodes.Length; i++)
        {
            var (obstacle, j) = (model.Obstacles[i / nodes], i % nodes);
            if (obstacle.Surface.MayBeThin && from.AtNodes[i].Distance > -0.05 * model.Scales.Width
                && AreBetween(obstacle, from.Curve.Nodes[j].Position, from.AtNodes[i], to.Curve.Nodes[j].Position, to.AtNodes[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where the curve goes through a wall from one node to the next, if it does; with pegs, through a built-in body too.</summary>
    public static Vec3? FirstPiercing(ImmutableArray<Obstacle> obstacles, HermiteCurve curve, bool orPegs = false)
    {
        foreach (var obstacle in obstacles)
        {
            Gap[] gaps = obstacle.Surface.MayBeThin || (orPegs && obstacle.MayBeStraddled) ? [.. curve.Nodes.Select(node => Gap.Of(obstacle, node.Position, curve.Length))] : [];
            for (int e = 0; e < curve.Elements && gaps.Length > 0; e++)
            {
                if (AreBetween(obstacle, curve.Nodes[e].Position, gaps[e], curve.Nodes[curve.RightOf(e)].Position, gaps[curve.RightOf(e)]))
                {
                    return curve.Nodes[e].Position;
                }
            }
        }

        return null;
    }

    /// <summary>A finer curve with the nodes brought back that the coarse one let dip through a wall between its own.</summary>
    public static HermiteCurve OnCoarseSide(ImmutableArray<Obstacle> obstacles, HermiteCurve coarse, HermiteCurve fine)
    {
        HermiteNode[] nodes = [.. fine.Nodes];
        foreach (var obstacle in obstacles.Where(each => each.Surface.MayBeThin))
        {
            for (int j = 0; j < nodes.Length; j++)
            {
                var safe = coarse.Nodes[coarse.NodeNear(fine.Partition.Points[j] / fine.Length)].Position;
                var (gap, step) = (Gap.Of(obstacle, safe, fine.Length), 0.02 * (nodes[j].Position - safe).Norm);
                for (int tries = 0; tries < 25 && gap.Distance < 50 * step && AreBetween(obstacle, safe, gap, nodes[j].Position, Gap.Of(obstacle, nodes[j].Position, fine.Length)); tries++)
                {
                    nodes[j] = nodes[j] with { Position = nodes[j].Position + step * gap.Normal };
                }
            }
        }

        return new(fine.Partition, nodes);
    }
}
