namespace Curves.Numerics;

/// <summary>The natural frequencies about an equilibrium. Contacts that press stay closed, and slide freely.</summary>
/// <remarks>The equilibrium's own mesh may be blind to them, so it is halved until two meshes agree.</remarks>
internal static class Vibration
{
    private const int MostHalvings = 6;

    /// <summary>Halving divides the error of a smooth mode by 16, and beside a kink by less.</summary>
    private const double Left = 1.0 / 7;

    /// <summary>A rigid motion is no mode if its ω² is below this share of the structure's own scale.</summary>
    private const double Idle = 1e-4;

    /// <summary>The modes of each member.</summary>
    public static ImmutableArray<Mode>[] Of(Structure structure, Goal goal)
    {
        var (first, scale) = (On(structure, goal.Modes), ScaleOf(structure));
        var (modes, errors) = (first, Array.ConvertAll(first, _ => 1.0));
        double Apart(Vibrating[] rough, Vibrating[] fine, int i) =>
            i < Math.Min(rough.Length, fine.Length)
                ? 0.5 * Math.Abs(rough[i].Square - fine[i].Square) / (Math.Abs(fine[i].Square) + Idle * scale)
                : 1;
        for (int halvings = 0; halvings < MostHalvings && errors.Append(0).Max() > goal.Tolerances.Energy; halvings++)
        {
            if (Halved(structure) is not { } finer || On(finer, goal.Modes) is not [_, ..] better)
            {
                break;
            }

            double[] left = [.. better.Select((_, i) => Left * Apart(modes, better, i))];
            bool IsNoise(int i) => Math.Abs(better[i].Square - modes[i].Square) <= Rounding(finer) * scale;
            int[] unmet = [.. Enumerable.Range(0, left.Length).Where(i => left[i] > goal.Tolerances.Energy)];
            bool hasGrown = halvings > 0 && left.Max() > errors.Max();
            if (better.Length == modes.Length && unmet.Length > 0 && (hasGrown || unmet.All(IsNoise)))
            {
                // The finer meshes are the worse ones, and these have about a sixteenth of their rounding.
                errors = halvings > 0 ? errors : left;
                break;
            }

            (structure, modes, errors) = (finer, better, left);
        }

        if (goal.Elements is not null)
        {
            (modes, errors) = (first, [.. first.Select((_, i) => Apart(first, modes, i) + errors.ElementAtOrDefault(i))]);
        }

        Mode ModeOf(int i, int member) =>
            new(Math.CopySign(Math.Sqrt(Math.Abs(modes[i].Square)), modes[i].Square), errors[i], modes[i].Shapes[member]);
        return [.. structure.Members.Select((_, m) => modes.Select((_, i) => ModeOf(i, m)).ToImmutableArray())];
    }

    /// <summary>The same equilibrium with every element halved; null if that cannot be had.</summary>
    private static Structure? Halved(Structure structure) =>
        Remeshing.Halved(structure) is { } finer ? NewtonMethod.ToStationary(new(finer) { StepLength = 0 })?[^1].Structure : null;

    /// <summary>What rounding may add to an ω², in units of the scale. It grows like the fourth power of the elements.</summary>
    private static double Rounding(Structure structure) => 12 * Vectors.Ulp * structure.Members.Max(member =>
        Enumerable.Range(0, member.Curve.Elements).Sum(e => Math.Pow(member.Curve.Length / member.Curve.Partition.Width(e), 3)));

    /// <summary>The ω² of the longest wave: what its bending and its forces give, over its mass.</summary>
    private static double ScaleOf(Structure structure)
    {
        double length = structure.Members.Max(member => member.Curve.Length);
        double stiffness = structure.Members.Sum(member => member.Model.Stiffness.Min() / member.Curve.Length) + structure.Scales.Work;
        return stiffness / (length * length * structure.Members.Sum(member => MassForm.Total(member.Problem.Energy, member.Curve)));
    }

    private static Vibrating[] On(Structure structure, int count)
    {
        const int RigidMotions = 6;
        using var stability = new Stability(structure, 0, isSymmetrised: true, isUnbiased: true, isGauged: false);
        var linearisation = stability.Linearisation;
        using var mass = MassMatrix.Of(linearisation);
        HoldSpins(linearisation);
        double scale = ScaleOf(structure);
        var (factor, shift) = stability.PositiveFactor(scale, mass);
        using (factor)
        {
            for (int rigid = 0; factor is not null; rigid = Math.Max(RigidMotions, 2 * rigid))
            {
                var pairs = Subspace.Lowest(factor, shift, mass, count + rigid, precision: 1e-10);
                var modes = pairs.Select(pair => new Vibrating(pair.Value, ModeShapes.Of(linearisation, pair.Vector))).Where(IsMode)
                    .ToArray();
                if (modes.Length >= count || pairs.Length < count + rigid)
                {
                    return [.. modes.Take(count)];
                }
            }
        }

        return [];

        bool IsMode(Vibrating mode) =>
            Math.Abs(mode.Square) > Idle * scale
                || structure.Members.Where((member, m) => !ModeShapes.IsRigid(member.Curve, mode.Shapes[m])).Any();
    }

    /// <summary>A straight rod that is free to spin has neither stiffness nor mass in that, so a trace of a spring holds it.</summary>
    private static void HoldSpins(Linearisation linearisation)
    {
        const double Trace = 1e-9;
        foreach (var (m, member) in linearisation.Structure.Members.Index().Where(each => each.Item.Model.HasAngles))
        {
            var (unknowns, curve) = (linearisation.Unknowns[m], member.Curve);
            for (int e = 0; e < curve.Elements; e++)
            {
                double spring = Trace * member.Model.Stiffness[e] * curve.Partition.Width(e) / (curve.Length * curve.Length);
                unknowns.WeighAngles(e, spring, new(unknowns.Space, linearisation.Hessian));
            }
        }
    }

    private sealed record Vibrating(double Square, HermiteCurve[] Shapes);
}
