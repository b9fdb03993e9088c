namespace Curves.Domain;

/// <summary>A small, nearly flat piece of a mesh, by its moments.</summary>
/// <param name="Centre">The centroid.</param>
/// <param name="Normal">∫ n, whose length is all but the area.</param>
/// <param name="Area">The area.</param>
/// <param name="Bulge">∫ n·(p − Centre), which is not zero where the piece is bent.</param>
internal sealed record Patch(Vec3 Centre, Vec3 Normal, double Area, double Bulge)
{
    /// <summary>What lies behind and before it, once that has been asked for.</summary>
    public Layering? Layering { get; set; }
}
