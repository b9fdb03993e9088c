namespace Curves.Properties;

/// <summary>A rigid motion, by the images of the axes and of the origin.</summary>
internal sealed record Motion(Vec3 X, Vec3 Y, Vec3 Z, Vec3 Shift)
{
    public static Motion None { get; } = new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, Vec3.Zero);

    public static Motion Any(Random random) => Along(random.NextVector(), random.NextVector(), random);

    /// <summary>One whose turn is among the 24 of a cube.</summary>
    public static Motion KeepingAxes(Random random)
    {
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        random.Shuffle(axes);
        int[] signs = random.GetItems([-1, 1], 2);
        return Along(signs[0] * axes[0], signs[1] * axes[1], random);
    }

    public Vec3 Turn(Vec3 vector) => vector.X * X + vector.Y * Y + vector.Z * Z;

    public Vec3 Move(Vec3 point) => Turn(point) + Shift;

    private static Motion Along(Vec3 first, Vec3 second, Random random)
    {
        Vec3 x = first.Normalized(), z = first.Cross(second).Normalized();
        return new(x, z.Cross(x), z, 3 * random.NextVector());
    }
}
