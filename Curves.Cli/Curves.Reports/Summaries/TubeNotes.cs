using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells how a curve stands to itself: where it touches or passes, and where its tube is not what was asked for.</summary>
internal static class TubeNotes
{
    /// <summary>Says where the curve passes through itself, or did on its way; null if it never has.</summary>
    public static string? SelfPassageOf(CurveState state) =>
        state.SelfCrossing() is { IsSome: true } crossing ? $"The curve passes through itself near {(Vec3)crossing}."
        : state is Equilibrium { SelfPassage: { IsSome: true } passage }
            ? $"On its way from the sketch the curve passed through itself near {(Vec3)passage}."
        : null;

    /// <summary>Says where the curve bends tighter than its radius; null if it does nowhere.</summary>
    public static string? TightBendOf(CurveState state)
    {
        if (state.Problem.Constraints.Radius is not (> 0 and var radius))
        {
            return null;
        }

        var (s, curvature) = state is Equilibrium result
            ? result.Forces.Select(cut => (cut.Arclength, cut.Curvature)).MaxBy(each => each.Curvature)
            : state.Curve.Partition.Points.Select(at => (at, Curvature: state.Curve.CurvatureAt(at))).MaxBy(each => each.Curvature);
        return curvature * radius > 1
            ? $"At s = {s:G4} the curve bends to a radius of {1 / curvature:G3}, below its own of {radius:G3}, "
                + "so its tube overlaps itself there."
            : null;
    }

    /// <summary>Says if a loop has gone round a clamp, which no strand stops; null if the link is as it was.</summary>
    public static string? SlipOf(CurveState first, CurveState last)
    {
        var held = last.Problem.Constraints;
        bool isLinked = held is { Radius: > 0, SelfContact: true }
            && held is { Start: { HoldsTangent: true, Torque: null }, End: { HoldsTangent: true, Torque: null } };
        return isLinked
            && (first.Topology().Case, last.Topology().Case) is (Topology before, Topology after)
            && Math.Abs(after.Link - before.Link) > 1
            ? $"A loop has passed round an end, which changed the link from {before.Link:G4} to {after.Link:G4}. "
                + "A wall behind that clamp would stop it."
            : null;
    }

    /// <summary>Whether it touches itself between two held ends, along which a knot or a ply can travel.</summary>
    public static bool MaySlide(Equilibrium result) => result.SelfContact.Exists(contact => !contact.Intervals.IsEmpty)
        && result.Problem.Constraints is { Start.HoldsPosition: true, End.HoldsPosition: true };

    public static void AddWarnings(Summary summary, Job job, CurveState state)
    {
        if (SelfPassageOf(state) is { } passage)
        {
            string remedy = state.Problem.Constraints.SelfContact ? "Give it a radius to keep it out of itself." : "Self-contact is off.";
            summary.Warnings.Add($"{passage} {remedy}");
        }

        if (TightBendOf(state) is { } bend)
        {
            summary.Warnings.Add(bend);
        }

        if (SlideOf(job, state) is { } moved)
        {
            summary.Warnings.Add(
                $"The shape is true only to about {moved:G2} of the length, as it went on moving on each finer mesh. A knot or a ply "
                + "may be sliding toward a lower equilibrium. Ask for a smaller tolerance to follow it.");
        }

        bool touches = state is Equilibrium result
            && (result.SelfContact.Exists(own => !own.Intervals.IsEmpty) || result.Contacts.Any(contact => !contact.Intervals.IsEmpty));
        if (touches && job.Problem.Constraints.Radius is null && state.Problem.Constraints.Radius is { } radius && Varies(state, radius))
        {
            summary.Warnings.Add(
                $"The section varies, but contact takes one radius: the largest, {radius:G4}. Set radius to choose another.");
        }
    }

    public static void AddContact(Summary summary, SelfContact contact, Equilibrium state)
    {
        bool hasGap = double.IsFinite(contact.Gap);
        summary.Json["self_contact"] = new JsonObject
        {
            ["normal_force"] = contact.NormalForce,
            ["contact"] = Stretches.ToJson(contact.Intervals),
            ["gap"] = hasGap ? contact.Gap : null,
        };
        string apart = hasGap ? $"none; its strands are at least {contact.Gap:G4} apart" : "none";
        string told = contact.Intervals.IsEmpty ? apart : $"bears {contact.NormalForce:G6}, {Stretches.InWords(contact.Intervals)}";
        summary.Lines.Add(("self-contact", told));
        if (MaySlide(state))
        {
            summary.Lines.Add(("", "a knot or a ply may slide between the ends at almost no cost; the errors do not cover its place"));
        }
    }

    /// <summary>The error of the shape, if a tube that presses on itself was refined for it in vain.</summary>
    private static double? SlideOf(Job job, CurveState state)
    {
        if (job.Sketch.Elements is not null || state is not Equilibrium { ShapeError: < 1 and var error } result)
        {
            return null;
        }

        bool presses = result.SelfContact.Exists(own => !own.PointForces.IsEmpty);
        return presses && error > job.Solve.For(job.Problem).ForceTolerance ? error : null;
    }

    private static bool Varies(CurveState state, double radius) => state.Problem.Energy is { Rod: { } rod, Segments: var segments }
        && segments.Select(part => part.Section ?? rod.Section).Append(rod.Section)
            .Any(section => state.Curve.Partition.Points.Any(s => section.Width.At(s) != 2 * radius));
}
