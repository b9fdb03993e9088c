namespace Curves.Domain;

/// <summary>The real triangles of a mesh, welded and turned outward, and what can be asked of them without smoothing.</summary>
internal sealed class Shell
{
    private readonly WindingNumber winding;
    private readonly bool[] onRim;
    private readonly double widestCrack;

    public Shell(TriangleMesh given)
    {
        var welded = Welding.Weld(given);
        int[] across = Adjacency.Of(welded);
        widestCrack = Cracks.Stitch(welded, across);
        (Mesh, Across, var parts) = Orientation.Oriented(welded, across);
        Tree = new(Mesh, Enumerable.Range(0, Mesh.Triangles.Length));
        winding = new(Tree);
        Overlaps = new(Mesh, Tree, winding, parts);
        Area = parts.Sum(part => part.Area);
        HasInside = Area > 0 && Mouths.AreNone(Mesh, Across, Area);
        onRim = new bool[Mesh.Vertices.Length];
        for (int edge = 0; edge < Across.Length; edge++)
        {
            if (Across[edge] == Adjacency.Open)
            {
                var triangle = Mesh.Triangles[edge / 3];
                onRim[triangle[edge % 3]] = onRim[triangle[(edge + 1) % 3]] = HasRim = true;
            }
        }
    }

    public TriangleMesh Mesh { get; }

    public TriangleTree Tree { get; }

    /// <summary>As in <see cref="Adjacency.Of"/>.</summary>
    public int[] Across { get; }

    public Overlaps Overlaps { get; }

    public bool HasRim { get; }

    public double Area { get; }

    /// <summary>Whether it bounds solids, but for small holes and stray faces.</summary>
    public bool HasInside { get; }

    /// <summary>
    /// The distance from the triangles, negative within the solid. Without an inside it is negative behind the nearest triangle,
    /// and beyond a rim it is the distance from that triangle's plane.
    /// </summary>
    public SurfaceSample SignedDistance(Vec3 point) =>
        Tree.Nearest(point) is { } hit ? SignedDistance(point, hit) : new(double.NaN, default, default);

    public SurfaceSample SignedDistance(Vec3 point, MeshHit nearest)
    {
        var away = point - nearest.Point;
        if (HasInside && away != default)
        {
            // One folded or stray triangle would mislead all points that it is nearest to, but hardly changes the winding number.
            return Distance(point, nearest).Times(winding.Surrounds(point) ? -1 : 1);
        }

        var normal = NormalAt(nearest);
        bool isBuried = Overlaps.IsBuried(nearest.Triangle, nearest.Point);
        return away == default || (IsOnRim(nearest) && !isBuried)
            ? new(away.Dot(normal), normal, default)
            : Distance(point, nearest).Times(isBuried || away.Dot(normal) < 0 ? -1 : 1);
    }

    /// <summary>The distance without a sign, of a point that is not on the mesh.</summary>
    public SurfaceSample Distance(Vec3 point, MeshHit nearest)
    {
        var away = point - nearest.Point;
        var (from, to) = Ends(nearest);
        var along = from == to ? default : (Mesh.Vertices[to] - Mesh.Vertices[from]).Normalized();
        var round = SymmetricMatrix.Identity - SymmetricMatrix.Outer(away.Normalized()) - SymmetricMatrix.Outer(along);
        return new(away.Norm, away.Normalized(), nearest.Edges == 0 ? default : 1 / away.Norm * round);
    }

    /// <summary>
    /// How far a point is past an open edge, within the plane of the triangle there; zero if it is before or behind the mesh.
    /// </summary>
    public double Overhang(Vec3 point, MeshHit nearest) => IsOnRim(nearest) && !Overlaps.IsBuried(nearest.Triangle, nearest.Point)
        ? (point - nearest.Point).Across(NormalAt(nearest)).Norm
        : 0;

    /// <summary>Whether two triangles in a region face apart, as round a peg or on both sides of a wall.</summary>
    public bool FacesApartIn(TurnedBox region)
    {
        // Between the cosines of a tetrahedron's faces and those of a three-sided peg.
        const double Apart = -0.4;
        List<Vec3> normals = [];
        Tree.Overlapping(region, (_, facet) =>
        {
            if (region.Meets(facet.A, facet.B, facet.C))
            {
                normals.Add(facet.AreaNormal.Normalized());
            }
        });
        return normals.Count > 1 && Farthest(normals[0]) is var one && one.Dot(Farthest(one)) < Apart;

        Vec3 Farthest(Vec3 from)
        {
            var farthest = from;
            foreach (var normal in normals)
            {
                farthest = normal.Dot(from) < farthest.Dot(from) ? normal : farthest;
            }

            return farthest;
        }
    }

    public bool TouchesRim(int triangle) => Mesh.Triangles[triangle] is var (a, b, c) && (onRim[a] || onRim[b] || onRim[c]);

    /// <summary>A hundred points with their normals, spread evenly by area.</summary>
    public (Vec3 Point, Vec3 Normal)[] Spread()
    {
        // Steps by the powers of the plastic number fill a square evenly, and it is folded onto the triangle.
        const double Count = 100, Plastic = 1.324717957244746;
        List<(Vec3, Vec3)> places = [];
        double passed = 0;
        for (int t = 0; t < Mesh.Triangles.Length; t++)
        {
            var facet = Mesh.Facet(t);
            passed += facet.AreaNormal.Norm;
            while ((places.Count + 0.5) / Count * Area < passed)
            {
                double u = (places.Count + 1) / Plastic % 1, v = (places.Count + 1) / (Plastic * Plastic) % 1;
                (u, v) = u + v > 1 ? (1 - u, 1 - v) : (u, v);
                places.Add((facet.A + u * (facet.B - facet.A) + v * (facet.C - facet.A), facet.AreaNormal.Normalized()));
            }
        }

        return [.. places];
    }

    private Vec3 NormalAt(MeshHit hit)
    {
        int edge = hit.Edges switch { 0b001 => 0, 0b010 => 1, 0b100 => 2, _ => -1 };
        int across = edge < 0 ? Adjacency.Crowded : Across[3 * hit.Triangle + edge];
        var own = Mesh.Facet(hit.Triangle).AreaNormal.Normalized();
        if (hit.Edges == 0 || across == Adjacency.Open)
        {
            return own;
        }

        var mean = across >= 0 && Mesh.Facet(across / 3) is { HasArea: true } other ? own + other.AreaNormal.Normalized() : default;
        return mean == default ? Tree.NormalAt(hit, 2 * widestCrack) : mean.Normalized();
    }

    /// <summary>The ends of the edge that a hit lies on, or twice its vertex.</summary>
    private (int From, int To) Ends(MeshHit hit)
    {
        var (a, b, c) = Mesh.Triangles[hit.Triangle];
        return hit.Edges switch { 0b001 => (a, b), 0b010 => (b, c), 0b100 => (c, a), 0b101 => (a, a), 0b011 => (b, b), _ => (c, c) };
    }

    private bool IsOnRim(MeshHit hit) => hit.Edges switch
    {
        0 => false,
        0b001 or 0b010 or 0b100 => Across[3 * hit.Triangle + int.Log2(hit.Edges)] == Adjacency.Open,
        _ => onRim[Ends(hit).From],
    };
}
