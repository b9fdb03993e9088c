using System.Text;
using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Which rows and columns of a table are taken, and that none is dropped or guessed in silence. A / ends a line.</summary>
public class Tables
{
    private const string Three = "5 2 3/2 2.5 3/3 2 4";

    [Theory]
    [InlineData("x,y,z,length,angle/5,2,3,,/2,2.5,3,1.1,20/3,2,4,1.2,35", Three)]
    [InlineData("name,x,y,z/A,5,2,3/2\" clip,2,2.5,3/3\" clip,3,2,4", Three)]
    [InlineData("x,y,z,note/5,2,3,\"first/# clip\"/2,2.5,3,\"b/\"/3,2,4,c", Three)]
    [InlineData("x,y,z,note/5,2,3,\"/2,2.5,3,\"/3,2,4,\"open", Three)]
    [InlineData("# see,\"this/5,2,3/2,2.5,3/3,2,4", Three)]
    [InlineData("note, x, y, z/\"a, 1\", 5, 2, 3/ \"b, c\", 2, 2.5, 3/c, 3, 2, 4", Three)]
    [InlineData("{5.0, 2.0, 3.0}/{2.0, 2.5, 3.0}/{3.0, 2.0, 4.0}", Three)]
    [InlineData("0. {5, 2, 3}/1. {2, 2.5, 3}/2. {3, 2, 4}", Three)]
    [InlineData("P = [5 2 3;/2 2.5 3;/3 2 4];", Three)]
    [InlineData("array([[5. , 2. , 3. ],/ [2. , 2.5, 3. ],/ [3. , 2. , 4. ]])", Three)]
    [InlineData("5,2,3 # start 1/2,2.5,3/3,2,4", Three)]
    [InlineData("#,x,y,z/#1,5,2,3/#2,2,2.5,3/#3,3,2,4", Three)]
    [InlineData("x,y,z/5,2,3/#9,9,9/2,2.5,3/x,y,z/3,2,4", Three)]
    [InlineData(",0,1,2/0,5,2,3/1,2,2.5,3/2,3,2,4", Three)]
    [InlineData("Point No.;East;North;Height/101;5;2;3/105;2;2,5;3/110;3;2;4", Three)]
    [InlineData("x (mm),y,z/5 mm,2,3/２,2.5mm,3/3,2,4", Three)]
    [InlineData("```csv/x（m）,y（m）,z（m）/5,2,3/2,2.5,3/3,2,4/```", Three)]
    [InlineData("name\tx\ty\tz/Point 1\t5\t2\t3/Point 2\t2\t2.5\t3/Point 3\t3\t2\t4", Three)]
    [InlineData("x;y;z/5.0;2;3/2;2,5;3/3;2;4", Three)]
    [InlineData("1,5 to 2,5/3,5 to 4,5", "1.5 2.5 0/3.5 4.5 0")]
    [InlineData("[[5, 2, 3], [2, 2.5, 3],/[3, 2, 4]]", Three)]
    [InlineData("origin,0,0,0/x,y,z/5,2,3/2,2.5,3/3,2,4", Three)]
    [InlineData("x;y/1.234,5;0.25/1;2", "1234.5 0.25 0/1 2 0")]
    [InlineData("id,x,y/1,1,2/2,2,2.5/3,3,2", "1 2 0/2 2.5 0/3 2 0")]
    [InlineData("z,x,note/1,2,a/3,4,b", "2 0 1/4 0 3")]
    [InlineData("Point,Easting,Northing/1,10,20/2,20,25/3,30,20", "10 20 0/20 25 0/30 20 0")]
    [InlineData("East,North,Up/1,10,20/2,20,25/3,30,20", "1 10 20/2 20 25/3 30 20")]
    [InlineData("x;y;z/1.234,5;2.000;3-/1;2;3", "1234.5 2000 -3/1 2 3")]
    [InlineData("1 234,5\t2\u00A0000\t3/1 000\t2\t3", "1234.5 2000 3/1000 2 3")]
    [InlineData("\"1,234.5\",\"2,000\",3/1,2,3", "1234.5 2000 3/1 2 3")]
    public void What_has_one_reading_is_read_without_a_warning(string text, string points)
    {
        var imported = Import(text).ThrowIfFail();
        Assert.Equal(Through(points), imported.Value);
        Assert.Empty(imported.Warnings);
    }

    [Theory]
    [InlineData("0,1,2/5.0,2.0,3.0/2.0,2.5,3.0/3.0,2.0,4.0", Three, "If \"0,1,2\" is a point, set lines = [1]")]
    [InlineData("0,1,2/5,2,3", "0 1 2/5 2 3", "numbers the columns, set lines = [2]")]
    [InlineData("name,x,y,z/P1,5,2,3/#2,2,2.5,3/P3,3,2,4", Three, "Line 3 is taken for a point")]
    [InlineData("name,x,y,z/P1,5,2,3/#P2,9,9,9/P3,2,2.5,3/P4,3,2,4", Three, "Line 3 is taken for a comment")]
    [InlineData("name,x,y,z/A,5,2,3/B,2,2.5,3/C,3,2,4/Total,10,6.5,10", Three, "Line 5 is passed over as a row of totals")]
    [InlineData(Three + "/10 6.5 10", Three + "/10 6.5 10", "is the sum of those above")]
    [InlineData("1 10 20/2 20 25/3 30 20", "1 10 20/2 20 25/3 30 20", "columns = [2, 3] if it numbers the points")]
    [InlineData("V1,V2,V3/1,10,20/2,20,25/3,30,20", "1 10 20/2 20 25/3 30 20", "counts the rows")]
    [InlineData("x,y,z/tbd,tbd,tbd/5,2,3/2,2.5,3/3,2,4/End of list", Three, "Line 2 is passed over")]
    [InlineData("Revision,7/5,2,3/2,2.5,3/3,2,4", Three, "Line 1 is passed over")]
    [InlineData("x,y,z,note/5,2,3,\"was/9,9,9,then\"/2,2.5,3,/3,2,4,", Three, "runs on over numbers")]
    [InlineData("x,y,z/5,(2),3/1,2,3", "5 -2 3/1 2 3", "taken to be negative")]
    [InlineData("1.250;0;0/950;1;0", "1.25 0 0/950 1 0", "not thousands")]
    public void The_likelier_of_two_readings_comes_with_a_warning_of_the_other(string text, string points, string words)
    {
        var imported = Import(text).ThrowIfFail();
        Assert.Equal(Through(points), imported.Value);
        Assert.Contains(words, Assert.Single(imported.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("name,x,y,z/A,#REF!,2,3/B,2,2.5,3/C,3,2,4", "\"#REF!\"", 2)]
    [InlineData("x,y,z/2,2.5,3/3,2,4/#REF!,#REF!,#REF!", "\"#REF!\"", 4)]
    [InlineData("name,x,y,z/A,,,/B,2,2.5,3/C,3,2,4", "The x of this row", 2)]
    [InlineData("5,2,3/x,y,z/2,2.5,3/3,2,4", "The x of this row", 2)]
    [InlineData("5;2;3/2,2.5,3/3,2,4", "The x of this row", 1)]
    [InlineData("5,2,3/2,2.5,3/3", "The y of this row", 3)]
    [InlineData("5,2,3?/2,2.5,3?/3,2,4?", "The z of this row", 1)]
    [InlineData("x,y,z/mm,mm,m/5,2,3/2,2.5,3", "different units", 2)]
    [InlineData("x_mm,y_mm,z_m/5,2,3/2,2.5,3", "different units", 1)]
    [InlineData("x,y,z/5 mm,2,3/2 cm,2.5,3", "different units", 3)]
    [InlineData("x,5,2,3/y,2,2.5,2/z,3,3,4", "Transpose", 1)]
    [InlineData("z,r,phi/5,2,3/2,2.5,3", "By its name column 1 is z", 1)]
    [InlineData("Station,A,B/1,10,20/2,20,25/3,30,20", "columns = [1, 2, 3] if it is x, or columns = [2, 3]", 1)]
    [InlineData("x,y,level/5,2,3/2,2.5,3", "columns = [1, 2, 3] or columns = [1, 2]", 1)]
    [InlineData("A,5,2,3/B,2,2.5,3/Mean,3.5,2.25,3", "lines = [1, 3] to keep it, or lines = [1, 2]", 3)]
    [InlineData("950\t0\t0/1,250\t3\t4", "decimal = \",\"", 2)]
    public void A_damaged_row_or_an_even_choice_is_refused_with_its_line(string text, string words, int line) =>
        Assert.Equal(line, Failure(Import(text), words).Line);

    [Fact]
    public void The_layout_chooses_each_reading_and_ends_the_warnings()
    {
        const string Numbered = "Station,A,B/1,10,20/2,20,25/3,30,20", Mean = "A,5,2,3/B,2,2.5,3/Mean,3.5,2.25,3";
        Chooses(Numbered, new() { Columns = ["1", "2", "3"] }, "1 10 20/2 20 25/3 30 20");
        Chooses(Numbered, new() { Columns = ["b", "2"] }, "20 10 0/25 20 0/20 30 0");
        Chooses("x,y,z/7,5,2,3/8,2,2.5,3", new() { Columns = ["2", "3", "4"] }, "5 2 3/2 2.5 3");
        Chooses(Mean, new() { LastLine = 2 }, "5 2 3/2 2.5 3");
        Chooses(Mean, new() { LastLine = 3 }, "5 2 3/2 2.5 3/3.5 2.25 3");
        Chooses("0,1,2/5.0,2.0,3.0", new() { FirstLine = 1 }, "0 1 2/5 2 3");
        Chooses("z,y,x/9,9,9/3,2,5/3,2.5,2", new() { FirstLine = 3 }, "5 2 3/2 2.5 3");
        Chooses("950\t0\t0/1,250\t3\t4", new() { DecimalMark = ',' }, "950 0 0/1.25 3 4");
        Chooses("950\t0\t0/1,250\t3\t4", new() { DecimalMark = '.' }, "950 0 0/1250 3 4");
        Failure(Import(Numbered, new() { Columns = ["A", "C"] }), "0 columns named \"C\"");
        Failure(Import(Numbered, new() { Columns = ["1", "4"] }), "Count from 1 to 3");
        Failure(Import(Numbered, new() { Columns = ["A", "2"] }), "chosen twice");
        Failure(Import(Numbered, new() { FirstLine = 9 }), "in the chosen lines");

        static void Chooses(string text, TableLayout layout, string points)
        {
            var imported = Import(text, layout).ThrowIfFail();
            Assert.Equal(Through(points), imported.Value);
            Assert.Empty(imported.Warnings);
        }
    }

    [Fact]
    public void The_account_names_the_lines_and_columns_that_were_taken_and_the_lines_that_were_not() => Assert.Equal(
        "2 rows in lines 4 to 6; x in column 3, y in column 2 (\"Y\"), z = 0; decimal commas; passed over lines 1, 5",
        Import("A title//id;Y;x/1;0,5;2/# moved/2;1;3").ThrowIfFail().Account);

    private static Fin<Imported<Sketch>> Import(string text, TableLayout layout = null) =>
        PointFile.Import("a.csv", Encoding.UTF8.GetBytes(text.Replace('/', '\n')), null, layout ?? new());

    private static Sketch Through(string points) => Sketch.Through(points.Split('/')
        .Select(point => Array.ConvertAll(
            point.Split(' '), number => double.Parse(number, System.Globalization.CultureInfo.InvariantCulture)))
        .Select(xyz => new Vec3(xyz[0], xyz[1], xyz[2])));
}
