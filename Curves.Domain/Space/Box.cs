using System.Runtime.CompilerServices;

namespace Curves.Domain;

/// <summary>A box along the axes.</summary>
internal readonly record struct Box(Vec3 Low, Vec3 High) : IRegion
{
    public static Box Empty { get; } = new(double.PositiveInfinity * new Vec3(1, 1, 1), double.NegativeInfinity * new Vec3(1, 1, 1));

    public Vec3 Extent => High - Low;

    public double Diagonal => Extent.Norm;

    public static Box Around(IEnumerable<Vec3> points) => points.Aggregate(Empty, (box, point) => box.With(point));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box With(Vec3 p) => new(
        new(double.MinNative(Low.X, p.X), double.MinNative(Low.Y, p.Y), double.MinNative(Low.Z, p.Z)),
        new(double.MaxNative(High.X, p.X), double.MaxNative(High.Y, p.Y), double.MaxNative(High.Z, p.Z)));

    public Box With(Box other) => With(other.Low).With(other.High);

    public Box Widened(double margin) => new(Low - new Vec3(margin, margin, margin), High + new Vec3(margin, margin, margin));

    public bool Meets(in Box other) =>
        Low.X <= other.High.X && Low.Y <= other.High.Y && Low.Z <= other.High.Z
        && other.Low.X <= High.X && other.Low.Y <= High.Y && other.Low.Z <= High.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceSquared(Vec3 p) =>
        new Vec3(Outside(Low.X, p.X, High.X), Outside(Low.Y, p.Y, High.Y), Outside(Low.Z, p.Z, High.Z)).NormSquared;

    /// <summary>Whether no axis parts two boxes by more than a distance.</summary>
    public bool IsWithin(double distance, in Box other) =>
        Low.X - other.High.X <= distance && Low.Y - other.High.Y <= distance && Low.Z - other.High.Z <= distance
        && other.Low.X - High.X <= distance && other.Low.Y - High.Y <= distance && other.Low.Z - High.Z <= distance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Outside(double low, double x, double high) => double.MaxNative(0, double.MaxNative(low - x, x - high));
}
