using System.Collections.Frozen;
using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// A triangle mesh as a smooth level set: a moving least squares fit near the mesh, and the signed distance to it farther away.
/// Outside is out of the solid that a closed mesh bounds, and the side that most faces of an open one turn to.
/// </summary>
public sealed record MeshSurface : Surface
{
    /// <summary>How far from the mesh, in units of the smoothing, the fit is used; and how far past an open edge a surface, or an obstacle's lip, goes on.</summary>
    private const double FitReach = 0.4, Overhang = 0.1, LipOverhang = 0.35;

    private readonly TriangleTree tree;
    private readonly PatchCloud cloud;
    private readonly FrozenSet<int> rimVertices;

    private MeshSurface(TriangleMesh mesh, int[] across, TriangleTree tree, double smoothing)
    {
        (Mesh, Smoothing, this.tree, cloud) = (mesh, smoothing, tree, new(mesh, tree.Bounds, smoothing));
        rimVertices = Enumerable.Range(0, across.Length).Where(edge => across[edge] == Adjacency.Open)
            .SelectMany(edge => new[] { mesh.Triangles[edge / 3][edge % 3], mesh.Triangles[edge / 3][(edge + 1) % 3] }).ToFrozenSet();
    }

    /// <summary>The mesh with its duplicate vertices joined, its repeated faces dropped and all faces turned outward.</summary>
    public TriangleMesh Mesh { get; }

    /// <summary>The radius over which the mesh is averaged. Edges are rounded, and detail is lost, over about half of it.</summary>
    public double Smoothing { get; }

    internal override bool HasOpenEdges => rimVertices.Count > 0;

    internal override double? Resolution => Smoothing;

    /// <summary>As an obstacle, the sign of the free side, toward which open edges and the rims of thin walls are rounded off.</summary>
    private double Lip { get; init; }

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
        !HasOpenEdges || tree.Nearest(point) is not { } hit || !IsOnRim(hit)
        || (point - hit.Point).Across(Mesh.Facet(hit.Triangle).AreaNormal.Normalized()).Norm <= (Lip == 0 ? Overhang : LipOverhang) * Smoothing;

    internal override Surface AsObstacle(double freeSide) => HasOpenEdges || (cloud.HasOpposed && freeSide > 0) ? this with { Lip = freeSide } : this;

    /// <summary>From afar, Newton's method starts at the nearest point of the triangles.</summary>
    internal override bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient) =>
        base.TryProject(point, out foot, out gradient) || (tree.Nearest(point) is { } hit && base.TryProject(hit.Point, out foot, out gradient));

    /// <summary>Whether a hit is at a vertex of the rim, or on an edge between two.</summary>
    private bool IsOnRim(MeshHit hit)
    {
        var (a, b, c) = Mesh.Triangles[hit.Triangle];
        (int from, int to) = hit.Edges switch { 0b001 => (a, b), 0b010 => (b, c), 0b100 => (c, a), 0b101 => (a, a), 0b011 => (b, b), 0b110 => (c, c), _ => (-1, -1) };
        return rimVertices.Contains(from) && rimVertices.Contains(to);
    }

    private SurfaceSample? Fit(Vec3 point, bool withHessian) =>
        MovingLeastSquares.At(cloud, point, withHessian, Lip) is { } fit && Math.Abs(fit.Value) <= FitReach * Smoothing * fit.Gradient.Norm ? fit : null;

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
