namespace Curves.Numerics;

/// <summary>
/// The estimated errors of what users read: the elastic energy and the forces, relative, and the shape, in units of the length.
/// </summary>
internal readonly record struct Errors(double Energy, double Shape, double Force)
{
    /// <summary>The relative error that the summing of the energy leaves in any case.</summary>
    private const double Least = 1e-13;

    /// <summary>
    /// Halving every element divides the error of a smooth solution by 16. Beside a kink it divides the energy's by 8 and a force's by 4,
    /// which leaves these shares of the difference.
    /// </summary>
    private const double EnergyLeft = 1.0 / 7, ForceLeft = 1.0 / 3;

    /// <summary>
    /// A force is judged against its own size, but no less than this share of what the curve carries, there or on average.
    /// </summary>
    private const double Slight = 1e-2;

    public static Errors Unknown { get; } = new(1, 1, 1);

    /// <summary>The larger of the errors that converge like the energy's root, and may not converge at all.</summary>
    public double Secondary => Math.Max(Shape, Force);

    /// <summary>The errors of a level whose elements are at most half as long as those of the one before.</summary>
    public static Errors AfterHalving(Level coarser, Level level)
    {
        // Nodes that were moved to the kinks gain more than halving does, as the indicators show.
        var apart = Between(coarser, level);
        double left = Math.Clamp(2 * level.IndicatedEnergy / coarser.IndicatedEnergy, 0.5 * EnergyLeft, EnergyLeft);
        return new(
            Math.Max((double.IsNaN(left) ? EnergyLeft : left) * apart.Energy, level.Indicated) + Least,
            EnergyLeft * apart.Shape + level.Structure.Members.Select((member, m) => level.Indicators[m].Miss / member.Curve.Length).Max(),
            ForceLeft * apart.Force);
    }

    /// <summary>The errors of a level, given a better one with its own.</summary>
    public static Errors Against(Level level, Level better, Errors own)
    {
        var apart = Between(level, better);
        return new(Math.Max(apart.Energy, level.Indicated) + own.Energy, apart.Shape + own.Shape, apart.Force + own.Force);
    }

    /// <summary>How far two levels are apart.</summary>
    public static Errors Between(Level level, Level better)
    {
        var (a, b) = (level.Structure, better.Structure);
        double stored = better.Relative(Math.Abs(a.Stored - b.Stored) - level.Noise);
        double total = Math.Abs(a.Energy - b.Energy) - a.Scales.Rounding - b.Scales.Rounding;
        double ofTotal = total > 0 ? total / (better.Scale + b.Scales.Pull + total) : 0;
        var indices = Enumerable.Range(0, a.Members.Length);
        return new(Math.Max(stored, ofTotal), indices.Max(ShapeOf), indices.Max(m => Forces(level, better, m)));

        double ShapeOf(int m)
        {
            var (rough, fine) = (a.Members[m].Curve, b.Members[m].Curve);
            return ShapeDistance.Across(rough, fine, isHeld: !better.Results[m].Result.Reactions.IsEmpty)
                + Math.Abs(rough.Length / fine.Length - 1);
        }
    }

    /// <summary>Sizes are compared, which a symmetry that the curve drifts along leaves alone.</summary>
    private static double Forces(Level level, Level better, int index)
    {
        var (member, first, second) = (better.Structure.Members[index], level.Results[index].Result, better.Results[index].Result);
        var (curve, scales) = (member.Curve, member.Scales);
        double worst = 0, length = curve.Length, usual = Math.Max(scales.Work / length, second.Carried.Force);
        foreach (var (rough, fine) in first.JointActions.Zip(second.JointActions, (rough, fine) => (rough, fine)))
        {
            Compare(rough.Force.Norm, fine.Force.Norm, Slight * usual, 0);
        }

        Compare(first.Pushes.Sum(push => push.Force.Force.Norm), second.Pushes.Sum(push => push.Force.Force.Norm), Slight * usual, 0);
        for (int i = 0; i < second.Reactions.Length; i++)
        {
            var (rough, fine) = (first.Reactions[i], second.Reactions[i]);
            int element = Site.At(curve, fine.Fraction * length).Element;
            double stiffness = member.Model.Stiffness[element];
            double noise = Math.Sqrt(2 * stiffness * (level.Noise + better.Noise) / length);
            Compare(rough.Force.Norm, fine.Force.Norm, Slight * Math.Max(scales.Force[element], usual), noise / length);
            Compare(rough.Moment.Norm, fine.Moment.Norm, Slight * Math.Sqrt(2 * stiffness * better.Scale / length), noise);
        }

        for (int i = 0; i < second.Contacts.Length; i++)
        {
            var (rough, fine) = (first.Contacts[i], second.Contacts[i]);
            double least = Slight * Math.Max(fine.NormalForce, scales.Work / length);
            Compare(rough.Force.Norm, fine.Force.Norm, least, 0);
            Compare(rough.NormalForce, fine.NormalForce, least, 0);
        }

        if ((first.SelfContact.Case, second.SelfContact.Case) is (SelfContact before, SelfContact after))
        {
            Compare(before.NormalForce, after.NormalForce, Slight * scales.Work / length, 0);
        }

        return worst;

        void Compare(double rough, double fine, double least, double noise)
        {
            double apart = Math.Abs(rough - fine) - noise;
            worst = apart > 0 ? Math.Max(worst, apart / Math.Max(Math.Max(rough, fine), least)) : worst;
        }
    }
}
