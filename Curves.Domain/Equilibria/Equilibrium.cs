using LanguageExt;

namespace Curves.Domain;

/// <summary>A curve at rest, with its error, its stability and the forces on it.</summary>
public sealed record Equilibrium : CurveState
{
    internal Equilibrium(Problem problem, HermiteCurve curve)
        : base(problem, curve)
    {
    }

    /// <summary>How many Newton iterations led here, over all meshes.</summary>
    public int Steps { get; internal init; }

    /// <summary>The number of independent directions in which the energy falls, symmetries not counted. Zero means stable.</summary>
    public int NegativeModes { get; internal init; }

    /// <summary>
    /// Whether all loads have a potential. If not, <see cref="NegativeModes"/> are those of the stiffness's symmetric part. With none
    /// the curve cannot buckle, but it may flutter; with some it may still be stable.
    /// </summary>
    public bool IsConservative { get; internal init; } = true;

    /// <summary>The lowest natural vibrations that <see cref="SolveOptions.Modes"/> asked for, without rigid motions.</summary>
    public ImmutableArray<Mode> Modes { get; internal init; } = [];

    /// <summary>
    /// The displacements along the first few unstable modes, like a <see cref="Mode.Shape"/>. They are found when asked for.
    /// </summary>
    public ImmutableArray<HermiteCurve> UnstableShapes => Unstable?.Value ?? [];

    internal Lazy<ImmutableArray<HermiteCurve>>? Unstable { get; init; }

    /// <summary>An estimate of the elastic energy's relative error against the continuous problem.</summary>
    public double ErrorEstimate { get; internal init; }

    /// <summary>An estimate of the largest distance from the true curve, in units of the length.</summary>
    public double ShapeError { get; internal init; }

    /// <summary>An estimate of the largest relative error of a reaction's force or moment, or of the force on an obstacle.</summary>
    public double ForceError { get; internal init; }

    /// <summary>
    /// The largest relative misfit of a force or a moment that the audit found, beyond what the mesh explains.
    /// <see cref="ForceError"/> is never below it.
    /// </summary>
    public double Balance { get; internal init; }

    /// <summary>The farthest that a material point has come from the sketch.</summary>
    public double MaxDisplacement { get; internal init; }

    /// <summary>What is right but may surprise, in whole sentences: that the curve has fallen over, or has gone far.</summary>
    public ImmutableArray<string> Notes { get; internal init; } = [];

    /// <summary>A point where the curve passed through or touched itself on its way from the sketch, if it did.</summary>
    public Option<Vec3> SelfPassage { get; internal init; }

    /// <summary>What each held end and pin exerts on the curve, in order of arclength.</summary>
    public ImmutableArray<Reaction> Reactions { get; internal init; } = [];

    /// <summary>
    /// The force along the curve itself, without its tendons, at each of <see cref="HermiteCurve.Nodes"/>; negative in compression.
    /// </summary>
    public ImmutableArray<double> Tension { get; internal init; } = [];

    /// <summary>The force, the moment and the strains at each of <see cref="HermiteCurve.Nodes"/>.</summary>
    public ImmutableArray<SectionForces> Forces { get; internal init; } = [];

    /// <summary>The least radius of curvature; infinite for a straight curve.</summary>
    public double MinBendRadius { get; internal init; }

    /// <summary>The largest normal stress from bending and tension; none unless the section has a shape.</summary>
    public Option<double> MaxStress { get; internal init; }

    /// <summary>The largest shear stress from torsion; none unless the section has a shape.</summary>
    public Option<double> MaxShearStress { get; internal init; }

    /// <summary>The largest von Mises stress from bending, tension and torsion; none unless the section has a shape.</summary>
    public Option<double> MaxEquivalentStress { get; internal init; }

    /// <summary>The contact with each obstacle, in the problem's order.</summary>
    public ImmutableArray<Contact> Contacts { get; internal init; } = [];

    /// <summary>The contact of a tube with itself; none unless the curve has a radius and self-contact.</summary>
    public Option<SelfContact> SelfContact { get; internal init; }

    /// <summary>What the joints of its assembly exert on it.</summary>
    internal ImmutableArray<JointAction> JointActions { get; init; } = [];

    /// <summary>What other members do by contact.</summary>
    internal ImmutableArray<Push> Pushes { get; init; } = [];

    /// <summary>The largest force and moment in its assembly, beside which those of an idle member are noise.</summary>
    internal (double Force, double Moment) Carried { get; init; }

    /// <summary>Whether both are the same result.</summary>
    public bool Equals(Equilibrium? other) =>
        other is not null && base.Equals(other)
        && (Steps, NegativeModes, ErrorEstimate) == (other.Steps, other.NegativeModes, other.ErrorEstimate)
        && (ShapeError, ForceError, SelfPassage, SelfContact) == (other.ShapeError, other.ForceError, other.SelfPassage, other.SelfContact)
        && Reactions.SequenceEqual(other.Reactions) && Tension.SequenceEqual(other.Tension) && Contacts.SequenceEqual(other.Contacts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), Steps);
}

/// <summary>What a held end or a pin exerts on the curve.</summary>
public sealed record Reaction
{
    internal Reaction(double fraction, Vec3 force, Vec3 moment) => (Fraction, Force, Moment) = (fraction, force, moment);

    /// <summary>Where, as a fraction of the length. For an eyelet, where it has come to lie.</summary>
    public double Fraction { get; internal init; }

    /// <summary>
    /// The force: the derivative of the energy by the held position. On a surface it lies within the surface, which carries the rest.
    /// </summary>
    public Vec3 Force { get; internal init; }

    /// <summary>The moment of a clamp, on a surface about the normal, and a rod's torque too; zero at a pin.</summary>
    public Vec3 Moment { get; internal init; }

    /// <summary>
    /// Whether an obstacle right beside a pinned point keeps the curve from turning there. This force and the obstacle's then stand for
    /// a couple, and both grow with the number of elements.
    /// </summary>
    public bool IsWedged { get; internal init; }

    /// <summary>
    /// Whether it ends a taut span under load. A curve that cannot stretch leaves the force along such a span open.
    /// </summary>
    public bool IsIndeterminate { get; internal init; }
}

/// <summary>Where the curve touches one obstacle, and how hard.</summary>
public sealed record Contact
{
    internal Contact(ImmutableArray<ContactForce> forces, ImmutableArray<Interval> intervals) =>
        (PointForces, Intervals) = (forces, intervals);

    /// <summary>The total force that the curve exerts on the obstacle.</summary>
    public Vec3 Force => PointForces.Aggregate(Vec3.Zero, (sum, each) => sum + each.Force);

    /// <summary>The sum of the sizes of the forces, which does not cancel where the curve presses on opposite walls.</summary>
    public double NormalForce => PointForces.Sum(each => each.Force.Norm);

    /// <summary>
    /// The forces on the obstacle, at most one a node. Sums over a stretch converge as the mesh is refined; single ones need not.
    /// </summary>
    public ImmutableArray<ContactForce> PointForces { get; }

    /// <summary>The stretches of arclength in contact, in order. One across a loop's seam is listed as two.</summary>
    public ImmutableArray<Interval> Intervals { get; }

    /// <summary>Whether both are the same contact.</summary>
    public bool Equals(Contact? other) =>
        other is not null && PointForces.SequenceEqual(other.PointForces) && Intervals.SequenceEqual(other.Intervals);

    /// <inheritdoc/>
    public override int GetHashCode() => Force.GetHashCode();
}

/// <summary>A force that the curve exerts on an obstacle.</summary>
/// <param name="Arclength">Where along the curve.</param>
/// <param name="Force">The force, along the obstacle's normal.</param>
public readonly record struct ContactForce(double Arclength, Vec3 Force);

/// <summary>A stretch of arclength; a single point if both ends agree.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
public readonly record struct Interval(double From, double To);
