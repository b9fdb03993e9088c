namespace Curves.Domain;

/// <summary>Finds the nearest point of a level set, on a face, an edge or a corner.</summary>
/// <remarks>
/// On a face this is Newton's method. Where the feet jump between faces, each is kept as a plane, and the next foot is the nearest
/// point behind all of them.
/// </remarks>
internal static class Footing
{
    private const int MostSteps = 40;

    /// <summary>The cosine of the least angle between two faces, and the steps after which a turn of the normal shows an edge.</summary>
    private const double SameFace = 0.995;

    private const int Settling = 2;

    /// <summary>Newton's next step would be the square of this share of the scale.</summary>
    private const double Converged = 1e-8;

    /// <summary>The signed distance with its derivatives; where no foot is found, that to first order.</summary>
    /// <param name="surface">The surface.</param>
    /// <param name="point">The point.</param>
    /// <param name="start">The point from whose foot the search starts.</param>
    /// <param name="scale">The distance that matters.</param>
    public static SurfaceSample Distance(Surface surface, Vec3 point, Vec3 start, double scale)
    {
        var near = Face.Of(start, surface.Sample(start));
        var rough = new SurfaceSample(near.Height(point), near.Normal, near.Shape);
        double allowed = Converged * scale + 1e-15 * point.Norm;
        var (face, hasJumped) = (near, false);
        for (int step = 0; step < MostSteps && face.Point.IsFinite; step++)
        {
            var foot = face.Nearest(point).Foot;
            var next = Face.Of(foot, surface.Sample(foot));
            if ((foot - face.Point).Norm + (next.Point - foot).Norm <= allowed)
            {
                return next.Nearest(point).Distance;
            }

            // Newton's method is drawn to and fro across an edge, as the foot on either face lies beyond it.
            bool jumps = step >= Settling && next.Normal.Dot(face.Normal) < SameFace && !face.Foretells(next);
            if (jumps && hasJumped)
            {
                return OnEdge(surface, point, [face, next], allowed) ?? rough;
            }

            (face, hasJumped) = (next, jumps);
        }

        return rough;
    }

    private static SurfaceSample? OnEdge(Surface surface, Vec3 point, List<Face> faces, double allowed)
    {
        double side = Math.Sign(surface.Sample(point).Value);
        for (int step = 0; step < MostSteps && NearestBehind(faces, point, side, allowed) is var (foot, along); step++)
        {
            var found = Face.Of(foot, surface.Sample(foot));
            int same = faces.FindIndex(face => face.Normal.Dot(found.Normal) >= SameFace);
            bool isBehind = side * found.Height(foot) <= 1e-3 * allowed;
            bool hasSettled = same < 0 || (faces[same].Point - foot).Norm < Math.Sqrt(allowed * (point - foot).Norm) || step > Settling;
            if (isBehind && hasSettled)
            {
                double distance = side * (point - foot).Norm;
                var normal = (point - foot) / distance;
                var across = SymmetricMatrix.Identity - SymmetricMatrix.Outer(normal) - SymmetricMatrix.Outer(along);
                return new(distance, normal, 1 / distance * across);
            }

            faces.RemoveAll(face => face.Normal.Dot(found.Normal) >= SameFace);
            faces.Insert(0, found);
            faces.RemoveRange(Math.Min(faces.Count, 3), Math.Max(0, faces.Count - 3));
        }

        return null;
    }

    /// <summary>
    /// The nearest point behind up to three planes that is on two of them, with its edge's direction, or zero at a corner.
    /// </summary>
    private static (Vec3 Foot, Vec3 Along)? NearestBehind(List<Face> faces, Vec3 point, double side, double allowed)
    {
        (Vec3 Foot, Vec3 Along)? best = null;
        for (int i = 0; i < (faces.Count == 3 ? 3 : faces.Count - 1); i++)
        {
            var (a, b, third) = (faces[i], faces[(i + 1) % faces.Count], faces[(i + 2) % faces.Count]);
            var along = a.Normal.Cross(b.Normal);
            var foot = point - (a.Height(point) * b.Normal - b.Height(point) * a.Normal).Cross(along) / along.NormSquared;
            bool isCut = side * third.Height(foot) > allowed;
            foot -= isCut ? third.Height(foot) / third.Normal.Dot(along) * along : default;
            if (foot.IsFinite && !((best?.Foot - point)?.Norm <= (foot - point).Norm))
            {
                best = (foot, isCut ? default : along.Normalized());
            }
        }

        return best;
    }

    /// <summary>The surface about one of its points, to second order.</summary>
    private readonly record struct Face(Vec3 Point, Vec3 Normal, SymmetricMatrix Shape)
    {
        /// <summary>
        /// Beyond its centre of curvature a face has no nearest point nearby. It is then taken to be this much less curved.
        /// </summary>
        private const double LeastSpread = 0.05;

        public static Face Of(Vec3 near, in SurfaceSample sample)
        {
            double slope = sample.Gradient.Norm;
            var normal = sample.Gradient / slope;
            return new(near - sample.Value / slope * normal, normal, 1 / slope * sample.Hessian.Across(normal));
        }

        public double Height(Vec3 point) => Normal.Dot(point - Point);

        /// <summary>Whether the curvature explains most of the turn to another point's normal.</summary>
        public bool Foretells(in Face other) =>
            (other.Normal - Normal - 0.5 * (Shape + other.Shape) * (other.Point - Point)).Norm < 0.5 * (other.Normal - Normal).Norm;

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
}
