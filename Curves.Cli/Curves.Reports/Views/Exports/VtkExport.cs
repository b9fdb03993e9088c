namespace Curves.Reports;

/// <summary>VTK's XML formats, for ParaView. No text of the user's goes into them.</summary>
internal static class VtkExport
{
    /// <summary>A polyline through samples of each member, with point data.</summary>
    public static void WriteCurve(Stream stream, Survey survey)
    {
        using var file = new VtkFile(stream, "PolyData");
        Array.ForEach(survey.All, member => WriteMember(file, member, survey.All));
    }

    /// <summary>A reader takes its arrays from the first piece, so each has all that any has.</summary>
    private static void WriteMember(VtkFile file, Survey survey, Survey[] all)
    {
        var (curve, radius) = (survey.Pose.Curve, survey.Pose.Problem.Constraints.Radius ?? 0);
        bool mayTouchItself = Array.Exists(all, each => each.Pose.State is Equilibrium { SelfContact.IsSome: true });
        int corners = survey.At.Length, count = corners - (curve.IsClosed ? 1 : 0);
        Vec3[] points = new Vec3[count], directors = new Vec3[Array.Exists(all, each => each.Pose.Curve.HasSection) ? count : 0];
        double[] line = new double[corners], radii = new double[count];
        Array.Fill(radii, radius);
        for (int i = 0; i < count; i++)
        {
            (line[i], points[i]) = (i, curve.PositionAt(survey.At[i]));
        }

        for (int i = 0; i < directors.Length && curve.HasSection; i++)
        {
            directors[i] = (Vec3)curve.DirectorAt(survey.At[i]);
        }

        double[]? OrZero(Func<Survey, double[]?> values) =>
            values(survey) ?? (Array.Exists(all, each => values(each) is not null) ? new double[count] : null);
        using var piece = file.Open("Piece", $"NumberOfPoints=\"{count}\" NumberOfLines=\"1\"");
        using (file.Open("PointData", "Scalars=\"curvature\""))
        {
            Scalars("curvature", survey.Curvature);
            Scalars("tension", OrZero(each => each.Tension));
            Scalars("contact", survey.Flags(_ => true), "UInt8");
            Scalars("arclength", survey.At);
            Scalars("twist", OrZero(each => each.Twist));
            Scalars("contact_force", OrZero(each => each.Pressure));
            Scalars("stress", OrZero(each => each.Stress));
            Scalars("radius", Array.Exists(all, each => each.Pose.Problem.Constraints.Radius > 0) ? radii : null);
            Scalars("self_contact", mayTouchItself ? survey.Flags(zone => zone.IsSelf) : null, "UInt8");
            if (directors.Length > 0)
            {
                file.Text("director", "Float64", Packing.Doubles(directors), components: 3);
            }
        }

        using (file.Open("Points"))
        {
            file.Text("Points", "Float64", Packing.Doubles(points), components: 3);
        }

        using var lines = file.Open("Lines");
        file.Text("connectivity", "Int32", line);
        file.Text("offsets", "Int32", [corners]);

        void Scalars(string name, double[]? values, string type = "Float64")
        {
            if (values is not null)
            {
                file.Text(name, type, values.AsSpan(0, count));
            }
        }
    }

    /// <summary>A piece for each layer, whose triangles carry its number and its colour. The field "parts" has the names.</summary>
    public static void WriteScene(Stream stream, List<Figurine> figurines)
    {
        using var file = new VtkFile(stream, "PolyData");
        using (file.Open("FieldData"))
        {
            file.Words("parts", figurines.ConvertAll(figurine => figurine.Layer.Name));
        }

        for (int part = 0; part < figurines.Count; part++)
        {
            WritePiece(file, part, figurines[part].Layer, figurines[part].Solid);
        }
    }

    public static void WriteSeries(Stream stream, List<Frame> frames)
    {
        using var file = new VtkFile(stream, "Collection");
        foreach (var frame in frames)
        {
            string name = Frame.FileOf(frame.Number, "vtp");
            file.Empty("DataSet", $"timestep=\"{Packing.Finite(frame.At)}\" file=\"{name}\"");
        }
    }

    private static void WritePiece(VtkFile file, int part, Layer layer, Solid solid)
    {
        int count = solid.Triangles.Length, colour = BitConverter.ToInt32(layer.Bytes);
        int[] parts = new int[count], colours = new int[count], ends = new int[count];
        for (int i = 0; i < count; i++)
        {
            (parts[i], colours[i], ends[i]) = (part, colour, 3 * i + 3);
        }

        using var piece = file.Open("Piece", $"NumberOfPoints=\"{solid.Vertices.Length}\" NumberOfPolys=\"{count}\"");
        using (file.Open("CellData", "Scalars=\"colour\""))
        {
            file.Binary("part", "Int32", parts);
            file.Binary("colour", "UInt8", colours, components: 4);
        }

        using (file.Open("Points"))
        {
            file.Binary("Points", "Float64", Packing.Doubles(solid.Vertices), components: 3);
        }

        using var polygons = file.Open("Polys");
        file.Binary("connectivity", "Int32", Packing.Corners(solid.Triangles));
        file.Binary("offsets", "Int32", ends);
    }
}
