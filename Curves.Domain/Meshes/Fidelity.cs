namespace Curves.Domain;

/// <summary>How truly the smooth surface follows the triangles.</summary>
internal static class Fidelity
{
    /// <summary>
    /// Their mean distance, as a share of the radius of a sphere of the same area. A ring on that sphere would change its energy
    /// by this share if it were moved from one to the other.
    /// </summary>
    public static double Of(Shell shell, PatchCloud cloud)
    {
        double sum = 0;
        var places = shell.Spread();
        foreach (var (point, normal) in places)
        {
            sum += MovingLeastSquares.At(cloud, point, normal) is { IsSound: true } fit ? Math.Abs(fit.Level(0)) : 0;
        }

        return sum / places.Length / Math.Sqrt(shell.Area / (4 * Math.PI));
    }
}
