using System.Globalization;
using System.Text;

namespace Curves.Properties;

/// <summary>Writes tables and meshes in random ways that people and their programs have, each with one reading.</summary>
internal static class Dialects
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Flip(this Random random) => random.Next(2) == 0;

    /// <summary>A table of the named columns. Its first row must have a number with four or more decimals.</summary>
    public static byte[] Table(string[] names, double[][] rows, Random random)
    {
        string delimiter = random.Pick(",", ", ", ";", "\t", " ", "   ", "|");
        bool blanks = delimiter.Trim(' ').Length == 0, hasHeader = random.Next(3) > 0, quotesAll = random.Next(5) == 0;
        string mark = delimiter[0] != ',' || quotesAll ? random.Pick(".", ",") : ".", minus = random.Pick("-", "-", "−");
        string format = random.Pick("R", "R", "E16"), unit = random.Pick("", " (mm)", " [m]", "_mm");
        string Number(double value) => value.ToString(format, CultureInfo.InvariantCulture).Replace(".", mark).Replace("-", minus);
        string Cell(string text) =>
            quotesAll || text.Contains(delimiter[0]) || text.Contains('\n') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

        List<(string Name, Func<int, string> At)> columns =
            [.. names.Select(
                (name, k) => (random.Pick(name, name.ToUpperInvariant()) + unit, (Func<int, string>)(i => Number(rows[i][k]))))];
        string[] notes =
            ["clip", blanks ? "clip" : "clip 2", "1/2\"", "Größe", "a, b; c", "two\nlines", "say \"so\"", blanks ? "-" : ""];
        columns.AddRange(random.Flip() ? [("note", _ => random.Pick(notes))] : []);
        if (hasHeader)
        {
            columns.AddRange(
                random.Flip() ? [("No.", i => $"{i + 1}"), ("radius", i => i > 0 || blanks ? Number(0.5 * i) : "")] : []);
            columns = [.. columns.OrderBy(_ => random.Next())];
        }

        columns.InsertRange(0, random.Flip() ? [("name", i => $"P{i}")] : []);
        string end = random.Pick("", "", ";", delimiter);
        string Line(IEnumerable<string> cells) => string.Join(delimiter, cells.Select(Cell)) + end;
        List<string> lines = [.. rows.Select((_, i) => Line(columns.Select(column => column.At(i))))];
        string filler = random.Pick("", "  ", "# a \"remark", "% checked, 2 times", "// so", delimiter + delimiter);
        lines.Insert(random.Next(lines.Count + 1), filler);
        lines.InsertRange(0, hasHeader ? [Line(columns.Select(column => column.Name))] : []);
        lines.InsertRange(
            0, random.Pick<string[]>([], [], ["Cable route, second draft", ""], ["# Exported: 2024-01-31"], ["sep=" + delimiter]));
        return Saved(string.Join('\n', lines), random);
    }

    public static (string Name, byte[] Bytes) Mesh(Polygons mesh, Random random)
    {
        string gap = random.Pick(" ", "  ", "\t"), mark = random.Pick(".", ".", ","), format = random.Pick("R", "E16");
        string Point(Vec3 v) => string.Join(
            gap, new[] { v.X, v.Y, v.Z }.Select(x => x.ToString(format, CultureInfo.InvariantCulture).Replace(".", mark)));
        string[] points = [.. mesh.Vertices.Select(Point)];
        return random.Next(6) switch
        {
            0 or 1 => ("a.obj", Saved(Obj(points, mesh.Faces, random), random)),
            2 => ("a.OFF", Saved(Off(points, mesh.Faces, random), random)),
            3 => ("a.ply", Saved(Ply(points, mesh.Faces, random), random)),
            4 => ("a.ply", mesh.BinaryPly(bigEndian: random.Flip())),
            _ => random.Flip()
                ? ("a.stl", mesh.BinaryStl())
                : ("a.stl", Saved(random.Pick(mesh.TextStl(), mesh.TextStl().ToUpperInvariant()), random)),
        };
    }

    private static string Obj(string[] points, int[][] faces, Random random)
    {
        string extra = random.Pick("", " 1.0", " 0.5 0.5 1", " # corner"), parts = random.Pick("", "/1", "//1", "/1/1");
        int origin = random.Pick(1, -points.Length);
        string Face(int[] face) =>
            "f" + string.Concat(face.Select(i => $"{random.Pick(" ", " ", " \\\n", "\\\n")}{i + origin}{parts}"));
        return string.Join('\n', [
            "# exported", "mtllib a b.mtl", .. points.Select(point => $"v {point}{extra}"),
            "vt 0 0", "vn nan nan nan", "g all", "f 1 2", .. faces.Select(Face)]);
    }

    private static string Off(string[] points, int[][] faces, Random random)
    {
        var (keyword, extra) = random.Pick(
            ("OFF\n", ""), ("OFF ", ""), ("", ""), ("COFF\n", " 9 9 9 255"), ("NOFF\n# normals\n", " 0 0 1"));
        string joint = random.Pick("\n", " "), colour = joint == "\n" ? random.Pick("", " 255 0 0") : "";
        return $"{keyword}{points.Length} {faces.Length} 0\n"
            + string.Join(random.Pick("\n", " "), points.Select(point => point + extra)) + "\n"
            + string.Join(joint, faces.Select(face => $"{face.Length} {string.Join(' ', face)}{colour}"));
    }

    private static string Ply(string[] points, int[][] faces, Random random)
    {
        string joint = random.Pick("\n", "\n", " "), unnamed = joint == "\n" ? random.Pick("", " 255 0 0") : "";
        string normal = random.Pick("0", "-nan(ind)", "1.#QNAN0");
        return $"ply\nformat ascii 1.0\ncomment a \"test\"\nelement vertex {points.Length}\nproperty float nx\n"
            + "property double x\nproperty double y\nproperty double z\n"
            + $"element face {faces.Length}\nproperty list uchar int {random.Pick("vertex_indices", "vertex_index")}\nend_header\n"
            + string.Join(joint, points.Select(point => $"{normal} {point}")) + joint
            + string.Join(joint, faces.Select(face => $"{face.Length} {string.Join(' ', face)}{unnamed}"));
    }

    private static byte[] Saved(string text, Random random)
    {
        var encoding = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32);
        bool isMarked = random.Flip() || !char.IsAscii(text[0]);
        text = (text + random.Pick("", "\n", "\n\n")).Replace("\n", random.Pick("\n", "\r\n", "\r"));
        return [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes(text)];
    }
}
