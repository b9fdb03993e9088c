namespace Curves.Domain;

/// <summary>Gives a curve a cross-section that can twist. It takes the place of an energy's kind and stiffness.</summary>
/// <remarks>With dᵢ′ = κ × dᵢ and κ = κ₁ d1 + κ₂ d2 + κ₃ t, it stores ½ ∫ EI₁ (κ₁ − κ₁⁰)² + EI₂ (κ₂ − κ₂⁰)² + GJ (κ₃ − κ₃⁰)².</remarks>
/// <param name="Section">The cross-section, where no <see cref="Segment"/> has another.</param>
public sealed record Rod(CrossSection Section)
{
    /// <summary>The shape that is free of stress.</summary>
    public RestShape Rest { get; init; } = RestShape.Straight;

    /// <summary>d1 at the sketch's start; null for any. It is carried along the sketch with no twist but the rest twist.</summary>
    public Vec3? Director { get; init; }

    /// <summary>Whether the rod lies flat on the surface, with d1 along its normal, as a lath does.</summary>
    public bool LiesFlat { get; init; }

    /// <summary>Whether it stretches, with the EA of each section's area and material. See <see cref="Energy.Axial"/>.</summary>
    public bool Stretches { get; init; }

    /// <summary>The mass per volume, which each section's area turns into an <see cref="Energy.Mass"/>.</summary>
    public double? Density { get; init; }

    /// <summary>
    /// A closed rod's twist plus writhe, in turns; null for the whole number with the least twist, or that of a saved rod.
    /// </summary>
    public double? Link { get; init; }
}

/// <summary>The shape in which a rod is free of stress.</summary>
public sealed record RestShape
{
    private RestShape(Profile curvature1, Profile curvature2, Profile twist) =>
        (Curvature1, Curvature2, Twist) = (curvature1, curvature2, twist);

    /// <summary>No curvature and no twist.</summary>
    public static RestShape Straight { get; } = new(0, 0, 0);

    /// <summary>The sketch as it is given, before it is moved to its supports.</summary>
    public static RestShape Sketch { get; } = new(0, 0, 0) { IsSketch = true };

    internal Profile Curvature1 { get; }

    internal Profile Curvature2 { get; }

    internal Profile Twist { get; }

    internal bool IsSketch { get; private init; }

    /// <summary>The sketch, once it is known.</summary>
    internal IRestCurve? Sketched { get; init; }

    internal bool IsUniform => !IsSketch && Curvature1.IsConstant && Curvature2.IsConstant && Twist.IsConstant;

    /// <summary>By the curvatures about d1 and d2, and the twist in radians per length.</summary>
    public static RestShape Of(Profile curvature1, Profile curvature2, Profile twist) => new(curvature1, curvature2, twist);
}

/// <summary>Other properties over a part of a curve. What it leaves null is as elsewhere.</summary>
/// <param name="From">Where it starts, as a fraction of the length.</param>
/// <param name="To">Where it ends.</param>
public sealed record Segment(double From, double To)
{
    /// <summary>A wire's EI.</summary>
    public Profile? Stiffness { get; init; }

    /// <summary>EA. If nothing else of the curve has one, this part alone stretches.</summary>
    public Profile? Axial { get; init; }

    /// <summary>The mass per length.</summary>
    public Profile? Mass { get; init; }

    /// <summary>A rod's mass per volume.</summary>
    public double? Density { get; init; }

    /// <summary>A rod's section.</summary>
    public CrossSection? Section { get; init; }

    /// <summary>A rod's rest shape.</summary>
    public RestShape? Rest { get; init; }
}

/// <summary>How a rod is wound, in turns. An open rod is taken as closed far away, straight on from its ends.</summary>
/// <param name="Twist">∫ κ₃ ds/2π.</param>
/// <param name="Writhe">Gauss's integral of the centreline with itself.</param>
public readonly record struct Topology(double Twist, double Writhe)
{
    /// <summary>Twist plus writhe, which no motion changes while the ends are held and the rod does not pass through itself.</summary>
    public double Link => Twist + Writhe;
}
