namespace Curves.Numerics;

/// <summary>By how much a bay could be shortened.</summary>
/// <param name="Room">That length.</param>
/// <param name="EndsTaut">Whether the bay would then be taut. If not, its stations would meet.</param>
/// <param name="Length">The bay's own length.</param>
internal readonly record struct Slack(double Room, bool EndsTaut, double Length)
{
    /// <summary>The share of a bay's length that the error of its strains leaves no meaning to.</summary>
    private const double Least = 100 * Model.Feasible;

    /// <summary>Stations that are left this share of the length to close in by have met.</summary>
    private const double Met = 1e-3;

    public bool IsSpent(double whole) => Room <= (EndsTaut ? Least * Length : Met * whole);

    public static Slack Of(Bay bay, double[] places, Iterate iterate)
    {
        double length = bay.Length(places), shortest = bay.Chord, nearest = ProblemChecks.NearestHolds * places[^1];
        bool isSpanned = iterate.Curve.IsClosed
            || bay is { From: { Position: not null, Slide: null }, To: { Position: not null, Slide: null } };
        if (isSpanned && iterate.Model.Surface is { } surface and not Plane)
        {
            shortest = Math.Max(shortest, length - OverGeodesic(iterate.Curve, surface, ElementsOf(bay, places, iterate.Curve)));
        }

        return new(Math.Max(length - Math.Max(shortest, nearest), Vectors.Ulp * length), shortest > nearest, length);
    }

    /// <summary>The elements of a bay, in order.</summary>
    public static int[] ElementsOf(Bay bay, double[] places, HermiteCurve curve)
    {
        int first = NodeOf(bay.From), count = NodeOf(bay.To) - first;
        return [.. Enumerable.Range(first, count > 0 ? count : count + curve.Elements).Select(e => e % curve.Elements)];

        int NodeOf(Station station)
        {
            double at = Vectors.Dot(station.Row, places) / places[^1];
            return curve.NodeNear(curve.IsClosed ? at - Math.Floor(at) : at);
        }
    }

    /// <summary>
    /// The length beyond that of the geodesic nearby, to second order: ½ ∫ κ_g w, where −w″ − K w = κ_g and w is zero at both ends.
    /// It is infinite past a conjugate point, where no geodesic nearby is shortest.
    /// </summary>
    private static double OverGeodesic(HermiteCurve curve, Surface surface, int[] elements)
    {
        // Linear elements give a tridiagonal matrix, which is eliminated from the first node on.
        double excess = 0, pivot = double.PositiveInfinity, load = 0;
        foreach (int e in elements)
        {
            var cubic = curve.Element(e);
            double h = cubic.Width, gaussian = 0, behind = 0, ahead = 0;
            foreach (var point in GaussPoint.Rule)
            {
                var (_, slope, hessian) = surface.Sample(cubic.Position(point.Xi));
                Vec3 along = cubic.Tangent(point.Xi), side = slope.Normalized().Cross(along);
                double turn = point.Weight * h * cubic.Bend(point.Xi).Dot(side), mixed = side.Dot(hessian * along);
                gaussian += point.Weight * (along.Dot(hessian * along) * side.Dot(hessian * side) - mixed * mixed) / slope.NormSquared;
                (behind, ahead) = (behind + (1 - point.Xi) * turn, ahead + point.Xi * turn);
            }

            double diagonal = 1 / h - gaussian * h / 3, coupling = -1 / h - gaussian * h / 6;
            (pivot, load) = (pivot + diagonal, load + behind);
            if (!(pivot > 0))
            {
                return double.PositiveInfinity;
            }

            excess += 0.5 * load * load / pivot;
            (pivot, load) = (diagonal - coupling * coupling / pivot, ahead - coupling * load / pivot);
        }

        return excess;
    }
}
