using System.Text;

namespace Curves.Properties;

/// <summary>OBJ files of lines.</summary>
internal static class Drawings
{
    /// <summary>Each polyline with vertices of its own, as CAD programs save them.</summary>
    public static byte[] Of(IEnumerable<IEnumerable<Vec3>> polylines)
    {
        var (text, count) = (new StringBuilder(), 0);
        foreach (Vec3[] points in polylines.Select(line => line.ToArray()))
        {
            text.AppendJoin("", points.Select(point => FormattableString.Invariant($"v {point.X} {point.Y} {point.Z}\n")));
            text.Append("l ").AppendJoin(' ', Enumerable.Range(count + 1, points.Length)).Append('\n');
            count += points.Length;
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }

    /// <summary>A flat grid of unit bays with a number of joints each way, as single edges.</summary>
    public static byte[] Grid(int joints) => Of(
        from line in Enumerable.Range(1, joints)
        from bay in Enumerable.Range(0, joints + 1)
        from edge in new[] { new Vec3[] { new(bay, line, 0), new(bay + 1, line, 0) }, [new(line, bay, 0), new(line, bay + 1, 0)] }
        select edge);
}
