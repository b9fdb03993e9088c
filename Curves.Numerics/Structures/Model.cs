namespace Curves.Numerics;

/// <summary>What Newton's method minimises on one mesh: energy terms, under the tight constraints and outside the bodies.</summary>
internal sealed record Model : Manifold
{
    /// <summary>The problem that it was made for.</summary>
    public required Problem Problem { get; init; }

    public required Surroundings Surroundings { get; init; }

    /// <summary>The terms that the curve stores.</summary>
    public required Term[] Stored { get; init; }

    public required Term[] Loads { get; init; }

    /// <summary>The term of a formed rod, whose elements keep the strain that they have at rest; null for any other curve.</summary>
    public SectionTerm? Formed { get; init; }

    /// <summary>Where the origin of the model's coordinates lies in the user's.</summary>
    public Vec3 Origin { get; init; }

    /// <summary>EI of each element, about its softer axis.</summary>
    public required double[] Stiffness { get; init; }

    /// <summary>The largest of each element's stiffnesses.</summary>
    public required double[] Stiffest { get; init; }

    /// <summary>A rod's term; null for a wire.</summary>
    public SectionTerm? Section => Stored is [SectionTerm term, ..] ? term : null;

    /// <summary>The term of a curve that stretches; null for any other.</summary>
    public AxialTerm? Axial => Stored is [_, AxialTerm term, ..] ? term : null;

    /// <summary>Whether all loads have a potential.</summary>
    public bool IsConservative => Array.TrueForAll(Loads, load => load is not MomentTerm { HasPotential: false });

    public override bool HasAngles => Section is { FlatOn: null };

    /// <summary>The sum of the loads' sizes. It tells how much rounding they bring, and is no measure of what the curve carries.</summary>
    public required double TotalLoad { get; init; }

    public Tolerances Tolerances { get; init; } = Tolerances.Default;

    /// <summary>The stiffness with which the constraints on the speed give while a start is grown; null where they are rigid.</summary>
    public double? AxialStiffness { get; init; }

    /// <summary>The distance of the true origin, at which a surface that cannot be moved is still evaluated, and rounded.</summary>
    public double Remoteness { get; init; }

    /// <summary>The part of the Hessian that does not depend on the curve.</summary>
    public SobolevForm ConstantHessian
    {
        get
        {
            SobolevForm sum = default;
            foreach (var term in Stored)
            {
                sum += term.ConstantHessian;
            }

            return sum;
        }
    }

    /// <summary>The problem's own energy; in a flow with a penalty, the obstacles are part of it and no constraint.</summary>
    public static Model Of(Problem problem, HermiteCurve curve, FlowOptions? flow = null)
    {
        var constraints = problem.Constraints;
        var holds = new Hold[curve.Nodes.Length];
        Numerics.Holds.Mark(constraints, curve, holds);
        var (stiffness, stiffest) = new Sections(problem.Energy, curve.Length).On(curve.Partition);
        var terms = Term.Of(problem, curve, flow);
        var surroundings = Surroundings.Of(flow?.Penalty is null ? constraints : constraints with { Obstacles = [] });
        return new()
        {
            Problem = problem,
            Surface = constraints.Surface,
            Surroundings = flow is null ? surroundings : surroundings with { NodalAllowance = 0 },
            Holds = holds,
            Guided = Numerics.Holds.Guided(constraints, curve),
            Stored = [.. terms.FindAll(term => !term.IsLoad)],
            Loads = [.. terms.FindAll(term => term.IsLoad)],
            HoldsSection = Numerics.Holds.OfSections(constraints, curve),
            Formed = Sections.IsFormed(problem.Energy) ? terms[0] as SectionTerm : null,
            Stiffness = stiffness,
            Stiffest = stiffest,
            TotalLoad = problem.Energy.TotalLoad(curve),
            Home = curve.Nodes[0].Position,
            Remoteness = Remote(constraints),
        };
    }

    /// <summary>The solver's model, in which a free length and the eyelets' arclengths are unknowns too.</summary>
    public static Model OfSolve(Problem problem, HermiteCurve curve, Vec3 origin, params List<double> travelling)
    {
        var model = Of(problem, curve) with { Lengths = SpanLengths.Of(problem, curve, travelling), Origin = origin };
        var reel = problem.Constraints.IsLengthFree ? new ReelTerm(problem.Energy, origin) : null;
        return reel is null ? model : model with { Loads = [.. model.Loads, reel] };
    }

    /// <summary>The model of an implicit time step from a curve, where the drag is the metric over τ.</summary>
    public Model Near(HermiteCurve curve, SobolevForm drag) => this with { Stored = [.. Stored, new ProximityTerm(curve, drag)] };

    /// <summary>Measures a curve that meets the nodal constraints.</summary>
    public Configuration Measure(HermiteCurve curve, Hints? hints = null)
    {
        double reach = curve.Length * curve.Length + Remoteness * Remoteness;
        foreach (var node in curve.Nodes)
        {
            reach = Math.Max(reach, node.Position.NormSquared);
        }

        double noise = Vectors.Ulp * Math.Sqrt(reach);
        var contact = Surroundings.Touching(curve, Fixed(), Configuration.SlackOf(curve, noise), Tolerances, hints ?? Hints.None);
        return new(curve, Strains(curve), contact, Sum(Stored, curve), Sum(Loads, curve), noise);
    }

    public double EnergyOf(HermiteCurve curve) => Sum(Stored, curve) + Sum(Loads, curve);

    /// <summary>The work that the loads without a potential do on the way between two curves nearby.</summary>
    public double Work(HermiteCurve from, HermiteCurve to)
    {
        double sum = 0;
        foreach (var load in Loads)
        {
            sum += load.Work(from, to);
        }

        return sum;
    }

    public double StrainOf(HermiteCurve curve, int element) => Formed?.StretchOf(curve, element) ?? Stretch.Strain(curve, element);

    public double[] Strains(HermiteCurve curve)
    {
        var strains = new double[curve.Elements];
        for (int e = 0; e < strains.Length; e++)
        {
            strains[e] = StrainOf(curve, e);
        }

        return strains;
    }

    private static double Remote(ConstraintSet constraints)
    {
        var shifted = constraints.Surface as ShiftedSurface;
        foreach (var obstacle in constraints.Obstacles)
        {
            shifted ??= obstacle.Surface as ShiftedSurface;
        }

        return shifted?.Origin.Norm ?? 0;
    }

    /// <summary>The holds as bodies see them: a support that slides can run into one.</summary>
    private Hold[] Fixed() =>
        Guided.Count == 0 ? Holds : [.. Holds.Select((hold, j) => Guided.GetValueOrDefault(j)?.Slide is null ? hold : Hold.None)];

    private static double Sum(Term[] terms, HermiteCurve curve)
    {
        double sum = 0;
        foreach (var term in terms)
        {
            sum += term.Value(curve);
        }

        return sum;
    }
}
