namespace Curves.Domain;

/// <summary>A surface about one of its points, to second order.</summary>
internal readonly record struct Face(Vec3 Point, Vec3 Normal, SymmetricMatrix Shape)
{
    /// <summary>
    /// Beyond its centre of curvature a face has no nearest point nearby. It is then taken to be this much less curved.
    /// </summary>
    public const double LeastSpread = 0.05;

    /// <summary>The cosine of the least angle between two faces.</summary>
    private const double Same = 0.995;

    public static Face Of(Vec3 near, in SurfaceSample sample)
    {
        double slope = sample.Gradient.Norm;
        var normal = sample.Gradient / slope;

        // The nearer of the roots of Φ's tangent and parabola along the normal. A point too deep could hide behind another face.
        double square = slope * slope - 2 * sample.Value * normal.Dot(sample.Hessian * normal);
        double height = 2 * sample.Value / (slope + Math.Sqrt(Math.Max(square, slope * slope)));
        return new(near - height * normal, normal, 1 / slope * sample.Hessian.Across(normal));
    }

    public double Height(Vec3 point) => Normal.Dot(point - Point);

    /// <summary>Whether an edge lies between two: the normal turns, and the curvature explains less than half of that.</summary>
    public bool IsApartFrom(in Face other)
    {
        var turn = other.Normal - Normal;
        return other.Normal.Dot(Normal) < Same && (turn - 0.5 * (Shape + other.Shape) * (other.Point - Point)).Norm >= 0.5 * turn.Norm;
    }

    /// <summary>
    /// With the height d, the foot moves by (I + d S)⁻¹ of the point's offset, and the distance has the Hessian S times that.
    /// </summary>
    public (Vec3 Foot, SurfaceSample Distance) Nearest(Vec3 point)
    {
        double height = Height(point), trace = Shape.XX + Shape.YY + Shape.ZZ;
        double least = 0.5 * (height * trace - Math.Abs(height) * Math.Sqrt(Math.Max(0, 2 * Shape.Norm * Shape.Norm - trace * trace)));
        double lever = least < LeastSpread - 1 ? height * (LeastSpread - 1) / least : height;
        double product = 0.5 * (trace * trace - Shape.Norm * Shape.Norm), spread = 1 + lever * (trace + lever * product);
        var within = SymmetricMatrix.Identity - SymmetricMatrix.Outer(Normal);
        var hessian = 1 / spread * (Shape + lever * product * within);
        var offset = (point - Point).Across(Normal);
        var turn = hessian * offset;
        return (Point + offset - lever * turn, new(height + 0.5 * offset.Dot(turn), (Normal + turn).Normalized(), hessian));
    }
}
