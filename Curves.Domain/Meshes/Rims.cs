namespace Curves.Domain;

/// <summary>The open edges of a mesh: where they are near, and a smooth measure of how far a point is past them.</summary>
internal sealed class Rims
{
    /// <summary>
    /// In units of the radius: a cell's half diagonal, the spline's reach, and how far from the mesh the overhang is asked for.
    /// </summary>
    private const double Reach = 0.5 + 1.1 + 0.7;

    private readonly Shell shell;
    private readonly PatchCloud cloud;
    private readonly Lazy<TriangleTree> bordering;
    private readonly LazyGrid<Nearness> cells;
    private readonly QuinticField overhang;

    public Rims(Shell shell, PatchCloud cloud)
    {
        (this.shell, this.cloud) = (shell, cloud);
        bordering = new(() => new(shell.Mesh, Enumerable.Range(0, shell.Mesh.Triangles.Length).Where(shell.TouchesRim)));
        cells = new(cell => new(IsWithin(cloud.Origin + Spacing * (cell.Corner + new Vec3(0.5, 0.5, 0.5)), Reach * cloud.Radius)));
        overhang = new(cloud.Origin, Fits.Spacing * cloud.Radius, Exact);
    }

    private double Spacing => 0.5 * cloud.Radius;

    /// <summary>False only where <see cref="Overhang"/> is zero, or the whole mesh is far away.</summary>
    public bool AreNear(Vec3 point) =>
        shell.HasRim && shell.Tree.Bounds.DistanceSquared(point) < Math.Pow(Reach * cloud.Radius, 2)
        && cells[GridKey.Of((point - cloud.Origin) / Spacing)].IsNear;

    /// <summary>The overhang of a point near the mesh, with its kink at the rim smoothed.</summary>
    public SurfaceSample Overhang(Vec3 point) => AreNear(point) ? overhang.Sample(point) : default;

    private bool IsWithin(Vec3 point, double distance) =>
        !bordering.Value.IsEmpty && bordering.Value.Nearest(point, distance) is not null;

    private double Exact(Vec3 node) => shell.Tree.Nearest(node) is { } hit ? shell.Overhang(node, hit) : 0;

    private sealed record Nearness(bool IsNear);
}
