using System.Globalization;
using System.Text;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Files of points and of nodes, as people save them.</summary>
public class PointFiles
{
    private static readonly Sketch Expected = Sketch.Through([new(0.5, -1, 2), new(1.25, 0, 0.001), new(3, 4.5, -6)]);

    [Theory]
    [InlineData("x,y,z\n0.5,-1,2\n1.25,0,0.001\n3,4.5,-6\n")]
    [InlineData("0.5, -1, 2\r\n1.25, 0, 1e-3\r\n+3, 4.5, -6")]
    [InlineData("\uFEFFX\tY\tZ\r0.5\t-1\t2\r1.25\t0\t0.001\r3\t4.5\t-6\r")]
    [InlineData("  0.5   -1  2\n\n 1.25 0\t1.0D-3\n# a remark\n3 4.5 −6\n\n")]
    [InlineData("sep=;\nx;y;z\n0,5;-1;2\n;;\n1,25;0;0,001\n3;4,5;-6\n")]
    [InlineData("0,5 -1 2\n1,25 0 0,001\n3 4,5 -6\n")]
    [InlineData("\"x\",\"y\",\"z\"\n\"0,5\",\"-1\",\"2\"\n\"1,25\",\"0\",\"0,001\"\n\"3\",\"4,5\",\"-6\"\n")]
    [InlineData("Cable route, draft 2,,\n\nx,y,z\nmm,mm,mm\n0.5,-1,2\n1.25,0,0.001\n3,4.5,-6\n")]
    [InlineData("id,Z (mm),note,X (mm),Y (mm)\n1,2,\"a, b\",0.5,-1\n2,0.001,,1.25,0\n3,-6,c,3,4.5\n")]
    [InlineData("# z [m] y [m] x [m]\n2 -1 0.5\n0.001 0 1.25\n-6 4.5 3\n")]
    [InlineData(",pos_y,pos_x,pos_z,\n0,-1,0.5,2,\n1,0,1.25,0.001,\n2,4.5,3,-6,\n")]
    [InlineData("\"t\",\"Points:0\",\"Points:1\",\"Points:2\"\n9,0.5,-1,2\n9,1.25,0,0.001\n9,3,4.5,-6\n")]
    [InlineData("Points as x y z in mm\nP1 0.5 -1 2\nP2 1.25 0 0.001\nP3 3 4.5 -6\n")]
    public void A_table_gives_the_same_points_however_it_was_saved(string text) => Assert.All(
        [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode],
        encoding => Assert.Equal(Expected, PointFile.Parse("a.csv", encoding.GetBytes(text)).ThrowIfFail()));

    [Theory]
    [InlineData("1,0,0,0\n2,1,0,0\n3,1,1,0\n", "no header says which", 1)]
    [InlineData("0,5,1,5,2,5\n1,5,2,5,3,5\n", "no header says which", 1)]
    [InlineData("x,y,z\n0,1,2\n1,5,2,3\n", "has 4 cells", 3)]
    [InlineData("x,y,z\n0,1,2\n1,2\n2,3,4\n", "The z of this row", 3)]
    [InlineData("0,oops,2\n1,2,3\n2,3,4\n", "\"oops\"", 1)]
    [InlineData("x,y,z\n0,1,2\n1,NaN,3\n", "\"NaN\"", 3)]
    [InlineData("x\ty\tz\n1,250\t0.5\t0\n2\t3\t4\n", "decimals or thousands", 2)]
    [InlineData("x\ty\tz\n950\t0\t0\n1,250\t3\t4\n", "decimals or thousands", 3)]
    [InlineData("x,y,z\n#DIV/0!,1,2\n1,2,3\n2,3,4\n", "\"#DIV/0!\"", 2)]
    [InlineData("x;y;z\n0;1;2\n#N/A;2;3\n2;3;4\n", "\"#N/A\"", 3)]
    [InlineData("z y x note\n0 1 2\n1 2 3\n", "header has 4 columns", 1)]
    [InlineData("x,y,height\n0,1,2\n1,2,3\n", "0 columns named z", 1)]
    [InlineData("x (mm),y (mm),z (m)\n0,1,2\n1,2,3\n", "different units", 1)]
    [InlineData("x,y,z\n", "no row of 3 numbers", 1)]
    public void What_could_be_read_two_ways_is_refused_with_its_line(string text, string words, int line) =>
        Assert.Equal(line, Failure(PointFile.Parse("a.csv", Encoding.UTF8.GetBytes(text)), words).Line);

    [Fact]
    public void An_XYZ_file_may_have_a_count_and_further_columns_and_two_columns_are_a_plane_sketch()
    {
        byte[] counted = "3\n0.5 -1 2 0 0 1\n1.25 0 0.001 0 0 1\n3 4.5 -6 0 0 1\n"u8.ToArray();
        Assert.Equal(Expected, PointFile.Parse("a.xyz", counted).ThrowIfFail());
        Assert.Equal(Sketch.Through([new(2, 1, 0), new(4, 3, 0)]), PointFile.Parse("a.txt", "y,x\n1,2\n3,4\n"u8.ToArray()).ThrowIfFail());
    }

    [Spec]
    public void An_OBJ_polyline_is_chained_from_segments_in_any_order_and_direction(Seed seed)
    {
        var random = seed.Random();
        bool loop = random.Next(2) == 0;
        Vec3[] points = [.. Enumerable.Range(0, random.Next(3, 12)).Select(_ => random.NextVector())];
        bool[] backward = [.. points.Skip(loop ? 0 : 1).Select(_ => random.Flip())];
        string[] segments = [.. backward.Select((back, i) => (back, From: i + 1, To: (i + 1) % points.Length + 1))
            .Select(each => each.back ? $"l {each.To} {each.From}" : $"l {each.From} {each.To}")];
        random.Shuffle(segments);
        var vertices = points.Select(p => FormattableString.Invariant($"v {p.X} {p.Y} {p.Z}"));
        byte[] file = Encoding.UTF8.GetBytes(string.Join('\n', vertices.Concat(segments)));
        Vec3[] path = loop ? [.. points, points[0]] : points;
        var expected = Sketch.Through(backward.All(back => back) ? Enumerable.Reverse(path) : path, loop);
        Assert.Equal(expected, PointFile.Parse("a.obj", file).ThrowIfFail());
        Damage.IsValueOrAdvice(PointFile.Parse("a.obj", Damage.Of(file, random)));
    }

    [Fact]
    public void Loose_segments_are_joined_and_branches_and_gaps_refused()
    {
        const string Vertices = "v 0 0 0\nv 1 0 0\nv 1 0 0\nv 1 1 0\nv 5 5 5\n";
        var joined = PointFile.Parse("a.obj", Encoding.UTF8.GetBytes(Vertices + "l 3 4\nl 1 2\n")).ThrowIfFail();
        Assert.Equal(Sketch.Through([default, Vec3.UnitX, new(1, 1, 0)]), joined);
        Assert.Equal(7, Failure(PointFile.Parse("a.obj", Encoding.UTF8.GetBytes(Vertices + "l 1 2 4\nl 2 5\n")), "branches").Line);
        Assert.Equal(7, Failure(PointFile.Parse("a.obj", Encoding.UTF8.GetBytes(Vertices + "l 1 2\nl 4 5\n")), "not joined").Line);
    }

    [Spec]
    public FsCheck.Property A_curve_reads_back_to_the_bit_in_any_culture_and_damage_gives_a_message(FlowCase data) => data.Check(() =>
    {
        var curve = data.Any().Evolve().ElementAt(1).Curve;
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");

        // A task's culture ends with it, even if an assertion fails.
        Task.Run(() => ReadBack(curve, german, data.Seed)).GetAwaiter().GetResult();
    });

    [Fact]
    public void Nodes_out_of_order_or_not_closing_are_refused_with_their_line()
    {
        const string Rows = "s,x,y,z,tx,ty,tz\n0,0,0,0,1,0,0\n1,1,0,0,1,0,0\n2,2,0,0,1,0,0\n";
        Assert.Equal(5, Failure(NodeFile.Parse(Encoding.UTF8.GetBytes(Rows + "1.5,3,0,0,1,0,0\n")), "s rising").Line);
        Assert.Equal(5, Failure(NodeFile.Parse(Encoding.UTF8.GetBytes(Rows + "3,3,0,0,1,0,0\n"), closed: true), "marked closed").Line);
    }

    private static void ReadBack(HermiteCurve curve, CultureInfo culture, int seed)
    {
        CultureInfo.CurrentCulture = culture;
        byte[] file = Encoding.UTF8.GetBytes(NodeFile.Format(curve)), damaged = Damage.Of(file, new(seed));
        Assert.Equal(curve, NodeFile.Parse(file).ThrowIfFail());
        string resaved = NodeFile.Format(curve).Replace(',', ';').Replace('.', ',').ToUpperInvariant();
        Assert.Equal(curve, NodeFile.Parse(Encoding.Unicode.GetBytes(resaved)).ThrowIfFail());
        Damage.IsValueOrAdvice(NodeFile.Parse(damaged));
        Damage.IsValueOrAdvice(PointFile.Parse("a.csv", damaged));
    }
}
