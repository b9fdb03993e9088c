namespace Curves.Domain;

/// <summary>Finds the nearest point of a level set where that is on an edge or a corner, as a formula with a max has them.</summary>
/// <remarks>Each face is kept as a plane. The next foot is the nearest point behind all of them, and there they are taken anew.</remarks>
internal static class EdgeFooting
{
    private const int MostSteps = 40;

    /// <summary>A face errs by the square of the reach that it is taken from, which shrinks by a factor to a share of the gap.</summary>
    private const double Shrinking = 0.1, Close = 1e-6;

    /// <summary>The signed distance with its derivatives; null if no foot is found.</summary>
    /// <param name="surface">The surface.</param>
    /// <param name="point">The point.</param>
    /// <param name="faces">Two faces near the foot. The list is used up.</param>
    /// <param name="allowed">The move of the foot that counts as none.</param>
    public static SurfaceSample? Distance(Surface surface, Vec3 point, List<Face> faces, double allowed)
    {
        double side = Math.Sign(surface.Sample(point).Value);
        double reach = double.PositiveInfinity;
        Vec3? last = null;
        for (int step = 0; step < MostSteps && NearestBehind(faces, point, side, allowed) is var (foot, along, bend); step++)
        {
            // Along a curved edge the planes alone would move the foot too far, or not far enough.
            double spread = Math.Max(Face.LeastSpread, 1 - (point - foot).Dot(bend));
            foot += (1 / spread - 1) * (foot - (last ?? foot)).Dot(along) * along;
            double move = (foot - (last ?? point)).Norm;
            var found = Face.Of(foot, surface.Sample(foot));
            if (side * found.Height(foot) > allowed && faces.Count < 3 && faces.TrueForAll(face => face.IsApartFrom(found)))
            {
                faces.Add(found);
            }
            else if (move <= allowed && reach <= Close * (point - foot).Norm)
            {
                double distance = side * (point - foot).Norm;
                var normal = (point - foot) / distance;
                var across = SymmetricMatrix.Identity - SymmetricMatrix.Outer(normal) - SymmetricMatrix.Outer(along);
                return new(distance, normal, 1 / distance * across - normal.Dot(bend) / spread * SymmetricMatrix.Outer(along));
            }

            reach = Math.Min(Math.Max(4 * move, Shrinking * reach), 0.25 * (point - foot).Norm);
            Renew(surface, faces, foot, side * reach);
            last = foot;
        }

        return null;
    }

    /// <summary>Takes each face anew from a point that is beyond it and level with the others, where the level set is its own.</summary>
    private static void Renew(Surface surface, List<Face> faces, Vec3 foot, double reach)
    {
        for (int i = 0; i < faces.Count; i++)
        {
            var (own, next, third) = (faces[i].Normal, faces[(i + 1) % faces.Count].Normal, faces[(i + 2) % faces.Count].Normal);
            var outward = (faces.Count == 2 ? own.Across(next) : own.Dot(next.Cross(third)) * next.Cross(third)).Normalized();
            var near = foot + reach * outward;
            var renewed = Face.Of(near, surface.Sample(near));
            bool isOwn = renewed.Normal.Dot(own) >= Math.Max(renewed.Normal.Dot(next), renewed.Normal.Dot(third));
            faces[i] = isOwn ? renewed : faces[i];
        }
    }

    /// <summary>The nearest point behind two or three planes that is on two of them, with its edge's direction and curvature.</summary>
    /// <remarks>At a corner both are zero.</remarks>
    private static (Vec3 Foot, Vec3 Along, Vec3 Bend)? NearestBehind(List<Face> faces, Vec3 point, double side, double allowed)
    {
        (Vec3 Foot, Vec3 Along, Vec3 Bend)? best = null;
        for (int i = 0; i < (faces.Count == 3 ? 3 : 1); i++)
        {
            var (a, b, third) = (faces[i], faces[(i + 1) % faces.Count], faces[(i + 2) % faces.Count]);
            var along = a.Normal.Cross(b.Normal).Normalized();
            var foot = point - WithHeights(a, a.Height(point), b, b.Height(point));
            var bend = -WithHeights(a, along.Dot(a.Shape * along), b, along.Dot(b.Shape * along));
            bool isCut = side * third.Height(foot) > allowed;
            foot -= isCut ? third.Height(foot) / third.Normal.Dot(along) * along : default;
            if (foot.IsFinite && !((best?.Foot - point)?.Norm <= (foot - point).Norm))
            {
                best = isCut ? (foot, default, default) : (foot, along, bend);
            }
        }

        return best;
    }

    /// <summary>The shortest vector with given components along two faces' normals.</summary>
    private static Vec3 WithHeights(in Face a, double first, in Face b, double second) =>
        a.Normal.Cross(b.Normal) is var along ? (first * b.Normal - second * a.Normal).Cross(along) / along.NormSquared : default;
}
