using LanguageExt;

namespace Curves.Reports;

/// <summary>A state as the bytes of a file for other programs. An export fails where its format cannot hold the numbers.</summary>
public static class Export
{
    /// <summary>The curve as a polyline in Wavefront OBJ.</summary>
    public static Fin<byte[]> CurveObj(CurveState state) => Bytes(state, ObjExport.Write);

    /// <summary>The curve with its fields, as VTK PolyData for ParaView.</summary>
    public static Fin<byte[]> CurveVtp(CurveState state) => Bytes(state, VtkExport.WriteCurve);

    /// <summary>The curve as a solid among its surfaces and obstacles, as VTK PolyData.</summary>
    public static Fin<byte[]> SceneVtp(CurveState state) =>
        Bytes(state, (stream, survey) => VtkExport.WriteScene(stream, Staged(survey).Figurines));

    /// <summary>The same scene as binary glTF, for Blender and the web.</summary>
    public static Fin<byte[]> SceneGlb(CurveState state) => Bytes(state, (stream, survey) =>
    {
        var (stage, figurines) = Staged(survey);
        GltfExport.Write(stream, figurines, stage.Region);
    });

    private static (Stage Stage, List<Figurine> Figurines) Staged(Survey survey)
    {
        var stage = new Stage([survey.Pose]);
        return (stage, stage.Figurines(new(survey, stage.Gauge, Scene.Fine)));
    }

    private static Fin<byte[]> Bytes(CurveState state, Action<Stream, Survey> write)
    {
        using var culture = new InvariantCulture();
        using var stream = new MemoryStream();
        try
        {
            write(stream, new(Pose.Of(state)));
            return stream.ToArray();
        }
        catch (NumberRangeException failure)
        {
            return CurveError.BadInput(null, $"The state cannot be exported, as {failure.Message}.", $"{NumberRangeException.Remedy}");
        }
    }
}
