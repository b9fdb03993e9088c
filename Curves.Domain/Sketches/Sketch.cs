using LanguageExt;

namespace Curves.Domain;

/// <summary>
/// A rough start. A flow or the solver moves it onto the surface, out of the obstacles, to the held points and to the asked length,
/// and parametrises it by arclength.
/// </summary>
public abstract record Sketch
{
    private protected Sketch(bool closed) => IsClosed = closed;

    /// <summary>Whether the curve is a loop.</summary>
    public bool IsClosed { get; }

    /// <summary>The curve's length; null for that of the sketch on the surface.</summary>
    public double? Length { get; init; }

    /// <summary>The number of elements. Null means 80 for a flow, and as many as the tolerance needs for the solver.</summary>
    public int? Elements { get; init; }

    /// <summary>The size, as a length, of a smooth random displacement of the sketch. Held points stay where they were.</summary>
    public double Perturbation { get; init; }

    /// <summary>The seed of the random displacement.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Where a sketch that is traced again and again keeps its curve; null for any other.</summary>
    internal Memo? Memo { get; init; }

    /// <summary>An open curve given by a pure function over an interval, at any speed.</summary>
    public static Sketch Open(Func<double, Vec3> path, double from, double to) => new FunctionSketch(path, from, to, false);

    /// <summary>A loop given by a pure function over an interval, at whose ends it has the same value.</summary>
    public static Sketch Closed(Func<double, Vec3> path, double from, double to) => new FunctionSketch(path, from, to, true);

    /// <summary>A smooth path through two or more points. Repeated points do no harm, and a loop may repeat its first or not.</summary>
    public static Sketch Through(IEnumerable<Vec3> points, bool closed = false) => new PointSketch([.. points], closed);

    /// <summary>
    /// An exact Hermite curve, which the paper's scheme takes as it is, drift and all. Setting another length, number of elements
    /// or a perturbation makes it a rough sketch like any other.
    /// </summary>
    public static Sketch Exact(HermiteCurve curve) => new ExactSketch(curve);

    /// <summary>
    /// This sketch with the <see cref="Length"/> of the straight segments between its points, a loop's closing one included.
    /// The smooth path through them is longer: by 11% for the corners of a square. It fails for a sketch that has no points.
    /// </summary>
    public Fin<Sketch> WithPolylineLength()
    {
        var corners = this switch { PointSketch sketch => sketch.Points, FunctionSketch sketch => sketch.Corners, _ => [] };
        if (corners.IsEmpty)
        {
            return CurveError.BadInput(
                "curve.length", $"Only a sketch by points has a polyline.", $"Give the length as a number, or leave it out.");
        }

        double closing = IsClosed ? (corners[0] - corners[^1]).Norm : 0;
        return this with { Length = corners.Zip(corners.Skip(1), (from, to) => (to - from).Norm).Sum() + closing };
    }
}

internal sealed record FunctionSketch(Func<double, Vec3> Path, double From, double To, bool Loop) : Sketch(Loop)
{
    /// <summary>Where the path is known to be a polyline, its points.</summary>
    public ImmutableArray<Vec3> Corners { get; init; } = [];
}

internal sealed record PointSketch(ImmutableArray<Vec3> Points, bool Loop) : Sketch(Loop)
{
    public bool Equals(PointSketch? other) => other is not null && base.Equals(other) && Points.SequenceEqual(other.Points);

    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), Points.Length);
}

internal sealed record ExactSketch(HermiteCurve Curve) : Sketch(Curve.IsClosed);

/// <summary>The last value of a pure function. It is no part of its owner's value, so all are equal.</summary>
internal sealed record Memo
{
    private Tuple<object, object>? last;

    public T For<T>(object argument, Func<T> function)
        where T : notnull =>
        (T)(last is { } known && known.Item1.Equals(argument) ? known : last = new(argument, function())).Item2;

    public bool Equals(Memo? other) => other is not null;

    public override int GetHashCode() => 0;
}
