namespace Curves.Domain;

/// <summary>
/// A mesh as patches that are small beside a radius, in cubes as wide as the radius. They are cut only where they are asked for.
/// </summary>
internal sealed class PatchCloud
{
    private readonly LazyGrid<PatchGroup> cubes;
    private readonly LazyGrid<PatchGroup[]> neighbourhoods;

    public PatchCloud(Shell shell, double radius)
    {
        // The odd offset keeps flat faces off the cubes' walls.
        (Radius, Origin) = (radius, shell.Tree.Bounds.Low - radius * new Vec3(0.137, 0.141, 0.143));
        cubes = new(cube => PatchGroup.Of(PatchCutter.Cut(shell, Origin + radius * cube.Corner, radius)));
        neighbourhoods = new(About);
    }

    public double Radius { get; }

    /// <summary>Where the grids of this radius start.</summary>
    public Vec3 Origin { get; }

    /// <summary>Groups that hold all patches within the radius of a point.</summary>
    public PatchGroup[] Near(Vec3 point) => neighbourhoods[GridKey.Of((point - Origin) / Radius)];

    /// <summary>The patches within a distance of a point, which is at most the radius.</summary>
    public List<Patch> Within(Vec3 point, double distance)
    {
        List<Patch> found = [];
        foreach (var group in Near(point))
        {
            foreach (var patch in group.Bounds.DistanceSquared(point) < distance * distance ? group.Patches : [])
            {
                if ((patch.Centre - point).NormSquared < distance * distance)
                {
                    found.Add(patch);
                }
            }
        }

        return found;
    }

    private PatchGroup[] About(GridKey cube)
    {
        List<PatchGroup> groups = [];
        for (int k = 0; k < 27; k++)
        {
            if (cubes[new(cube.X + k % 3 - 1, cube.Y + k / 3 % 3 - 1, cube.Z + k / 9 - 1)] is { Patches.Length: > 0 } group)
            {
                groups.Add(group);
            }
        }

        return [.. groups];
    }
}
