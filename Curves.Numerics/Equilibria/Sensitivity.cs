namespace Curves.Numerics;

/// <summary>Warns where the last digits of the input decide an answer, which no mesh can mend.</summary>
internal static class Sensitivity
{
    /// <summary>The share of its load within which a strut's buckling hides below the tolerance and the rounding.</summary>
    private const double Critical = 3e-5;

    /// <summary>Below this share of what the curve carries, the rounding of its loads cannot show even at a bifurcation.</summary>
    private const double Harmless = 1e-12;

    public static List<string> Warnings(Goal goal, Level level)
    {
        List<string> warnings = [];
        if (IsAtBuckling(level.Structure))
        {
            warnings.Add(FormattableString.Invariant(
                $"The load is within {Critical:G1} of a buckling load, so it is uncertain whether the curve stays straight."));
        }

        if (OpenForces(level.Structure) is > 0 and var open)
        {
            warnings.Add($"Straight members that cannot stretch hold each other in {open} more ways than are needed, so the model leaves "
                + "some forces along them open. Those given are one choice that balances. Let them stretch to determine the forces.");
        }

        if (OfRounding(goal, level) is var error && error > goal.Tolerances.Energy)
        {
            warnings.Add(FormattableString.Invariant($"The elastic energy is uncertain by about {error:G1} of itself. ")
                + "The curve is so sensitive that the rounding of its loads and coordinates shows. "
                + "Leave out a load that a surface bears anyway, or move the problem to the origin.");
        }

        return warnings;
    }

    public static IEnumerable<string> OfModes(Goal goal, ImmutableArray<Mode> modes)
    {
        if (modes.Length < goal.Modes)
        {
            yield return $"Only {modes.Length} of the {goal.Modes} modes were found: a part without mass has no vibration of its own. "
                + "Give the curve a mass per length, and hold it where it has none.";
        }

        if (modes.Select(mode => mode.ErrorEstimate).Append(0).Max() is var error && error > goal.Tolerances.Force)
        {
            yield return FormattableString.Invariant($"Some frequencies are true only to about {error:G2}.");
        }
    }

    /// <summary>The states of self-stress. Each has a pivot that is its compliance alone, and changes its sign with that.</summary>
    private static int OpenForces(Structure structure)
    {
        const double Shift = 10, Hardening = 100;
        if (structure.Joints.Ties.Length == 0 || structure.Members.All(member => member.Curve.Stretches))
        {
            return 0;
        }

        using var linearisation = new Linearisation(structure);
        using Factor? usual = linearisation.Factorise(Shift, [], Hardening), reversed = linearisation.Factorise(Shift, [], -Hardening);
        return usual?.Negative - reversed?.Negative ?? 0;
    }

    /// <summary>Whether a curve that is all but unbent gains an unstable mode under a trifle more load.</summary>
    private static bool IsAtBuckling(Structure structure)
    {
        bool isUnbent = structure.Stored < 1e-2 * structure.Scales.Floor;
        return isUnbent && Modes(1 + Critical) > Modes(1 - Critical);

        int? Modes(double factor)
        {
            var loaded = structure.Select(member =>
                member.With(member.Multipliers with { Stretch = Vectors.Scaled(factor, member.Multipliers.Stretch) }));
            using var linearisation = new Linearisation(loaded);
            return new Spectrum(linearisation).CountBelow(Tolerances.Neutral);
        }
    }

    /// <summary>A stray force δf changes the stored energy by δf·w, where w is the response to that energy's own gradient.</summary>
    private static double OfRounding(Goal goal, Level level)
    {
        var structure = level.Structure;
        double length = structure.Members.Sum(member => member.Curve.Length), carried = structure.Scales.Work / length;
        double ofPlace = Vectors.Ulp * carried * goal.Starts.Max(start => start.Origin.Norm) / length;
        if (structure.TotalLoad == 0 || Vectors.Ulp * structure.TotalLoad + ofPlace < Harmless * carried)
        {
            return 0;
        }

        using var linearisation = new Linearisation(structure);
        using var factor = new Spectrum(linearisation).Shifted(Tolerances.Neutral);
        if (factor is not { Negative: 0 })
        {
            return 0;
        }

        double[] response = [.. linearisation.StoredSlope];
        factor.Solve(response);
        return level.Relative(structure.Members.Select((member, m) => LargestWork(member, linearisation.Unknowns[m].Space)).Sum());

        // Each coordinate of a load is rounded on its own, so one along an axis pushes along no other.
        double LargestWork(Member member, NullSpace space)
        {
            Vec3[] loads = [.. member.Problem.Energy.Loads.Select(load => Vectors.Ulp * Magnitudes(load.Total(member.Curve.Length).Net))];
            double Work(Vec3 move) => loads.Sum(stray => stray.Dot(Magnitudes(move))) + ofPlace * move.Norm;
            return Enumerable.Range(0, space.Nodes).Max(j => Work(space.Lift(j, response).Position));
        }
    }

    private static Vec3 Magnitudes(Vec3 vector) => new(Math.Abs(vector.X), Math.Abs(vector.Y), Math.Abs(vector.Z));
}
