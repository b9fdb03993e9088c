namespace Curves.Domain;

/// <summary>How often a mesh winds round a point: 1 within a solid, 0 outside, and in between near a hole.</summary>
/// <remarks>It is the sum of the triangles' solid angles. A box of triangles that is far away counts as one dipole.</remarks>
internal sealed class WindingNumber
{
    /// <summary>In diagonals of a box: from so far its dipole is good enough to tell 0 from 1.</summary>
    private const double Far = 0.7;

    private readonly TriangleTree tree;
    private readonly (Vec3 Centre, Vec3 Normal, double Area)[] dipoles;

    public WindingNumber(TriangleTree tree)
    {
        (this.tree, dipoles) = (tree, new (Vec3, Vec3, double)[tree.Nodes.Length]);
        for (int index = dipoles.Length - 1; index >= 0; index--)
        {
            var (_, first, count) = tree.Nodes[index];
            for (int i = 0; i < (count > 0 ? count : 2); i++)
            {
                var (centre, normal, area) = count > 0 ? DipoleOf(tree.FacetAt(first + i)) : dipoles[i == 0 ? index + 1 : first];
                ref var sum = ref dipoles[index];
                sum = (sum.Centre + area / (sum.Area + area) * (centre - sum.Centre), sum.Normal + normal, sum.Area + area);
            }
        }
    }

    public bool Surrounds(Vec3 point) => SolidAngle(0, point) > 2 * Math.PI;

    private static (Vec3, Vec3, double) DipoleOf(Facet facet) => (facet.Centroid, facet.AreaNormal, facet.AreaNormal.Norm);

    private double SolidAngle(int index, Vec3 point)
    {
        var (box, first, count) = tree.Nodes[index];
        var way = dipoles[index].Centre - point;
        if (way.NormSquared > Far * Far * box.Extent.NormSquared)
        {
            return dipoles[index].Normal.Dot(way) / (way.NormSquared * way.Norm);
        }

        double sum = count > 0 ? 0 : SolidAngle(index + 1, point) + SolidAngle(first, point);
        for (int i = first; i < first + count; i++)
        {
            sum += tree.FacetAt(i).SolidAngle(point);
        }

        return sum;
    }
}
