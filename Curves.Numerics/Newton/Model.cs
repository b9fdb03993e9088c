namespace Curves.Numerics;

/// <summary>What Newton's method minimises on one mesh: energy terms, under the tight constraints and outside the obstacles.</summary>
/// <remarks>
/// Stretch and contact are held by stiff springs about the current multipliers: an augmented Lagrangian. The limit is exact, and
/// dependent constraints, as in a taut wire, leave the matrix regular.
/// </remarks>
internal sealed record Model(Surface? Surface, ImmutableArray<Obstacle> Obstacles, Hold[] Holds, List<EnergyTerm> Terms, Scales Scales)
{
    /// <summary>What else the springs must be stiff against, as a force: the drag in a short time step.</summary>
    public double Resistance { get; init; }

    /// <summary>The factor by which both springs have been stiffened, as multipliers were slow to settle.</summary>
    public double Hardening { get; init; } = 1;

    /// <summary>Whether the springs are meant to give, as while a start is grown. Their anchors and stiffness then stay as they are.</summary>
    public bool IsElastic { get; init; }

    /// <summary>For each obstacle that the curve meets between the nodes too, <see cref="NearestPoint.DragPerWidth"/>. It may be empty.</summary>
    public double?[] Drags { get; init; } = [];

    /// <summary>The spring against stretch: far above the 12 EI/h² with which an element resists it by bending.</summary>
    public double AxialStiffness => Hardening * (Math.Max(1e7, 1e4 * Scales.Elements * Scales.Elements) * Scales.UnitForce + 1e5 * (Scales.Force + Resistance));

    /// <summary>The spring at a node in contact: far above the curve's 48 EI/h³, but on fine meshes no more than rounding allows.</summary>
    public double ContactStiffness
    {
        get
        {
            double cube = Math.Pow(Scales.Elements, 3);
            return Hardening * (Math.Min(3e3 * cube, Math.Max(1e11, 50 * cube)) * Scales.UnitForce + 1e4 * (Scales.Force + Resistance)) / Scales.Length;
        }
    }

    /// <summary>The energy that rounding of the positions stores in the springs and in bending.</summary>
    public double NoiseEnergy
    {
        get
        {
            double strain = Scales.Noise / Scales.Width, bend = 6 * strain / Math.Sqrt(Scales.Width * Scales.Shortest);
            return 10 * (Scales.Length * (AxialStiffness * strain * strain + Scales.Stiffness * bend * bend)
                + Obstacles.Length * Scales.Elements * ContactStiffness * Scales.Noise * Scales.Noise);
        }
    }

    /// <summary>The problem's own energy; with a penalty, the obstacles are part of it and no constraint.</summary>
    public static Model Of(Problem problem, HermiteCurve curve, FlowOptions? flow = null)
    {
        var constraints = problem.Constraints;
        var holds = new Hold[curve.Nodes.Length];
        Numerics.Holds.Mark(constraints, curve, holds);
        return new(constraints.Surface, flow?.Penalty is null ? constraints.Obstacles : [], holds, EnergyTerm.Of(problem, flow), Scales.Of(curve, problem.Energy));
    }

    /// <summary>The solver's model. A flow keeps to contact at the nodes, as its constraints must not change from step to step.</summary>
    public static Model AtRest(Problem problem, HermiteCurve curve)
    {
        var model = Of(problem, curve);
        return model with { Drags = [.. model.Obstacles.Select(obstacle => NearestPoint.DragPerWidth(obstacle, curve, model.Scales))] };
    }

    public bool Rolls(int obstacle) => obstacle < Drags.Length && Drags[obstacle] is not null;

    /// <summary>The model of an implicit time step from a curve, where the drag is the metric over τ.</summary>
    public Model Near(HermiteCurve curve, SobolevForm drag) =>
        this with { Terms = [.. Terms, new ProximityTerm(curve, drag)], Resistance = drag.Symbol(1 / Scales.Length) * Scales.Length * Scales.Length };

    /// <summary>Measures a curve that meets the nodal constraints. Held nodes take no part in contact.</summary>
    public Configuration Measure(HermiteCurve curve)
    {
        int nodes = curve.Nodes.Length;
        var gaps = new Gap[Obstacles.Length * nodes];
        double shallow = 0.02 * Scales.Width;
        for (int o = 0; o < Obstacles.Length; o++)
        {
            for (int j = 0; j < nodes; j++)
            {
                gaps[o * nodes + j] = Holds[j] == Hold.None ? Gap.Of(Obstacles[o], curve.Nodes[j].Position, shallow) : Gap.Clear;
            }
        }

        var nearest = Array.Exists(Drags, drag => drag is not null) ? new Gap[gaps.Length] : gaps;
        for (int i = 0; i < gaps.Length && nearest != gaps; i++)
        {
            var (o, j) = Math.DivRem(i, nodes);
            nearest[i] = Drags[o] is { } drag ? NearestPoint.About(Obstacles[o], curve, j, gaps[i], drag * curve.WeightOf(j), shallow) : gaps[i];
        }

        return new(curve, Stretch.Strains(curve), nearest, gaps);
    }

    public double Energy(HermiteCurve curve)
    {
        double sum = 0;
        foreach (var term in Terms)
        {
            sum += term.Value(curve);
        }

        return sum;
    }

    /// <summary>E + Σ h (λ c + EA c²/2) + Σ (p − k g)₊²/(2k), which each step must lower.</summary>
    public double Merit(Configuration at, Multipliers anchor)
    {
        double axial = AxialStiffness, contact = ContactStiffness, sum = 0;
        for (int e = 0; e < at.Strains.Length; e++)
        {
            sum += at.Curve.Partition.Width(e) * at.Strains[e] * (anchor.Stretch[e] + 0.5 * axial * at.Strains[e]);
        }

        for (int i = 0; i < at.Gaps.Length; i++)
        {
            double force = Math.Max(0, anchor.Contact[i] - contact * at.Gaps[i].Distance);
            sum += 0.5 * force * (force / contact);
        }

        return Energy(at.Curve) + sum;
    }

    /// <summary>The largest strain, penetration or gap under a contact force, the last two in units of the length.</summary>
    public double Infeasibility(Configuration at, Multipliers multipliers)
    {
        double worst = 0;
        for (int i = 0; i < at.Gaps.Length; i++)
        {
            worst = Math.Max(worst, multipliers.Contact[i] > 0 ? Math.Abs(at.Gaps[i].Distance) : -at.Gaps[i].Distance);
        }

        return Math.Max(worst / Scales.Length, Vectors.LargestMagnitude(at.Strains));
    }

    /// <summary>Adds the forces of stretch and contact to the energy's gradient, which makes it the Lagrangian's.</summary>
    public static void AddConstraintForces(Configuration at, Multipliers multipliers, Span<HermiteNode> gradient)
    {
        Stretch.AddGradient(at.Curve, multipliers.Stretch, gradient);
        for (int i = 0; i < at.Gaps.Length; i++)
        {
            if (multipliers.Contact[i] > 0)
            {
                at.SiteOf(i).AddForce(-multipliers.Contact[i] * at.Gaps[i].Normal, gradient);
            }
        }
    }

    public HermiteNode[] EnergyGradient(HermiteCurve curve)
    {
        var gradient = new HermiteNode[curve.Nodes.Length];
        foreach (var term in Terms)
        {
            term.AddGradient(curve, gradient);
        }

        return gradient;
    }
}

/// <summary>A curve with what its constraints measure.</summary>
/// <param name="Curve">The curve.</param>
/// <param name="Strains">The strain of each element.</param>
/// <param name="Gaps">The gap that each node answers for, obstacle by obstacle.</param>
/// <param name="AtNodes">The gaps at the nodes themselves.</param>
internal sealed record Configuration(HermiteCurve Curve, double[] Strains, Gap[] Gaps, Gap[] AtNodes)
{
    public Site SiteOf(int gap) => new(Curve, gap % Curve.Nodes.Length, Gaps[gap].Offset);
}
