namespace Curves.Numerics;

/// <summary>All that lies behind a plane.</summary>
internal sealed class HalfSpace(Vec3 origin, Vec3 normal) : Body
{
    public override bool IsFlat => true;

    public override bool HasCore => false;

    public override Gap Nearest(Vec3 point)
    {
        double distance = normal.Dot(point - origin);
        return new(distance, normal, default, distance);
    }
}
