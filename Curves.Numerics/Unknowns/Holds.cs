namespace Curves.Numerics;

/// <summary>A held end or a pin, at a fraction of the length, with its position and tangent where they are known.</summary>
internal sealed record HeldPoint(string Setting, double At, Hold Hold, Vec3? Position, Vec3? Tangent, Vec3? Slide = null)
{
    /// <summary>The angle within which the tangents of a sketch and of its first curve are the same.</summary>
    public const double Alike = 1e-2;

    public bool IsEyelet { get; init; }

    /// <summary>The unit axis about which alone it turns.</summary>
    public Vec3? Hinge { get; init; }

    /// <summary>The rotation vector that carries a clamp from the sketch's direction to its own.</summary>
    public Vec3? Rotation { get; init; }

    public bool IsGuided => (Slide ?? Hinge) is not null;

    /// <summary>Its rotation, if a tangent has yet to make that: a saved or an earlier curve has made it already.</summary>
    public Vec3? RotationFrom(Vec3 tangent) =>
        Rotation is { } turn && tangent.RotatedBy(turn).AngleTo(Tangent!.Value) < Alike ? turn : null;

    /// <summary>Where it holds a point that is near: at its position, or as near as it can slide.</summary>
    public Vec3 Place(Vec3 near) =>
        Position is not { } position ? near
        : Slide is { } slide ? position + (near - position).Dot(slide) * slide
        : position;
}

/// <summary>Reads ends and pins as one kind of thing.</summary>
internal static class Holds
{
    /// <summary>The held ends and then the pins.</summary>
    public static IEnumerable<HeldPoint> Of(ConstraintSet constraints)
    {
        if (constraints.Start is { HoldsPosition: true } start)
        {
            yield return new("ends.start", 0, Kind(start), start.Position, start.Tangent, start.Slide?.Normalized())
            {
                Hinge = start.Hinge?.Normalized(),
                Rotation = start.Rotation,
            };
        }

        if (constraints.End is { HoldsPosition: true } end)
        {
            yield return new("ends.end", 1, Kind(end), end.Position, end.Tangent, end.Slide?.Normalized())
            {
                Hinge = end.Hinge?.Normalized(),
                Rotation = end.Rotation,
            };
        }

        for (int i = 0; i < constraints.Pins.Length; i++)
        {
            var pin = constraints.Pins[i];
            yield return new($"pin[{i}]", pin.Fraction, Kind(pin), pin.Position, pin.Tangent?.Normalized(), pin.Slide?.Normalized())
            {
                IsEyelet = pin.Slides,
                Hinge = pin.Hinge?.Normalized(),
                Rotation = pin.Rotation,
            };
        }
    }

    /// <summary>
    /// The fractions at which the curvature may jump: where segments meet, a tendon or a potential in u″ ends, or a spring, a moment
    /// or another member acts.
    /// One that all but lies in an eyelet is put there.
    /// </summary>
    public static IEnumerable<double> Joints(Problem problem)
    {
        // Rounding would swamp an element that is shorter than this share of the length.
        const double SameNode = 1e-6;
        double NodeOf(double at) =>
            problem.Constraints.Pins.FirstOrDefault(pin => pin.Slides && Math.Abs(pin.Fraction - at) < SameNode)?.Fraction ?? at;
        var energy = problem.Energy;
        double[] all =
        [
            .. energy.Segments.SelectMany(part => new[] { part.From, part.To }),
            .. energy.Loads.Where(load => load.Density is { UsesCurvature: true }).SelectMany(load => new[] { load.From, load.To }),
            .. energy.Loads.Where(load => load.Moment != default).Select(load => load.Fraction.GetValueOrDefault()),
            .. problem.Constraints.Membership?.Joints ?? [],
            .. energy.Masses.Select(mass => mass.Fraction),
            .. energy.Springs.Select(spring => spring.Fraction),
            .. energy.Tendons.Select(tendon => tendon.To),
        ];
        return all.Where(at => at is > 0 and < 1).Select(NodeOf);
    }

    /// <summary>The constraints with each held position and tangent replaced by what a function makes of it.</summary>
    public static ConstraintSet Placed(ConstraintSet constraints, Func<double, HermiteNode> place) => constraints with
    {
        Start = constraints.Start.HoldsPosition ? constraints.Start.At(place(0)) : constraints.Start,
        End = constraints.End.HoldsPosition ? constraints.End.At(place(1)) : constraints.End,
        Pins = [.. constraints.Pins.Select(pin => Placed(pin, place(pin.Fraction)))],
    };

    public static bool AnyGuided(ConstraintSet constraints) => Of(constraints).Any(held => held.IsGuided);

    /// <summary>The held points that slide along a line or turn about a hinge, by their nodes.</summary>
    public static Dictionary<int, HeldPoint> Guided(ConstraintSet constraints, HermiteCurve curve)
    {
        Dictionary<int, HeldPoint> guided = [];
        foreach (var held in Of(constraints).Where(held => held.IsGuided))
        {
            guided[curve.NodeNear(held.At)] = held;
        }

        return guided;
    }

    /// <summary>For each node, whether a support keeps a rod's section from spinning there.</summary>
    public static bool[] OfSections(ConstraintSet constraints, HermiteCurve curve)
    {
        var holds = new bool[curve.Nodes.Length];
        (holds[0], holds[^1]) = (constraints.Start.HoldsSection, constraints.End.HoldsSection);
        foreach (var pin in constraints.Pins)
        {
            holds[curve.NodeNear(pin.Fraction)] |= pin.HoldsSection;
        }

        return holds;
    }

    /// <summary>Marks the held nodes of a curve.</summary>
    public static void Mark(ConstraintSet constraints, HermiteCurve curve, Span<Hold> holds)
    {
        holds.Clear();
        foreach (var pin in constraints.Pins)
        {
            holds[curve.NodeNear(pin.Fraction)] = Kind(pin);
        }

        holds[0] = constraints.Start.HoldsPosition ? Kind(constraints.Start) : holds[0];
        holds[^1] = constraints.End.HoldsPosition ? Kind(constraints.End) : holds[^1];
    }

    private static Pin Placed(Pin pin, HermiteNode place) =>
        pin with
        {
            Position = place.Position,
            Tangent = pin.HoldsTangent ? place.Tangent.Normalized() : null,
            IsPlaced = pin.Rotation is not null,
        };

    private static Hold Kind(Support support) => support.HoldsTangent ? Hold.PositionAndTangent : Hold.Position;

    private static Hold Kind(Pin pin) => pin.HoldsTangent ? Hold.PositionAndTangent : Hold.Position;

    /// <summary>The nodes from each held one, or end, to the next.</summary>
    public static IEnumerable<int[]> Spans(HermiteCurve curve, Hold[] holds)
    {
        int count = holds.Length;
        List<int> marks = [.. Enumerable.Range(0, count).Where(j => holds[j] != Hold.None)];
        marks = !curve.IsClosed ? [.. marks.Append(0).Append(count - 1).Distinct().Order()]
            : marks.Count == 0 ? [0, count]
            : [.. marks, marks[0] + count];
        return marks.Zip(marks.Skip(1), (from, to) => Enumerable.Range(from, to - from + 1).Select(j => j % count).ToArray());
    }
}
