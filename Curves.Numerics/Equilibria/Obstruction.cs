namespace Curves.Numerics;

/// <summary>Tells from the last iterate of a search what kept it from an equilibrium.</summary>
internal static class Obstruction
{
    /// <summary>A constraint that is missed by this many times its rounding is no mere trace of the last step.</summary>
    private const double Missed = 1e5;

    private const string Resketch = "sketch the curve closer to the shape that you expect";

    public static (FormattableString Cause, FormattableString Remedy) Of(Iterate last)
    {
        var members = last.Structure.Members;
        if (last.Progress == Progress.Barred)
        {
            string body = members.Any(each => each.Problem.Constraints.SelfRadius > 0) ? "an obstacle or itself" : "an obstacle";
            return ($"every step would take the curve through {body}", $"Make thin parts thicker, or {Resketch}.");
        }

        if (!last.IsOver)
        {
            FormattableString moving = $"the curve was still moving, by {last.StepLength:G2} rad or lengths a step";
            return ($"{moving}", $"Hold it where it is free to slide, or {Resketch}.");
        }

        var member = members.FirstOrDefault(each => !each.At.IsFeasible, members[0]);
        var (at, curve) = (member.At, member.Curve);
        var deepest = at.Pairs.DefaultIfEmpty().MinBy(pair => pair.Value);
        if (-deepest.Value > Missed * at.Slack)
        {
            string body = deepest.Foot is null ? $"obstacle {member.Model.Surroundings.Owners[deepest.Body] + 1}" : "its own tube";
            double place = deepest.Site.Arclength(curve);
            return ($"at s = {place:G4} the curve stays {-deepest.Value:G2} within {body}", $"Give it more room there.");
        }

        int strained = Enumerable.Range(0, curve.Elements).MaxBy(e => Math.Abs(at.Strains[e]));
        if (Math.Abs(at.Strains[strained]) > Missed * Tolerances.Feasible)
        {
            double place = new Site(strained, 0.5).Arclength(curve);
            return ($"at s = {place:G4} the curve keeps a strain of {at.Strains[strained]:G2}", $"Give it more slack, or lighter loads.");
        }

        int loaded = Enumerable.Range(0, curve.Elements).MaxBy(e => member.Scales.Force[e] / member.Model.Stiffness[e]);
        double layer = Math.Sqrt(member.Model.Stiffness[loaded] / member.Scales.Force[loaded]);
        return (
            $"no step lowers the energy; the curve bends within {layer:G2} at s = {new Site(loaded, 0.5).Arclength(curve):G4}",
            $"Smooth any crease of a surface there, lighten the loads, or {Resketch}.");
    }
}
