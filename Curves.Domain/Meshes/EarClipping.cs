namespace Curves.Domain;

/// <summary>
/// Cuts a polygon into triangles that cover it and nothing else. An ear is a convex corner whose triangle holds no dent. Cutting one
/// off changes only its neighbours, so each corner is tried a few times, and a tree finds the dents near it.
/// </summary>
internal sealed class EarClipping
{
    private readonly int[] ring, before, after;
    private readonly FlatPoint[] flat;
    private readonly bool[] isDent, isGone;
    private readonly DentTree dents;
    private readonly double rounding;
    private int left, current = 1;

    private EarClipping(int[] ring, FlatPoint[] flat)
    {
        (this.ring, this.flat, left) = (ring, flat, ring.Length);
        before = [.. Enumerable.Range(0, left).Select(i => (i + left - 1) % left)];
        after = [.. Enumerable.Range(0, left).Select(i => (i + 1) % left)];
        rounding = FlatPoint.Rounding * flat.Max(point => point.Size);
        (isDent, isGone) = ([.. Enumerable.Range(0, left).Select(i => Turn(i) <= 0)], new bool[left]);
        dents = new([.. flat.Where((_, i) => isDent[i])], rounding);
    }

    /// <summary>
    /// Adds two triangles fewer than the polygon has corners. False if it crosses itself, so that some are turned over.
    /// </summary>
    public static bool Cut(Vec3[] vertices, ReadOnlySpan<int> ring, List<Triangle> triangles)
    {
        var normal = Vec3.Zero;
        for (int i = 2; i < ring.Length && ring.Length > 3; i++)
        {
            normal += new Facet(vertices[ring[0]], vertices[ring[i - 1]], vertices[ring[i]]).AreaNormal;
        }

        if (ring.Length == 3 || IsConvex(vertices, ring, normal))
        {
            for (int i = 2; i < ring.Length; i++)
            {
                triangles.Add(new(ring[0], ring[i - 1], ring[i]));
            }

            return true;
        }

        // The two halves of a bow tie may cancel, and a face along a line has no plane at all.
        for (int i = 2; i < ring.Length && normal.NormSquared == 0; i++)
        {
            normal = new Facet(vertices[ring[0]], vertices[ring[i - 1]], vertices[ring[i]]).AreaNormal;
        }

        int[] indices = [.. ring];
        var (across, up) = (Require.IsPositive(normal.Norm) ? normal.Normalized() : Vec3.UnitZ).Perpendiculars();
        var offsets = indices.Select(index => vertices[index] - vertices[indices[0]]);
        FlatPoint[] flat = [.. offsets.Select(offset => new FlatPoint(offset.Dot(across), offset.Dot(up)))];
        return new EarClipping(indices, flat).Cut(triangles);
    }

    private static bool IsConvex(Vec3[] vertices, ReadOnlySpan<int> ring, Vec3 normal)
    {
        var (a, b) = (vertices[ring[^2]], vertices[ring[^1]]);
        foreach (int index in ring)
        {
            if (!(new Facet(a, b, vertices[index]).AreaNormal.Dot(normal) > 0))
            {
                return false;
            }

            (a, b) = (b, vertices[index]);
        }

        return true;
    }

    private bool Cut(List<Triangle> triangles)
    {
        // Repeated corners and the two sides of a slit can hide every ear. They have no area, so they go next.
        if (!Clip(IsEar, triangles))
        {
            Clip(corner => Turn(corner) == 0 || IsEar(corner), triangles);
        }

        // What is left is a triangle, or has no ear as it crosses itself.
        bool isUpright = true;
        for (int apex = Array.IndexOf(isGone, false); left >= 3;)
        {
            isUpright &= Turn(after[apex]) >= 0;
            Remove(after[apex], triangles);
        }

        return isUpright;
    }

    /// <summary>
    /// Goes round and round, but only over the corners that have not been tried as they are now. True if a triangle is left.
    /// </summary>
    private bool Clip(Func<int, bool> mayGo, List<Triangle> triangles)
    {
        LinkedList<int> untried = [];
        var waits = new bool[ring.Length];
        for (int corner = current; !waits[corner]; corner = after[corner])
        {
            untried.AddLast(corner);
            waits[corner] = true;
        }

        while (left > 3 && untried.First is { Value: var corner })
        {
            untried.RemoveFirst();
            waits[corner] = false;
            if (mayGo(corner))
            {
                Remove(corner, triangles);
                var (next, previous) = (after[corner], before[corner]);
                if (!waits[next])
                {
                    untried.AddFirst(next);
                }

                if (!waits[previous])
                {
                    untried.AddLast(previous);
                }

                waits[next] = waits[previous] = true;
            }
        }

        return left == 3;
    }

    private int Turn(int corner) => flat[after[corner]].SideOf(flat[before[corner]], flat[corner], rounding);

    private bool IsEar(int corner) => Turn(corner) > 0 && !dents.AnyWithin(flat[before[corner]], flat[corner], flat[after[corner]]);

    private void Remove(int corner, List<Triangle> triangles)
    {
        var (previous, next) = (before[corner], after[corner]);
        triangles.Add(new(ring[previous], ring[corner], ring[next]));
        (after[previous], before[next], isGone[corner], current) = (next, previous, true, next);
        left--;
        foreach (int changed in (ReadOnlySpan<int>)[previous, corner, next])
        {
            if (isDent[changed] && (isGone[changed] || Turn(changed) > 0))
            {
                isDent[changed] = false;
                dents.Remove(flat[changed]);
            }
        }
    }
}
