using System.Globalization;
using System.Text;
using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>A rod's node file is its exact state.</summary>
public class RodFiles
{
    [Spec]
    public void A_rod_reads_back_to_the_bit_with_all_its_turns(Seed seed)
    {
        var rod = RodOf(seed.Random(), closed: seed.Value % 2 == 0);
        Assert.Equal(rod, Parse(NodeFile.Format(rod)).ThrowIfFail());
    }

    [Fact]
    public void A_rods_columns_follow_those_of_its_centreline()
    {
        var rod = RodOf(new(1), closed: false);
        string[] wire = Lines(rod.Centreline), lines = Lines(rod);
        Assert.Equal("s,x,y,z,tx,ty,tz", wire[0]);
        Assert.Equal(wire, lines.Select(line => string.Join(',', line.Split(',')[..7])));

        var layout = new TableLayout { Columns = [.. wire[0].Split(',')] };
        Assert.Equal(rod.Centreline, NodeFile.Import(Encoding.UTF8.GetBytes(NodeFile.Format(rod)), null, layout).ThrowIfFail().Value);
    }

    [Fact]
    public void A_rod_survives_a_spreadsheet_that_rounds_and_writes_decimal_commas()
    {
        var rod = RodOf(new(2), closed: false);
        string[] lines = Lines(rod);
        var rows = lines[1..].Select(line => string.Join(';', line.Split(',').Select(Rounded)));
        var saved = Parse(string.Join("\r\n", rows.Prepend(lines[0].Replace(',', ';')))).ThrowIfFail();
        Near(Winding.Twist(rod), Winding.Twist(saved), 1e-5);

        static string Rounded(string cell) =>
            FormattableString.Invariant($"{double.Parse(cell, CultureInfo.InvariantCulture):F6}").Replace('.', ',');
    }

    [Theory]
    [InlineData(1, 2, "no unit vector across")]
    [InlineData(3, 4, "twist_angle of the row before")]
    public void An_edited_director_is_refused_at_its_line(int row, int line, string words)
    {
        string[] lines = Lines(RodOf(new(3), closed: false)), cells = lines[row].Split(',');
        lines[row] = string.Join(',', [.. cells[..7], .. cells[4..7], .. cells[10..]]);
        Assert.Equal(line, Failure(Parse(string.Join('\n', lines)), words).Line);
    }

    [Fact]
    public void A_file_that_has_lost_a_column_of_the_section_is_a_wire_with_a_warning()
    {
        var rod = RodOf(new(4), closed: false);
        string text = string.Join('\n', Lines(rod).Select(line => line[..line.LastIndexOf(',')]));
        var imported = NodeFile.Import(Encoding.UTF8.GetBytes(text), null, new()).ThrowIfFail();
        Assert.Equal(rod.Centreline, imported.Value);
        Assert.Contains("Without turned", Assert.Single(imported.Warnings), StringComparison.Ordinal);
    }

    private static string[] Lines(HermiteCurve curve) => NodeFile.Format(curve).TrimEnd().Split('\n');

    private static Fin<HermiteCurve> Parse(string text) => NodeFile.Parse(Encoding.UTF8.GetBytes(text));

    /// <summary>A wavy circle, or half of one, whose elements may each twist by more than a turn.</summary>
    private static HermiteCurve RodOf(Random random, bool closed)
    {
        var (wave, twist, turned) = (random.NextDouble(), 40 * random.NextVector(), 20 * random.NextVector());
        var curve = HermiteCurve.Interpolate(
            Partition.Uniform(closed ? Math.Tau : Math.PI, random.Next(8, 30)),
            s => new(Math.Cos(s), Math.Sin(s), wave * Math.Sin(2 * s) / 2),
            s => new(-Math.Sin(s), Math.Cos(s), wave * Math.Cos(2 * s)),
            closed).ThrowIfFail();
        var frames = Winding.Untwisted(curve, Vec3.UnitX, s => twist.X + twist.Y * Math.Sin(s));
        return curve with { Frames = frames with { Turned = (turned.X, turned.Y) } };
    }
}
