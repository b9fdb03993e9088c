namespace Curves.Reports;

/// <summary>A polyline, segment by segment as most programs expect. <c>points</c> reads it back.</summary>
internal static class ObjExport
{
    public static void Write(Stream stream, Survey whole)
    {
        using var text = new StreamWriter(stream, leaveOpen: true);
        int before = 0;
        foreach (var survey in whole.All)
        {
            var curve = survey.Pose.Curve;
            int points = survey.At.Length - (curve.IsClosed ? 1 : 0);
            text.Write($"o {(survey.Pose.Name == "" ? "curve" : survey.Pose.Name)}\n");
            for (int i = 0; i < points; i++)
            {
                var (x, y, z) = curve.PositionAt(survey.At[i]);
                text.Write($"v {Packing.Finite(x)} {Packing.Finite(y)} {Packing.Finite(z)}\n");
            }

            for (int i = 1; i < survey.At.Length; i++)
            {
                text.Write($"l {before + i} {before + i % points + 1}\n");
            }

            before += points;
        }
    }
}
