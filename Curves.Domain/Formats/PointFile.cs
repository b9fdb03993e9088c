using LanguageExt;

namespace Curves.Domain;

/// <summary>Parses the bytes of a file of points into a sketch. It reads nothing from disk.</summary>
public static class PointFile
{
    /// <summary>Parses a table of x, y and z (CSV, TXT, XYZ) or an OBJ polyline.</summary>
    /// <param name="name">The file's name; its extension tells an OBJ or XYZ file from other tables.</param>
    /// <param name="content">The file's bytes.</param>
    /// <param name="closed">Whether the sketch is a loop. Null means only if it is an OBJ polyline that closes.</param>
    public static Fin<Sketch> Parse(string name, ReadOnlyMemory<byte> content, bool? closed = null) => ParseFailure.Catch(content, () =>
    {
        string extension = Path.GetExtension(name).ToUpperInvariant();
        if (extension == ".OBJ")
        {
            var (points, loop) = ObjPolyline.Read(content);
            return Sketch.Through(points, closed ?? loop);
        }

        var rows = new Table(content, ["x", "y", "z"]).Rows(takeFirst: extension == ".XYZ");
        return Sketch.Through(rows.Select(row => new Vec3(row.Values.ElementAtOrDefault(0), row.Values.ElementAtOrDefault(1), row.Values.ElementAtOrDefault(2))), closed ?? false);
    });
}
