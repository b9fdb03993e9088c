namespace Curves.Cli;

/// <summary>An <c>[[obstacle]]</c> as it was read.</summary>
/// <param name="Obstacle">The obstacle.</param>
/// <param name="IsOpen">Whether it is a mesh without an inside, and the file names no side.</param>
internal sealed record ObstacleKeys(Obstacle Obstacle, bool IsOpen)
{
    public static ObstacleKeys Read(Section keys, Side keep)
    {
        var surface = SurfaceKeys.Read(keys) ?? new Sphere(1);
        return new(new(surface, keep), surface is MeshSurface { HasInside: false } && !keys.Has("keep"));
    }

    /// <summary>
    /// An open mesh is kept on the side that its faces turn to. Where no curve can start so, it is kept on the sketch's side.
    /// </summary>
    public static Problem WithDefaultSides(Problem problem, Sketch sketch, List<ObstacleKeys> read)
    {
        if (!read.Exists(each => each.IsOpen) || Solver.Iterate(problem, sketch with { Elements = null }).First().IsSucc)
        {
            return problem;
        }

        var obstacles = read.Select(each => each.IsOpen ? each.Obstacle with { Keep = Side.Sketch } : each.Obstacle);
        return problem with { Constraints = problem.Constraints with { Obstacles = [.. obstacles] } };
    }
}
