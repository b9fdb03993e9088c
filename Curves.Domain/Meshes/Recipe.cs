namespace Curves.Domain;

/// <summary>The ways to describe a mesh near a point.</summary>
internal enum RecipeKind
{
    /// <summary>One fit to all the patches.</summary>
    Plain,

    /// <summary>The greater of two fits, one to each side of a thin wall.</summary>
    Wall,

    /// <summary>The lesser of two fits, one to each side of a narrow gap.</summary>
    Gap,

    /// <summary>Whatever half the radius gives, for a thin rod or the rim of a thin wall.</summary>
    Finer,

    /// <summary>The distance from the triangles themselves.</summary>
    Far,
}

/// <summary>
/// How a mesh is described about one vertex of a grid. All discrete choices are made here, and none at a point of a curve.
/// </summary>
/// <param name="Kind">The way.</param>
/// <param name="Axis">For two sheets, which of the <see cref="Axes"/> tells them apart.</param>
internal sealed record Recipe(RecipeKind Kind, int Axis = 0)
{
    /// <summary>The grid's spacing, in units of the radius.</summary>
    public const double Spacing = 0.5;

    /// <summary>
    /// In units of the radius: a vertex acts up to 0.87 away, so from here it stays a whole radius clear of the mesh.
    /// </summary>
    public const double FarAway = 2;

    /// <summary>In units of the radius: the patches that a vertex acts on lie so near to its nearest point of the mesh.</summary>
    private const double Reach = 0.9;

    /// <summary>
    /// A fit swells what has a lower mean coherence by over a quarter: a rod thinner than half the radius, or a keen blade.
    /// </summary>
    private const double Coherent = 0.45;

    /// <summary>
    /// The least cosine between a sheet's normals and its axis, which leaves room for the sheet to bend on a little.
    /// </summary>
    private const double Transverse = 0.25;

    /// <summary>Through the faces, edges and corners of a cube. Every direction is within 28° of one.</summary>
    public static ImmutableArray<Vec3> Axes { get; } =
        [.. Enumerable.Range(14, 13).Select(k => new Vec3(k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1).Normalized())];

    public static Recipe Plain { get; } = new(RecipeKind.Plain);

    public static Recipe Far { get; } = new(RecipeKind.Far);

    public static Recipe At(Shell shell, PatchCloud cloud, Vec3 vertex)
    {
        if (shell.Tree.Nearest(vertex, FarAway * cloud.Radius) is not { } hit)
        {
            return Far;
        }

        var patches = cloud.Within(hit.Point, Reach * cloud.Radius);
        if (FaceOneWay(patches))
        {
            return Plain;
        }

        var (area, coherence, walls, gaps) = (0.0, 0.0, 0, 0);
        foreach (var patch in patches)
        {
            var layering = Layering.Of(cloud, patch);
            (area, coherence) = (area + patch.Area, coherence + patch.Area * layering.Coherence);
            (walls, gaps) = (walls + (layering.Opening < 0 ? 1 : 0), gaps + (layering.Opening > 0 ? 1 : 0));
        }

        if (Math.Max(walls, gaps) == patches.Count && AxisAcross(patches) is { } axis)
        {
            return new(walls > 0 ? RecipeKind.Wall : RecipeKind.Gap, axis);
        }

        bool isTooThin = coherence < Coherent * area || patches.Exists(patch => Layering.Of(cloud, patch).IsLost);
        return isTooThin ? new(RecipeKind.Finer) : Plain;
    }

    private static bool FaceOneWay(List<Patch> patches)
    {
        var sum = Vec3.Zero;
        foreach (var patch in patches)
        {
            sum += patch.Normal;
        }

        return patches.TrueForAll(patch => patch.Normal.Dot(sum) > Transverse * patch.Area * sum.Norm);
    }

    private static int? AxisAcross(List<Patch> patches)
    {
        double Cosine(int axis) => patches.Min(patch => Math.Abs(patch.Normal.Dot(Axes[axis])) / patch.Area);
        int best = Enumerable.Range(0, Axes.Length).MaxBy(Cosine);
        return Cosine(best) > Transverse ? best : null;
    }
}
