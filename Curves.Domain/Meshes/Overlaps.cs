namespace Curves.Domain;

/// <summary>
/// Finds the faces that are buried where parts run into each other, as a spout does into its pot, so that the union is left.
/// </summary>
/// <remarks>
/// A face is buried if the mesh winds round the space before it. A part that is wholly within another, such as a pipe in a sleeve,
/// is meant as it is.
/// </remarks>
internal sealed class Overlaps
{
    /// <summary>
    /// How many triangles of a mesh, and at least of each part, are tried to learn whether the part runs into anything.
    /// </summary>
    private const int Trials = 1000, TrialsOfAPart = 32;

    private readonly TriangleMesh mesh;
    private readonly TriangleTree tree;
    private readonly WindingNumber winding;
    private readonly Lazy<bool>[] isPartlyBuried;

    public Overlaps(TriangleMesh mesh, TriangleTree tree, WindingNumber winding, MeshPart[] parts)
    {
        (this.mesh, this.tree, this.winding) = (mesh, tree, winding);
        isPartlyBuried = new Lazy<bool>[mesh.Triangles.Length];
        foreach (var part in parts)
        {
            var verdict = new Lazy<bool>(() => IsPartlyBuried(part));
            part.Triangles.ForEach(t => isPartlyBuried[t] = verdict);
        }
    }

    /// <summary>Whether a triangle is buried at one of its points.</summary>
    public bool IsBuried(int triangle, Vec3 point) => isPartlyBuried[triangle].Value && IsCovered(mesh.Facet(triangle), point);

    private bool IsPartlyBuried(MeshPart part)
    {
        int count = part.Triangles.Count, stride = Math.Max(1, Math.Min(mesh.Triangles.Length / Trials, count / TrialsOfAPart));
        var (covered, bare) = (false, false);
        for (int i = 0; i < count && !(covered && bare); i += stride)
        {
            var facet = mesh.Facet(part.Triangles[i]);

            // A part of few triangles may be buried at their corners only.
            for (int k = 0; k < (count < TrialsOfAPart ? 3 : 1) && facet.HasArea; k++)
            {
                (covered, bare) = IsCovered(facet, facet[k]) ? (true, bare) : (covered, true);
            }
        }

        return covered && bare;
    }

    /// <summary>
    /// The probe keeps off the triangle's edges, and is as far before it as vertices may be apart and yet be welded.
    /// </summary>
    private bool IsCovered(Facet facet, Vec3 point)
    {
        var inward = facet.Centroid - point;
        double step = Welder.Usual * tree.Bounds.Diagonal, share = Math.Min(1, 100 * step / inward.Norm);
        return winding.Surrounds(point + share * inward + step * facet.AreaNormal.Normalized());
    }
}
