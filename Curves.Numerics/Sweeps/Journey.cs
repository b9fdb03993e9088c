namespace Curves.Numerics;

/// <summary>What a branch has been through since its last point was given out.</summary>
internal sealed class Journey(int members)
{
    private readonly List<LocatedEvent> events = [];
    private readonly List<Passed> way = [];

    /// <summary>Where each member first passed through itself.</summary>
    public Vec3?[] Passages { get; } = new Vec3?[members];

    public void Add(LocatedEvent met) => events.Add(met);

    public void Add(BranchPoint from, BranchPoint to, int modes)
    {
        way.Add(Waypoint.PassedAt(to, modes));
        foreach (var (m, member) in to.Structure.Members.Index())
        {
            Passages[m] ??= member.Model.Surroundings.PassageOn(from.Structure.Members[m].Curve, member.Curve);
        }
    }

    public Waypoint To(Waypoint point) => point with { Events = [.. events], Way = [.. way] };
}
