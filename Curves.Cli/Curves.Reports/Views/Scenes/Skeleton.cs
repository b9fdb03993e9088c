namespace Curves.Reports;

/// <summary>The stations along a curve, with its section at each: the real one where that is known.</summary>
internal sealed class Skeleton
{
    /// <summary>The most that the tangent and the section turn between stations, in radians, and the fewest stations.</summary>
    private const double MostBend = 0.07, MostTwist = 0.15, Fewest = 80;

    private readonly Pose pose;
    private readonly double thin;

    /// <param name="survey">The curve, with the samples that the stations are chosen from.</param>
    /// <param name="thin">The radius for a curve that has none.</param>
    /// <param name="most">About the most stations.</param>
    /// <param name="marks">Arclengths that must be stations.</param>
    public Skeleton(Survey survey, double thin, int most, List<double> marks)
    {
        (pose, this.thin) = (survey.Pose, thin);
        At = Stations(survey, most, marks);
        Unit = UnitSpine(pose, At);
        Spine = Spine.Of(At.Length) with { Centres = Unit.Centres };
        IsFlat = new bool[At.Length];
        for (int i = 0; i < At.Length; i++)
        {
            Size(i);
        }
    }

    /// <summary>The arclength of each station.</summary>
    public double[] At { get; }

    public Spine Spine { get; }

    /// <summary>The same with half-axes of length 1.</summary>
    public Spine Unit { get; }

    /// <summary>Whether the section is a rectangle, at each station.</summary>
    public bool[] IsFlat { get; }

    /// <summary>Whether no size had to be made up.</summary>
    public bool IsToScale { get; private set; } = true;

    /// <summary>The first station at or after an arclength.</summary>
    public int IndexOf(double s) => Array.BinarySearch(At, s) is var found && found >= 0 ? found : Math.Min(~found, At.Length - 1);

    /// <summary>The larger half-axis at a station.</summary>
    public double RadiusAt(int i) => Math.Max(Spine.First[i].Norm, Spine.Second[i].Norm);

    private static double[] Stations(Survey survey, int most, List<double> marks)
    {
        double[] at = survey.At, due = new double[at.Length];
        for (int i = 1; i < at.Length; i++)
        {
            double twist = survey.Twist is { } twists && double.IsFinite(twists[i]) ? Math.Abs(twists[i]) : 0;
            double density = Math.Max(Fewest / at[^1], Math.Max(survey.Curvature[i] / MostBend, twist / MostTwist));
            due[i] = due[i - 1] + Math.Min(1, density * (at[i] - at[i - 1]));
        }

        double step = Math.Max(1, due[^1] / most);
        List<double> stations = [0, at[^1]];
        stations.AddRange(marks);
        for (int i = 1; i < at.Length - 1; i++)
        {
            if (Math.Floor(due[i] / step) > Math.Floor(due[i - 1] / step))
            {
                stations.Add(at[i]);
            }
        }

        stations.Sort();
        return stations.ToArray();
    }

    /// <summary>A wire's section is carried along without twist, and a loop spreads what is left over along its length.</summary>
    private static Spine UnitSpine(Pose pose, double[] at)
    {
        var (curve, spine, tangents) = (pose.Curve, Spine.Of(at.Length), new Vec3[at.Length]);
        var surface = pose.Problem.Energy.Rod is { LiesFlat: true } ? pose.Problem.Constraints.Surface : null;
        for (int i = 0; i < at.Length; i++)
        {
            spine.Centres[i] = curve.PositionAt(at[i]);
            tangents[i] = curve.TangentAt(at[i]).Normalized() is { IsFinite: true } unit ? unit : Vec3.UnitX;
            var carried = spine.First[Math.Max(0, i - 1)];
            var wanted = curve.HasSection ? (Vec3)curve.DirectorAt(at[i]) : surface?.NormalAt(spine.Centres[i]) ?? carried;
            var across = tangents[i].Cross(wanted).Cross(tangents[i]).Normalized();
            spine.First[i] = across.IsFinite ? across : Solids.Around(tangents[i], 0);
        }

        bool spreads = curve.IsClosed && !curve.HasSection && surface is null;
        var (start, end) = (spine.First[0], spine.First[^1]);
        double leftOver = spreads ? Math.Atan2(end.Cross(start).Dot(tangents[0]), end.Dot(start)) : 0;
        for (int i = 0; i < at.Length; i++)
        {
            var (sin, cos) = Math.SinCos(leftOver * at[i] / curve.Length);
            spine.First[i] = cos * spine.First[i] + sin * tangents[i].Cross(spine.First[i]);
            spine.Second[i] = tangents[i].Cross(spine.First[i]);
        }

        return spine;
    }

    private void Size(int i)
    {
        double s = At[i], first, second;
        var section = pose.SectionAt(s);
        if (section is { Shape: not SectionShape.Unknown })
        {
            (first, second) = (section.Thickness.At(s) / 2, section.Width.At(s) / 2);
            IsFlat[i] = section.Shape == SectionShape.Rectangle;
        }
        else if (pose.Problem.Constraints.Radius is > 0 and double radius)
        {
            first = second = radius;
        }
        else
        {
            // A rectangle's sides are as the roots of its stiffnesses.
            double aspect = section is null ? 1 : Math.Clamp(Math.Sqrt(section.Bending1.At(s) / section.Bending2.At(s)), 1.0 / 8, 8);
            double size = section is null ? thin : 1.4 * thin;
            (first, second) = (size / Math.Sqrt(aspect), size * Math.Sqrt(aspect));
            (IsFlat[i], IsToScale) = (aspect != 1, false);
        }

        Spine.First[i] = first * Unit.First[i];
        Spine.Second[i] = second * Unit.Second[i];
    }
}
