namespace Curves.Cli;

/// <summary>An orthographic view, with z up, that puts a point of space at the origin of a drawing.</summary>
internal sealed class Camera(double azimuthDegrees, double elevationDegrees, Vec3 centre, double pixelsPerUnit)
{
    private readonly Vec3 right = new(-double.SinPi(azimuthDegrees / 180), double.CosPi(azimuthDegrees / 180), 0);

    private readonly Vec3 toward = double.CosPi(elevationDegrees / 180) * new Vec3(double.CosPi(azimuthDegrees / 180), double.SinPi(azimuthDegrees / 180), 0)
        + double.SinPi(elevationDegrees / 180) * Vec3.UnitZ;

    /// <summary>In pixels: right, down, and toward the viewer.</summary>
    public Vec3 Project(Vec3 point) => pixelsPerUnit * new Vec3((point - centre).Dot(right), -(point - centre).Dot(toward.Cross(right)), (point - centre).Dot(toward));

    public Solid Project(Solid solid) => solid with { Vertices = Array.ConvertAll(solid.Vertices, Project) };
}
