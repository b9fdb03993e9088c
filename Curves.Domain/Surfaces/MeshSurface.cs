using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// A triangle mesh as a smooth level set: a spline through a moving least squares fit near the mesh, and the signed distance
/// farther away. Outside is out of the solid that a closed mesh bounds, and the side that most faces of an open one turn to.
/// </summary>
public sealed record MeshSurface : Surface
{
    /// <summary>How far past an open edge the surface goes on, in units of the smoothing.</summary>
    private const double Overhang = 0.1;

    private readonly SmoothField level;
    private readonly Lazy<double> fidelity;

    private MeshSurface(Shell shell, double smoothing)
    {
        (Shell, Smoothing, level) = (shell, smoothing, new(shell, Fits.RadiusFor(smoothing)));
        Rims = new(shell, level.Cloud);
        fidelity = new(() => Domain.Fidelity.Of(shell, level.Cloud));
    }

    /// <summary>The mesh with its duplicate vertices joined, its repeated faces dropped and all faces turned outward.</summary>
    public TriangleMesh Mesh => Shell.Mesh;

    /// <summary>The radius over which the mesh is averaged. Edges are rounded, and detail is lost, over about half of it.</summary>
    public double Smoothing { get; }

    /// <summary>Whether it bounds solids, but for small holes. A sheet or an open tube has two sides but no inside.</summary>
    public bool HasInside => Shell.HasInside;

    internal Shell Shell { get; }

    internal Rims Rims { get; }

    internal override double Fidelity => fidelity.Value;

    internal override bool HasOpenEdges => Shell.HasRim;

    internal override double? Resolution => Smoothing;

    /// <summary>Smooths a mesh over a length; by default about four times the width of its facets. It takes O(n log n) time.</summary>
    public static Fin<MeshSurface> Create(TriangleMesh mesh, double? smoothing = null)
    {
        if (CurveError.Gather(ProblemChecks.Positive("smoothing", "The smoothing", smoothing)) is { } fault)
        {
            return fault;
        }

        var shell = new Shell(mesh);
        if (shell.Tree.IsEmpty)
        {
            return CurveError.BadInput(null, $"None of the mesh's faces has an area.", $"Export a surface, not only points or lines.");
        }

        double size = shell.Tree.Bounds.Diagonal, least = Welder.Usual * size, most = 0.5 * size;
        return smoothing < least || smoothing > most
            ? CurveError.BadInput(
                "smoothing",
                $"The smoothing {smoothing} does not suit a mesh that is {size:G3} across.",
                $"Give a length from {1.01 * least:G3} to {0.99 * most:G3}, or leave it out.")
            : new MeshSurface(shell, smoothing ?? Math.Max(least, SmoothingLength.Default(shell)));
    }

    /// <summary>The distance from a point to the real triangles.</summary>
    public double DistanceToTriangles(Vec3 point) => Shell.Tree.Nearest(point) is { } hit ? (hit.Point - point).Norm : double.NaN;

    /// <inheritdoc/>
    public override SurfaceSample Sample(Vec3 point) => level.Sample(point);

    /// <inheritdoc/>
    public override (double Value, Vec3 Gradient) ValueAndGradient(Vec3 point) => base.ValueAndGradient(point);

    /// <summary>Whether both smooth the same mesh over the same length.</summary>
    public bool Equals(MeshSurface? other) => other is not null && Smoothing == other.Smoothing && Mesh == other.Mesh;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Mesh, Smoothing);

    internal override bool Covers(Vec3 point) =>
        !HasOpenEdges || Shell.Tree.Nearest(point) is not { } hit || Shell.Overhang(point, hit) <= Overhang * Smoothing;

    internal override Surface AsObstacle(double freeSide, bool isSheet) =>
        HasOpenEdges || isSheet ? new MeshSide(this, freeSide, isSheet) : this;

    /// <summary>From afar, Newton's method starts at the nearest point of the triangles.</summary>
    internal override bool TryProject(Vec3 point, out Vec3 foot, out Vec3 gradient) =>
        base.TryProject(point, out foot, out gradient)
        || (Shell.Tree.Nearest(point) is { } hit && base.TryProject(hit.Point, out foot, out gradient));
}
