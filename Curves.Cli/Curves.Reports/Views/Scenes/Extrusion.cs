namespace Curves.Reports;

/// <summary>Stations along a line, each with the two half-axes of a section. The second is the direction of travel × the first.</summary>
internal sealed record Spine(Vec3[] Centres, Vec3[] First, Vec3[] Second)
{
    /// <summary>A body of revolution, from pairs of a distance along its axis and a radius.</summary>
    public static Spine Turned(Vec3 origin, Vec3 axis, double[] pairs)
    {
        Vec3 first = Solids.Around(axis, 0), second = axis.Cross(first);
        var spine = Of(pairs.Length / 2);
        for (int i = 0; i < spine.Centres.Length; i++)
        {
            spine.Centres[i] = origin + pairs[2 * i] * axis;
            spine.First[i] = pairs[2 * i + 1] * first;
            spine.Second[i] = pairs[2 * i + 1] * second;
        }

        return spine;
    }

    public static Spine Of(int stations) => new(new Vec3[stations], new Vec3[stations], new Vec3[stations]);
}

/// <summary>Convex polygons in a section's half-axes, as x, y, x, y and so on. A corner that stands twice is shaded as sharp.</summary>
internal static class Outlines
{
    public static readonly double[] Circle = Polygon(16), Square = Box(-1, 1, 1);

    /// <summary>Stripes on the side that d1 points to. They stand a little proud, so that a contact's sleeve leaves them in view.</summary>
    public static readonly double[] RoundStripe = [1.07, -0.16, 1.07, 0.16, 0.98, 0.46, 0.8, 0.38, 0.8, -0.38, 0.98, -0.46];
    public static readonly double[] FlatStripe = Box(0.5, 1.12, 0.2);

    private static double[] Polygon(int corners)
    {
        var outline = new double[2 * corners];
        for (int k = 0; k < corners; k++)
        {
            (outline[2 * k + 1], outline[2 * k]) = double.SinCosPi(2.0 * k / corners);
        }

        return outline;
    }

    private static double[] Box(double low, double high, double half) =>
        [high, -half, high, half, high, half, low, half, low, half, low, -half, low, -half, high, -half];
}

/// <summary>
/// An outline drawn along the stations of a spine from one to another, with a lid on each end. The curve, its zones and the arrows
/// are all made so. A report stores them in this form, and <c>solids.js</c> does there what <see cref="ToSolid"/> does here.
/// </summary>
internal sealed record Extrusion(Layer Layer, Spine Spine, double[] Outline, int From, int To, double Scale = 1)
{
    public Extrusion(Layer layer, Spine spine)
        : this(layer, spine, Outlines.Circle, 0, spine.Centres.Length - 1)
    {
    }

    public Solid ToSolid()
    {
        // A lid is two more rings at an end's station: one for a sharp rim, and one drawn together.
        int corners = Outline.Length / 2, rings = To - From + 5;
        return Solids.Grid(corners, true, rings - 1, false, (u, v) =>
        {
            int corner = (int)Math.Round(u * corners), ring = (int)Math.Round(v * (rings - 1));
            int i = Math.Clamp(From + ring - 2, From, To);
            double size = ring == 0 || ring == rings - 1 ? 0 : Scale;
            return Spine.Centres[i] + size * (Outline[2 * corner] * Spine.First[i] + Outline[2 * corner + 1] * Spine.Second[i]);
        });
    }
}
