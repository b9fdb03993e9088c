namespace Curves.Numerics;

/// <summary>
/// The sizes that a curve itself sets. Every threshold of the solver is a pure number times these, so that none depends on the
/// origin, the units, or a load that a support takes up.
/// </summary>
internal sealed class Scales
{
    /// <summary>The force on a curve that carries nothing, in units of EI/L². It only keeps the metric definite.</summary>
    private const double Idle = 1e-12;

    /// <summary>A force below this share of the loads is near their rounding, and tells nothing.</summary>
    private const double Swamped = 1e-10;

    /// <summary>
    /// A straight strut stores nothing, and just past buckling hardly more. Its errors are taken relative to what it would store
    /// if shortened by this share of its length.
    /// </summary>
    private const double Shortening = 1e-4;

    /// <summary>
    /// A curved rod may store nothing, while no mesh has its rest shape exactly.
    /// Its errors are relative to at least this share of that shape's bending.
    /// </summary>
    private const double Unstressed = 1e-8;

    /// <summary>
    /// The loads' potential errs by the tension times the error of the length, which is held to this share of the tolerance.
    /// </summary>
    private const double LengthShare = 1e-2;

    /// <summary>On a curved surface most of the stored energy may be the surface's doing, and the rest is what a user reads.</summary>
    private const double ShareOnSurface = 0.1;

    private readonly Tolerances tolerances;

    /// <summary>The sums of the energies of some members.</summary>
    public Scales(Scales[] parts)
    {
        (tolerances, Force) = (parts[0].tolerances, []);
        foreach (var part in parts)
        {
            (Work, Elastic, Floor, Pull) = (Work + part.Work, Elastic + part.Elastic, Floor + part.Floor, Pull + part.Pull);
            (LoadWork, NoiseEnergy, Rounding) = (LoadWork + part.LoadWork, NoiseEnergy + part.NoiseEnergy, Rounding + part.Rounding);
        }
    }

    public Scales(Model model, Configuration at, Multipliers multipliers)
    {
        var curve = at.Curve;
        (tolerances, LoadWork) = (model.Tolerances, model.TotalLoad * curve.Length);
        double length = curve.Length, turning = 0, tension = 0, compression = 0, carried = 0, softest = double.PositiveInfinity;
        var own = new double[curve.Elements];
        for (int e = 0; e < own.Length; e++)
        {
            var cubic = curve.Element(e);
            Vec3 start = curve.Nodes[e].Tangent, end = curve.Nodes[curve.RightOf(e)].Tangent;
            double h = cubic.Width, stiffness = model.Stiffness[e], lambda = multipliers.Stretch[e];

            // Curvature and shear are taken across the curve, where a strain does not inflate them.
            double bending = stiffness * (end - start).NormSquared / (h * h);
            double shear = stiffness * cubic.Jerk.Cross(0.5 * (start + end)).Norm;
            double ofMoments = multipliers.Moments.Length > 0 ? OfMoments(multipliers.Moments.AsSpan(2 * e, 2), h, stiffness, length) : 0;
            own[e] = Math.Abs(lambda) + bending + shear + ofMoments;
            (turning, carried) = (turning + 0.5 * h * bending, carried + h * own[e]);
            (tension, compression) = (tension + h * Math.Abs(lambda), compression + h * Math.Max(0, -lambda));
            softest = Math.Min(softest, stiffness / (length * length));
        }

        double least = Math.Min(carried / length, softest) + Idle * softest + Swamped * model.TotalLoad, forces = 0;
        Force = new double[own.Length];
        for (int e = 0; e < own.Length; e++)
        {
            double h = curve.Partition.Width(e);
            Force[e] = own[e] + least;
            (Work, forces) = (Work + h * Force[e], forces + Force[e]);
            NoiseEnergy += 10 * at.Noise * at.Noise * (36 * model.Stiffest[e] / (h * h) + Force[e]) / h;
        }

        // The elements stretch in series, so the softest takes up the rounding of their lengths.
        NoiseEnergy += 10 * at.Noise * at.Noise * own.Length * (model.Axial?.On(curve).Min(axial => axial.Y) ?? 0) / length;
        double stored = model.Surface is null or Plane ? at.Stored : ShareOnSurface * Math.Max(at.Stored, turning);
        Floor = Shortening * Math.Min(compression, LoadWork) + Unstressed * (model.Section?.On(curve).Curled ?? 0);
        Elastic = Math.Max(stored, Floor);
        Pull = LengthShare * Math.Min(tension, LoadWork);

        // A potential may hold a large constant, which exerts no force but is rounded all the same.
        double ofLoads = Math.Max(model.TotalLoad, Vectors.Ulp * Math.Abs(at.Potential) / at.Noise);
        Rounding = NoiseEnergy
            + 10 * at.Noise * (forces + ofLoads * Math.Sqrt(own.Length))
            + 10 * Vectors.Ulp * Math.Abs(at.Stored);
    }

    /// <summary>What each element carries: its tension, its shear and EI κ².</summary>
    public double[] Force { get; }

    /// <summary>∫ Force ds, the energy of a change of shape of order one.</summary>
    public double Work { get; }

    /// <summary>What errors of the stored energy are relative to.</summary>
    public double Elastic { get; }

    /// <summary>The least value of <see cref="Elastic"/>.</summary>
    public double Floor { get; }

    /// <summary>What errors of the total energy are relative to, beyond <see cref="Elastic"/>.</summary>
    public double Pull { get; }

    /// <summary>The most work that the loads could do over the length.</summary>
    public double LoadWork { get; }

    /// <summary>The energy that rounding of the positions stores.</summary>
    public double NoiseEnergy { get; }

    /// <summary>How far rounding may move the total energy.</summary>
    public double Rounding { get; }

    /// <summary>A change of energy that is far below the tolerance.</summary>
    public double Negligible => tolerances.LastStep * Elastic + NoiseEnergy;

    /// <summary>
    /// A change of the total energy that the mesh's error could explain. The length errs as the square of the curve's slopes.
    /// </summary>
    public double Indifferent(double slope = 1) => tolerances.Drift * (Elastic + slope * slope * Pull) + NoiseEnergy;

    /// <summary>
    /// A moment M couples a turn with its rate, and so acts as a compression M²/EI would. Between what a stiff axis carries and the
    /// rod's own buckling load that says too much, so it counts for no more than M over the element's width.
    /// </summary>
    private static double OfMoments(ReadOnlySpan<Vec3> moments, double width, double stiffness, double length)
    {
        double moment = 0.5 * (moments[0].Norm + moments[1].Norm);
        return moment * Math.Min(moment / stiffness + 1 / length, 1 / width);
    }
}
