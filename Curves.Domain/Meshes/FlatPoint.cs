namespace Curves.Domain;

/// <summary>A corner of a face, in the face's plane.</summary>
internal readonly record struct FlatPoint(double X, double Y)
{
    /// <summary>How far the projection may move a corner, as a share of the face's size: some tens of roundings.</summary>
    public const double Rounding = 1e-14;

    public double Size => Math.Abs(X) + Math.Abs(Y);

    /// <summary>
    /// 1 to the left of the line from a to b, -1 to its right, and 0 where moving the three by the margin could change that.
    /// </summary>
    public int SideOf(FlatPoint a, FlatPoint b, double margin)
    {
        FlatPoint along = new(b.X - a.X, b.Y - a.Y), here = new(X - a.X, Y - a.Y);
        double area = along.X * here.Y - along.Y * here.X, doubt = margin * (along.Size + here.Size);
        return area > doubt ? 1 : area < -doubt ? -1 : 0;
    }
}
