using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// A triangle mesh as a smooth level set: a moving least squares fit near the mesh, and the signed distance to it farther away.
/// Outside is out of the solid that a closed mesh bounds, and the side that most faces of an open one turn to.
/// </summary>
public sealed record MeshSurface : Surface
{
    /// <summary>How far from the mesh, in units of the smoothing, the fit is used; and how far past an open edge a point may lie.</summary>
    private const double FitReach = 0.4, Overhang = 0.1;

    private readonly TriangleTree tree;
    private readonly PatchCloud cloud;
    private readonly ImmutableArray<byte> openEdges;

    private MeshSurface(TriangleMesh mesh, int[] across, TriangleTree tree, double smoothing)
    {
        (Mesh, Smoothing, this.tree, cloud) = (mesh, smoothing, tree, new(mesh, tree.Bounds, smoothing));
        HasOpenEdges = across.Contains(Adjacency.Open);
        openEdges = HasOpenEdges ? [.. across.Chunk(3).Select(edges => (byte)edges.Select((other, k) => other == Adjacency.Open ? 1 << k : 0).Sum())] : [];
    }

    /// <summary>The mesh with its duplicate vertices joined, its repeated faces dropped and all faces turned outward.</summary>
    public TriangleMesh Mesh { get; }

    /// <summary>The radius over which the mesh is averaged. Edges are rounded, and detail is lost, over about half of it.</summary>
    public double Smoothing { get; }

    internal override bool HasOpenEdges { get; }

    internal override double? Resolution => Smoothing;

    /// <summary>Smooths a mesh over a length; by default about four times the width of its facets. It takes O(n log n) time.</summary>
    public static Fin<MeshSurface> Create(TriangleMesh mesh, double? smoothing = null)
    {
        if (CurveError.Gather(ProblemChecks.Positive("smoothing", "The smoothing", smoothing)) is { } fault)
        {
            return fault;
        }

        var clean = Orientation.Oriented(Welding.Weld(mesh));
        var tree = new TriangleTree(clean);
        if (tree.IsEmpty)
        {
            return CurveError.BadInput(null, $"None of the mesh's faces has an area.", $"Export a surface, not only points or lines.");
        }

        int[] across = Adjacency.Of(clean);
        double least = SmoothingLength.Least(clean, tree.Bounds), most = 0.5 * tree.Bounds.Diagonal;
        return smoothing < least || smoothing > most
            ? CurveError.BadInput("smoothing", $"The smoothing {smoothing} does not suit a mesh that is {tree.Bounds.Diagonal:G3} across.", $"Give a length from {1.01 * least:G3} to {0.99 * most:G3}, or leave it out.")
            : new MeshSurface(clean, across, tree, smoothing ?? Math.Max(least, SmoothingLength.Default(clean, across, tree)));
    }

    /// <summary>The distance from a point to the real triangles.</summary>
    public double DistanceToTriangles(Vec3 point) => tree.Nearest(point) is { } hit ? (hit.Point - point).Norm : double.NaN;

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point) => Fit(point, withHessian: true) ?? SignedDistance(point);

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point)
    {
        var sample = Fit(point, withHessian: false) ?? SignedDistance(point);
        return (sample.Value, sample.Gradient);
    }

    /// <summary>Whether both smooth the same mesh over the same length.</summary>
    public bool Equals(MeshSurface? other) => other is not null && Smoothing == other.Smoothing && Mesh == other.Mesh;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Mesh, Smoothing);

    internal override bool Covers(Vec3 point) =>
        !HasOpenEdges || tree.Nearest(point) is not { } hit || (hit.Edges & openEdges[hit.Triangle]) == 0
        || (point - hit.Point).Across(Mesh.Facet(hit.Triangle).AreaNormal.Normalized()).Norm <= Overhang * Smoothing;

    /// <summary>From afar, Newton's method starts at the nearest point of the triangles.</summary>
    internal override bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient) =>
        base.TryProject(point, out foot, out gradient) || (tree.Nearest(point) is { } hit && base.TryProject(hit.Point, out foot, out gradient));

    private SurfaceSample? Fit(Vec3 point, bool withHessian) =>
        MovingLeastSquares.At(cloud, point, withHessian) is { } fit && Math.Abs(fit.Value) <= FitReach * Smoothing * fit.Gradient.Norm ? fit : null;

    private SurfaceSample SignedDistance(Vec3 point)
    {
        if (tree.Nearest(point) is not { } hit)
        {
            return new(double.NaN, default, default);
        }

        Vec3 away = point - hit.Point, normal = tree.NormalAt(hit);
        double distance = Math.CopySign(away.Norm, away.Dot(normal));
        return new(distance, away.Norm > 1e-9 * Smoothing ? away / distance : normal, default);
    }
}
