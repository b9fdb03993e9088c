namespace Curves.Numerics;

/// <summary>A structure at a value of the parameter, with the problem there.</summary>
internal sealed class BranchPoint(double value, Goal goal, Structure structure)
{
    /// <summary>The places of each member at which shapes are compared.</summary>
    private const int Samples = 48;

    public double Value => value;

    public Goal Goal => goal;

    public Structure Structure => structure;

    public Level Level { get => field ??= Level.Of(structure); private init; }

    /// <summary>The unstable modes of a point that has been <see cref="Examined"/>.</summary>
    public int? Unstable { get; private init; }

    /// <summary>The shape as a vector that does not depend on the mesh.</summary>
    public double[] Coordinates => field ??= CoordinatesOf(Array.ConvertAll(structure.Members, member => member.Curve));

    /// <summary>The total energy, with the potential that moments have in a plane.</summary>
    public double Energy => structure.Energy + structure.Members.Sum(member =>
        member.Model.Loads.Sum(load => load.Book(default, member.Curve, 0).Loads));

    /// <summary>The shift that keeps symmetries still. Without any it is far smaller, or it would damp a soft branch.</summary>
    public double StillShift => Math.Max(Tolerances.LeastShift, (HasNeutralModes ? 1 : 1e-3) * Convergence.FlatShift(structure));

    /// <summary>Whether a tube presses on itself. Its knot or ply may then slide far at almost no cost.</summary>
    public bool MaySlide =>
        structure.Members.Any(
            member => member.At.Pairs.Where((pair, i) => pair.Foot is not null && member.Multipliers.Contact[i] > 0).Any());

    /// <summary>Positions in units of the length, tangents, directors and strains. Its norm is their root mean square.</summary>
    public double[] CoordinatesOf(HermiteCurve[] curves)
    {
        List<double> all = new(10 * Samples * curves.Length);
        double weight = 1 / Math.Sqrt(Samples * curves.Length);
        foreach (var (m, curve) in curves.Index())
        {
            var start = goal.Starts[m];
            for (int i = 0; i < Samples; i++)
            {
                // The golden ratio keeps the samples off any period of the curve.
                double s = (i + (i * 0.6180339887498949 % 1)) / (Samples - 0.95) * curve.Length;
                var (position, tangent) = curve.NodeAt(s);
                var director = structure.Members[m].Model.HasAngles ? (Vec3)curve.DirectorAt(s) : default;
                foreach (var (x, y, z) in (ReadOnlySpan<Vec3>)[(position + (start.Origin - Datum(m))) / Length, tangent, director])
                {
                    all.AddRange(weight * x, weight * y, weight * z);
                }

                all.Add(weight * curve.StrainAt(s));
            }
        }

        return [.. all];
    }

    /// <summary>The same point on other meshes, or under other forces.</summary>
    public BranchPoint With(Structure other) => Next(value, goal, other);

    /// <summary>Another point of the same branch, whose coordinates can be compared with this one's.</summary>
    public BranchPoint Next(double otherValue, Goal otherGoal, Structure other) =>
        new(otherValue, otherGoal, other) { First = First ?? goal, HasNeutralModes = HasNeutralModes };

    /// <summary>The same equilibrium with its inertia known.</summary>
    public BranchPoint Examined()
    {
        if (Unstable is not null)
        {
            return this;
        }

        using var stability = new Stability(structure, Level.IndicatedEnergy, isSymmetrised: true);
        int doubtful = stability.Spectrum.CountBelow(-Tolerances.Neutral - stability.Blur) ?? 1;
        int unstable = doubtful > 0 ? stability.CountBelow(Tolerances.Neutral) : 0;
        return new(value, goal, structure) { First = First, Level = Level, Unstable = unstable, HasNeutralModes = doubtful > unstable };
    }

    /// <summary>As at the last point that was examined.</summary>
    private bool HasNeutralModes { get; init; }

    /// <summary>The goal at the branch's first point, which gives the coordinates their origin and their unit.</summary>
    private Goal? First { get; init; }

    private double Length => field > 0 ? field : field = (First ?? goal).Starts.Max(start => start.Length);

    private Vec3 Datum(int member) => (First ?? goal).Starts[member].Origin;
}
