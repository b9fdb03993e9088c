using LanguageExt;

namespace Curves.Numerics;

/// <summary>Finds on the sketches what an assembly places by position, and tells each member where it is joined.</summary>
internal static class Locating
{
    /// <summary>A place this near to an end or a joint is that, as no element fits between them.</summary>
    private const double Same = 1e-5;

    /// <summary>The checked assembly with fractions alone; or all that is wrong with it.</summary>
    public static Fin<RodAssembly> Of(RodAssembly assembly)
    {
        if (CurveError.Gather(assembly.Check()) is { } faults)
        {
            return faults;
        }

        // Each sketch is traced here, and again for its start.
        assembly = new SketchMemory().Recalled(assembly);
        Fin<Drawing>[] drawn = [.. assembly.Members.Select(member => Drawing.Of(member.Problem, member.Sketch, isFlow: false))];
        return Errors(assembly, drawn) is { } undrawn ? undrawn : Located(assembly, [.. drawn.Select(each => ((Drawing)each).Curve)]);
    }

    /// <summary>The failures among one result for each member, with their names.</summary>
    public static LanguageExt.Common.Error? Errors<T>(RodAssembly? assembly, IEnumerable<Fin<T>> results) => CurveError.Gather(
        results.SelectMany(
            (result, m) => result.Match(_ => [], error => assembly?.Naming(m, CurveError.ListOf(error)) ?? CurveError.ListOf(error)))
            .DistinctBy(error => error.Message).Take(20));

    private static RodAssembly Located(RodAssembly assembly, ReferenceCurve[] curves)
    {
        var indices = assembly.Indices();
        var joined = Array.ConvertAll(curves, _ => new List<double>());
        double Snapped(int m, double at)
        {
            at = joined[m].Concat([0, 1]).FirstOrDefault(known => Math.Abs(known - at) < Same, at);
            return curves[m].IsClosed && at == 1 ? 0 : at;
        }

        JointPlace Found(JointPlace place)
        {
            int m = indices[place.Member];
            joined[m].Add(Snapped(m, place.Vertex is { } vertex ? Foot(curves[m], vertex, place.Fraction) : place.Fraction));
            return new(place.Member, joined[m][^1]);
        }

        Joint[] joints = [.. assembly.Joints.Select(joint => joint with { Places = [.. joint.Places.Select(Found)] })];
        Problem[] problems = [.. assembly.Members.Select(member => member.Problem)];
        Lazy<Vec3[][]> samples = new(() => Array.ConvertAll(curves, curve => curve.Sample(Math.Max(32, 8 * (int)curve.Turning))));
        foreach (var near in assembly.Nearby)
        {
            var (m, at) = Nearest(
                curves, samples.Value, near.Point, near.Member is { } name ? [indices[name]] : [.. Enumerable.Range(0, curves.Length)]);
            problems[m] = near.AddedTo(problems[m], Snapped(m, at), curves[m].IsClosed);
        }

        var origin =
            Centring.OriginFor(curves[0], curves.Max(curve => curve.Length + (curve.At(0).Position - curves[0].At(0).Position).Norm));
        AssemblyMember Told(AssemblyMember member, int m) => member with
        {
            Problem = problems[m] with
            {
                Constraints = problems[m].Constraints with { Membership = new([.. joined[m].Distinct().Order()], origin) },
            },
        };
        return new() { Members = [.. assembly.Members.Select(Told)], Joints = [.. joints] };
    }

    /// <summary>Of members that are equally near, as at a joint, the first is taken.</summary>
    private static (int Member, double Fraction) Nearest(ReferenceCurve[] curves, Vec3[][] samples, Vec3 point, int[] members)
    {
        var (best, least) = ((0, 0.0), double.PositiveInfinity);
        foreach (int m in members)
        {
            int nearest = Enumerable.Range(0, samples[m].Length).MinBy(i => (samples[m][i] - point).NormSquared);
            int parts = samples[m].Length - 1;
            if ((samples[m][nearest] - point).Norm - curves[m].Length / parts < least)
            {
                double at = Foot(curves[m], point, (double)nearest / parts), distance = (curves[m].At(at).Position - point).Norm;
                (best, least) = distance < least - Same * curves[m].Length ? ((m, at), distance) : (best, least);
            }
        }

        return best;
    }

    /// <summary>The nearest point from a fraction on, by steps along the tangent that are halved where they overshoot.</summary>
    private static double Foot(ReferenceCurve curve, Vec3 point, double at)
    {
        double Slope(double fraction) => (point - curve.At(fraction).Position).Dot(curve.At(fraction).Tangent) / curve.Length;
        double slope = Slope(at), share = 1;
        for (int round = 0; round < 200 && Math.Abs(share * slope) > 1e-14; round++)
        {
            double next = at + share * slope;
            next = curve.IsClosed ? next - Math.Floor(next) : Math.Clamp(next, 0, 1);
            double after = Slope(next);
            (at, slope, share) = after * slope < 0 && Math.Abs(after) > 0.5 * Math.Abs(slope)
                ? (at, slope, share / 2)
                : (next, next == at ? 0 : after, share);
        }

        return at;
    }
}
