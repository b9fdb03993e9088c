using LanguageExt;

namespace Curves.Domain;

/// <summary>The columns of a node file that hold a rod's <see cref="Frames"/>.</summary>
/// <remarks>
/// A row has d1 at its node and the two angles of the element that starts there. The first and the last row also have how far
/// that end has been turned. A loop's last row shows d1 at the end of its last element, which need not be that of its first.
/// </remarks>
internal static class FrameColumns
{
    /// <summary>Numbers that were rounded to four decimals agree to this, and those that were edited do not.</summary>
    private const double Slack = 1e-3;

    public static ImmutableArray<string> Names { get; } = ["d1x", "d1y", "d1z", "twist_angle", "twist_bubble", "turned"];

    public static double[] Row(HermiteCurve curve, Frames frames, int row)
    {
        var (x, y, z) = row < curve.Nodes.Length ? frames.Directors[row] : frames.DirectorAt(curve, row - 1, 1);
        return row == curve.Elements
            ? [x, y, z, 0, 0, frames.Turned.End]
            : [x, y, z, frames.Twists[row], frames.Bubbles[row], row == 0 ? frames.Turned.Start : 0];
    }

    /// <summary>The curve with the frames of its rows, to the bit, if their directors and angles agree.</summary>
    public static Fin<HermiteCurve> Onto(HermiteCurve curve, (int Line, double[] Values)[] rows)
    {
        Vec3[] directors = [.. rows.Select(row => new Vec3(row.Values[0], row.Values[1], row.Values[2]))];
        var frames = new Frames(
            directors[..curve.Nodes.Length],
            [.. rows[..^1].Select(row => row.Values[3])],
            [.. rows[..^1].Select(row => row.Values[4])],
            (rows[0].Values[5], rows[^1].Values[5]));
        for (int j = 0; j < rows.Length; j++)
        {
            var tangent = curve.Nodes[j % curve.Nodes.Length].Tangent.Normalized();
            var expected = j == 0 ? directors[0].Across(tangent).Normalized() : frames.DirectorAt(curve, j - 1, 1);
            if (!((directors[j] - expected).Norm <= Slack))
            {
                string fault = j == 0 ? "is no unit vector across the tangent" : "is not where the twist_angle of the row before turns it";
                var error = CurveError.BadInput(
                    null,
                    $"The director {directors[j]} {fault}.",
                    $"Restore the file, or take its centreline alone with columns = [\"s\", \"x\", \"y\", \"z\", \"tx\", \"ty\", \"tz\"].");
                return error with { Line = rows[j].Line };
            }
        }

        return curve with { Frames = frames };
    }
}
