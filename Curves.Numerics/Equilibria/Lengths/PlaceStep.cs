namespace Curves.Numerics;

/// <summary>A safeguarded Newton step of the places, with what it tells of their error.</summary>
internal sealed class PlaceStep
{
    /// <summary>The most that a step takes of a bay's slack, and the most that it moves a place, in units of the length.</summary>
    private const double MostTaken = 0.9, Longest = 0.2;

    /// <summary>The least step from a saddle, in units of the slack.</summary>
    private const double Kick = 0.25;

    private const int MostHalvings = 12;

    private readonly Member member;
    private readonly Reduced reduced;
    private readonly double[] steps;

    public PlaceStep(Member member, Reduced reduced)
    {
        (this.member, this.reduced) = (member, reduced);
        steps = [.. reduced.Modes.Select(StepAlong)];
        NegativeModes = reduced.Modes.Count(IsUnstable);
        Remaining = reduced.Effect(steps);
        FromMesh = reduced.Effect([.. reduced.Modes.Select(StepError)]);

        double StepError(PlaceMode mode) =>
            reduced.IsCurved(member, mode) ? Vectors.Dot(member.SlopeErrors, mode.Move) / mode.Curvature : 0;
    }

    public int NegativeModes { get; }

    /// <summary>The errors that the step would remove.</summary>
    public Errors Remaining { get; }

    /// <summary>The errors that come of the mesh's moving the stationary point.</summary>
    public Errors FromMesh { get; }

    /// <summary>In units of the slack.</summary>
    public double Size => steps.Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>Whether the slopes are so slight that their errors could explain them.</summary>
    public bool IsBlurred => reduced.Modes.All(mode => Math.Abs(Slope(member, mode)) <= Reduced.Blur(member, mode.Move));

    /// <summary>The member that the step leads to, halved until it gains; null if it never does.</summary>
    public Member? Taken()
    {
        double[] move = reduced.Modes.Index().Aggregate(
            new double[member.Places.Length], (sum, each) => Forms.Plus(sum, steps[each.Index], each.Item.Move));
        double share = Math.Min(1, Longest * member.Length / Vectors.LargestMagnitude(move));
        foreach (var (bay, slack) in member.Layout.Bays.Zip(member.Slacks))
        {
            double taken = -Vectors.Dot(bay.Row, move);
            share = taken > 0 ? Math.Min(share, MostTaken * slack.Room / taken) : share;
        }

        for (int halving = 0; halving <= MostHalvings && Size > 0; halving++, share /= 2)
        {
            if (member.Moved(Vectors.Scaled(share, move)) is { } moved && Gains(moved))
            {
                return moved;
            }
        }

        return null;
    }

    private static double Slope(Member at, PlaceMode mode) => Vectors.Dot(at.Slopes, mode.Move);

    private bool IsUnstable(PlaceMode mode) => mode.Curvature < 0 && reduced.IsCurved(member, mode);

    /// <summary>Without the wish for stability, a maximum within reach is sought like a minimum.</summary>
    private bool Climbs(PlaceMode mode) =>
        !member.Options.Stable && IsUnstable(mode) && Math.Abs(Slope(member, mode)) < -Kick * mode.Curvature;

    private double StepAlong(PlaceMode mode)
    {
        double slope = Slope(member, mode), downhill = slope > 0 ? -1 : 1, newton = Math.Min(1, Math.Abs(slope / mode.Curvature));
        if (!reduced.IsCurved(member, mode) && Math.Abs(slope) <= Reduced.Blur(member, mode.Move))
        {
            return 0;
        }

        return Climbs(mode) ? -downhill * newton : downhill * (IsUnstable(mode) ? Math.Max(Kick, newton) : newton);
    }

    /// <summary>Where the energy is too blurred to tell, or is to rise, the slopes must fall.</summary>
    private bool Gains(Member next)
    {
        double fall = member.Energy - next.Energy, blur = member.Blur + next.Blur;
        double Steepness(Member at) => reduced.Modes.Sum(mode => Math.Abs(Slope(at, mode)));
        double Descent(Member at) => -reduced.Modes.Select((mode, m) => steps[m] * Slope(at, mode)).Sum();
        return Array.Exists(reduced.Modes, Climbs) ? Steepness(next) < Steepness(member)
            : fall > blur || (fall >= -blur && Descent(member) + Descent(next) > 0);
    }
}
