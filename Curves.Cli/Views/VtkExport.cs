using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Curves.Cli;

/// <summary>VTK's XML formats, for ParaView.</summary>
internal static class VtkExport
{
    /// <summary>One polyline through samples of the cubic, with point data.</summary>
    public static void WriteCurve(Stream stream, CurveState state)
    {
        var curve = state.Curve;
        double[] at = Sampling.Arclengths(curve)[..(curve.IsClosed ? ^1 : ^0)];
        int corners = at.Length + (curve.IsClosed ? 1 : 0);
        Save(stream, "PolyData", new XElement(
            "Piece",
            new XAttribute("NumberOfPoints", at.Length),
            new XAttribute("NumberOfLines", 1),
            new XElement(
                "PointData",
                new XAttribute("Scalars", "curvature"),
                Array("curvature", "Float64", at.Select(s => Sampling.Curvature(curve, s))),
                Sampling.Tension(state) is { } tension ? Array("tension", "Float64", at.Select(tension)) : null,
                Array("contact", "UInt8", at.Select(s => Sampling.Touches(state, s) ? 1 : 0)),
                Array("arclength", "Float64", at),
                curve.HasSection ? SectionData(curve, at) : null),
            new XElement("Points", Array("Points", "Float64", at.Select(curve.PositionAt).SelectMany(p => new[] { p.X, p.Y, p.Z }), components: 3)),
            new XElement("Lines", Array("connectivity", "Int32", Enumerable.Range(0, corners).Select(i => i % at.Length)), Array("offsets", "Int32", [corners]))));
    }

    public static void WriteSeries(Stream stream, IEnumerable<(double Time, string File)> states) =>
        Save(stream, "Collection", states.Select(state => new XElement("DataSet", new XAttribute("timestep", state.Time), new XAttribute("file", state.File))));

    private static XElement[] SectionData(HermiteCurve rod, double[] at) =>
    [
        Array("twist", "Float64", at.Select(rod.TwistAt)),
        Array("director", "Float64", at.Select(s => (Vec3)rod.DirectorAt(s)).SelectMany(d => new[] { d.X, d.Y, d.Z }), components: 3),
    ];

    private static XElement Array<T>(string name, string type, IEnumerable<T> values, int components = 1) => new(
        "DataArray", new XAttribute("Name", name), new XAttribute("type", type), new XAttribute("NumberOfComponents", components), new XAttribute("format", "ascii"), string.Join(' ', values));

    private static void Save(Stream stream, string type, object content)
    {
        using var writer = XmlWriter.Create(stream, new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        new XElement("VTKFile", new XAttribute("type", type), new XAttribute("version", "1.0"), new XElement(type, content)).Save(writer);
    }
}
