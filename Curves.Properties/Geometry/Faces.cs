using System.Text;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>A face's triangles cover it exactly: none is turned over, so their areas add up to its own.</summary>
public class Faces
{
    [Spec(150)]
    public void A_star_with_a_hole_and_repeated_and_straight_corners_is_covered_in_any_plane(Seed seed)
    {
        var random = seed.Random();
        int rays = random.Next(6, 60);
        (double X, double Y)[] Star(double least) =>
            [.. Enumerable.Range(0, rays).Select(k => Polar(k == 0 ? least : least + random.NextDouble(), Math.Tau * k / rays))];
        var (outer, inner) = (Star(2), Star(0.5));
        List<(double X, double Y)> corners = random.Flip() ? [.. outer] : [.. outer, outer[0], inner[0], .. Enumerable.Reverse(inner)];
        for (int more = random.Next(4); more > 0; more--)
        {
            int at = random.Next(1, corners.Count);
            var (from, to) = (corners[at - 1], corners[at]);
            corners.Insert(at, random.Pick(to, ((from.X + to.X) / 2, (from.Y + to.Y) / 2)));
        }

        IsCovered(corners, random.Pick(Vec3.UnitZ, random.NextVector().Normalized()));
    }

    [Fact]
    public void A_comb_and_a_spiral_of_20000_corners_are_covered()
    {
        const int Half = 10_000;
        var teeth = Enumerable.Range(0, 2 * Half).Select(k => ((double)(Half - k / 2), (k + 1) / 2 % 2 * 50.0));
        IsCovered([(Half, -1), .. teeth, (1, -1)], Vec3.UnitX);
        IEnumerable<(double, double)> Arm(double start) => Enumerable.Range(0, Half).Select(k => Polar(start + 0.01 * k, 0.01 * k));
        IsCovered([.. Arm(4), .. Arm(1).Reverse()], new Vec3(1, 2, 2) / 3);
    }

    [Theory]
    [InlineData("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3 4\n")]
    [InlineData("v 0 0 0\nv 3 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3 4\n")]
    public void A_face_that_crosses_itself_gets_a_warning(string text) => Assert.Contains(
        "Face 1 crosses itself",
        Assert.Single(MeshFile.Import("a.obj", Encoding.UTF8.GetBytes(text)).ThrowIfFail().Warnings),
        StringComparison.Ordinal);

    private static (double X, double Y) Polar(double radius, double angle) => (radius * Math.Cos(angle), radius * Math.Sin(angle));

    private static void IsCovered(List<(double X, double Y)> corners, Vec3 normal)
    {
        var (across, up) = normal.Perpendiculars();
        var face = new Polygons([.. corners.Select(p => p.X * across + p.Y * up)], [[.. Enumerable.Range(0, corners.Count)]]);
        var imported = MeshFile.Import("a.obj", Encoding.UTF8.GetBytes(face.Obj())).ThrowIfFail();
        double shoelace = corners.Zip([.. corners.Skip(1), corners[0]], (p, q) => p.X * q.Y - p.Y * q.X).Sum() / 2;
        Relative(Math.Abs(shoelace), MeshFiles.Facets(imported.Value).Sum(facet => facet.AreaNormal.Norm), 1e-11);
        Assert.Empty(imported.Warnings);
    }
}
