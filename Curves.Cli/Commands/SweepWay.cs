using LanguageExt;

namespace Curves.Cli;

/// <summary>A point of a sweep, with its leg, from 1, and the values of all parameters that the sweep varies.</summary>
internal sealed record Visit(SweepPoint Point, int Leg, (string Name, double Value)[] Parameters);

/// <summary>Turns a plan into the library's lazy sequences.</summary>
internal sealed class SweepWay(ProblemSource file, SweepPlan plan, bool isAssembly)
{
    /// <summary>The points of a share of the values.</summary>
    public IEnumerable<Visit> Visits(Shard shard, bool isIndependent)
    {
        if (plan.Legs.Length > 1)
        {
            return InLegs();
        }

        // Starting one value early lets a shard see an event between itself and the shard before.
        var (name, (first, end)) = (plan.First.Name, shard.Of(plan.Count));
        int lead = isIndependent || first == 0 || first == end ? 0 : 1;
        double[] values = plan.First.Values[(first - lead)..end];
        var points = isAssembly ? OfAssembly(values, isIndependent) : OfCurve(values, isIndependent);
        return points.Skip(lead).Select(point => new Visit(point, 1, [(name, point.Value)]));
    }

    private static (string Name, double Value)[] With((string Name, double Value)[] parameters, string name, double value) =>
        Array.ConvertAll(parameters, each => each.Name == name ? (name, value) : each);

    private static SweepCase CurveOf(Job job) => new(job.Problem, job.Sketch) { Options = job.Solve };

    private static AssemblyCase AssemblyOf(Job job) => new(job.Assembly!) { Options = job.Solve };

    private IEnumerable<SweepPoint> OfCurve(double[] values, bool isIndependent)
    {
        Fin<SweepCase> At(double value) => JobAt((plan.First.Name, value)).Map(CurveOf);
        return plan.IsTraced ? Sweep.Trace(values, At, plan.Branch) : isIndependent ? Sweep.Independent(values, At) : Sweep.Follow(
            values, At);
    }

    private IEnumerable<SweepPoint> OfAssembly(double[] values, bool isIndependent)
    {
        Fin<AssemblyCase> At(double value) => JobAt((plan.First.Name, value)).Map(AssemblyOf);
        var points = plan.IsTraced ? Assemblies.Trace(values, At, plan.Branch)
            : isIndependent ? Assemblies.Independent(values, At)
            : Assemblies.Follow(values, At);
        return points.Select(point => point.Lead);
    }

    private IEnumerable<Visit> InLegs()
    {
        var (job, mistakes) = file.TryRead((plan.First.Name, plan.First.From));
        var known = job?.Parameters ?? throw new Refusal(DiskFiles.Lines(mistakes));
        (string Name, double Value)[] now = [.. plan.Names.Select(name => (name, known.GetValueOrDefault(name)))];
        List<SweepLeg<Job>> legs = [];
        List<(int Leg, (string, double)[] Parameters)?> places = [];
        foreach (var (i, leg) in plan.Legs.Index())
        {
            // A leg that does not begin where its parameter stands goes there first, without a row.
            var before = now;
            double stands = Array.Find(before, each => each.Name == leg.Name).Value;
            bool leads = i > 0 && stands != leg.From;
            legs.Add(new(leads ? [stands, .. leg.Values] : [.. leg.Values], value => JobAt(With(before, leg.Name, value))));
            places.AddRange(leads ? [null] : []);
            places.AddRange(
                leg.Values.Skip(i > 0 ? 1 : 0).Select(value => ((int, (string, double)[])?)(i + 1, With(before, leg.Name, value))));
            now = With(before, leg.Name, leg.To);
        }

        ImmutableArray<LocatedEvent> earlier = [];
        var points = isAssembly
            ? Assemblies.InLegs(legs.Select(leg => new SweepLeg<AssemblyCase>(leg.Values, value => leg.CaseAt(value).Map(AssemblyOf))))
            .Select(point => point.Lead)
            : Sweep.InLegs(legs.Select(leg => new SweepLeg<SweepCase>(leg.Values, value => leg.CaseAt(value).Map(CurveOf))));
        foreach (var (index, point) in points.Index())
        {
            earlier = [.. earlier, .. point.Events];
            if (places[index] is var (leg, parameters))
            {
                yield return new(point with { Events = earlier }, leg, parameters);
                earlier = [];
            }
        }
    }

    private Fin<Job> JobAt(params (string Name, double Value)[] parameters) =>
        file.TryRead(parameters) is var (read, mistakes) && read is not null
            ? read
            : new CurveError(ErrorKind.BadInput, string.Join(' ', mistakes), "") { Setting = "" };
}
