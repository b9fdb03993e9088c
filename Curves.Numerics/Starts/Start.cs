using LanguageExt;

namespace Curves.Numerics;

/// <summary>A checked problem with its held points settled, and a track from which to make its first curve on any mesh.</summary>
internal sealed record Start(Problem Problem, bool IsClosed, double Length, Track Track)
{
    /// <summary>With a guide, the sketch gives only the length and the held points.</summary>
    public static Fin<Start> Of(Problem problem, Sketch sketch, HermiteCurve? guide = null) =>
        Tracing.Of(sketch, problem.Constraints.Surface).Bind(traced =>
        {
            double length = sketch.Length ?? traced.Length;
            return Placement.Of(problem.Constraints, traced, length).Bind(constraints =>
            {
                if (CurveError.Gather(Feasibility.OfSpans(constraints, sketch.IsClosed, length)) is { } faults)
                {
                    return faults;
                }

                var steering = new Steering(constraints, sketch.IsClosed, length);
                return (guide is null ? steering.Steer(traced, sketch.Perturbation, sketch.Seed) : steering.Steer(Track.Along(guide, exact: false), 0, 0))
                    .Map(track => new Start(problem with { Constraints = constraints }, sketch.IsClosed, length, track));
            });
        });

    /// <summary>As even as it can be with a node at each pin and point force, where the solution is not smooth.</summary>
    public Partition PartitionOf(int elements)
    {
        List<double> marks = [0, 1, .. Problem.Constraints.Pins.Select(pin => pin.Fraction)];
        foreach (double at in Problem.Energy.Loads.Select(load => load.Fraction ?? 0))
        {
            if (marks.TrueForAll(mark => Math.Abs(mark - at) > 0.2 / elements) && marks.Count <= elements)
            {
                marks.Add(at);
            }
        }

        marks = [.. marks.Distinct().Order()];
        elements = Math.Max(elements, marks.Count - 1);
        if (marks.TrueForAll(mark => Math.Abs(mark * elements - Math.Round(mark * elements)) < 1e-9))
        {
            return Partition.Uniform(Length, elements);
        }

        // Start below each stretch's share, then give each further element to the stretch with the longest ones.
        int[] counts = [.. marks.Zip(marks.Skip(1), (from, to) => Math.Max(1, (int)((to - from) * (elements - marks.Count))))];
        for (int left = elements - counts.Sum(); left > 0; left--)
        {
            counts[Enumerable.Range(0, counts.Length).MaxBy(i => (marks[i + 1] - marks[i]) / counts[i])]++;
        }

        return new([.. counts.SelectMany((count, i) => Enumerable.Range(0, count).Select(k => Length * double.Lerp(marks[i], marks[i + 1], (double)k / count))), Length]);
    }

    /// <summary>A first curve for the paper's scheme: the plain interpolant where that is admissible, and a fitted one otherwise.</summary>
    public Fin<HermiteCurve> Nodal(int elements)
    {
        var curve = Interpolant(PartitionOf(elements));
        if (Track.IsExact && IsClear(curve) && Math.Abs(Track.Length - Length) <= 1e-10 * Length && Fitting.OnNodalConstraints(Problem.Constraints, curve) is { } admissible)
        {
            return admissible;
        }

        // Beyond what the tight constraints can resolve, a fitted coarser curve is as good.
        return elements <= Limits.SolverElements / 2
            ? Tight(elements) is var tight && tight.IsFail && AllButTight(elements) is { } near ? near : tight
            : Tight(Limits.SolverElements / 2).Map(coarse => coarse.Resampled(curve.Partition) is var fine ? Fitting.OnNodalConstraints(Problem.Constraints, fine) ?? fine : fine);
    }

    /// <summary>A first curve that meets the tight constraints and keeps out of the obstacles.</summary>
    public Fin<HermiteCurve> Tight(int elements)
    {
        var (rough, obstacles) = (Interpolant(PartitionOf(elements)), Problem.Constraints.Obstacles);
        if (Fitting.Nudged(Problem, obstacles, rough) is { } near)
        {
            return near;
        }

        // A large change of shape is made on a coarse mesh, where it is cheap, and then carried over.
        int coarse = 2 * SuggestedElements();
        return (elements > coarse ? Fitting.Fit(Problem, obstacles, Interpolant(PartitionOf(coarse))) : default) is { IsSucc: true } shaped
            ? Fitting.Fit(Problem, obstacles, ((HermiteCurve)shaped).Resampled(rough.Partition))
            : Fitting.Fit(Problem, obstacles, rough);
    }

    /// <summary>
    /// The interpolant, if it misses the constraints by no more than a discretisation error. A geodesic that is taut on its surface has no
    /// slack to make up for that, and fits only a fine mesh.
    /// </summary>
    public HermiteCurve? AllButTight(int elements) =>
        Fitting.OnNodalConstraints(Problem.Constraints, Interpolant(PartitionOf(elements))) is { } curve && Vectors.LargestMagnitude(Stretch.Strains(curve)) < 1e-5 && IsClear(curve) ? curve : null;

    /// <summary>The coarsest mesh that follows the track and feels the obstacles and the loads. A multiple of 12 keeps simple symmetries.</summary>
    public int SuggestedElements()
    {
        const int Most = 768;
        double pull = Problem.Energy.TotalLoad(Length);
        double shortest = HeldSpan.Of(Problem.Constraints, IsClosed).Select(span => span.Fraction).Append(1).Min();
        double needed = Math.Max(Length * Math.Sqrt(pull / Problem.Energy.Stiffness) / 2, Math.Min(96, 4 / shortest));
        foreach (var point in Problem.Constraints.Obstacles.IsEmpty ? [] : Track.Sample(24))
        {
            foreach (var obstacle in Problem.Constraints.Obstacles)
            {
                // An element must not be able to straddle a peg. A hollow cannot be straddled.
                if (obstacle.Surface.TryProject(point, out var foot, out _) && Gap.Curvature(obstacle, foot) is var shape && shape.XX + shape.YY + shape.ZZ > 0)
                {
                    needed = Math.Max(needed, Math.Min(Length * shape.Norm, Length / (2 * obstacle.Surface.Resolution ?? 0)));
                }
            }
        }

        int elements = 24;
        while (elements < Most && (elements < needed || !Follows(Track.Sample(elements))))
        {
            elements *= 2;
        }

        return elements;
    }

    private bool IsClear(HermiteCurve curve) =>
        curve.Nodes.All(node => Problem.Constraints.Obstacles.All(obstacle => !(Gap.Of(obstacle, node.Position, Length).Distance < -1e-12 * Length)));

    private bool Follows(Vec3[] points)
    {
        Vec3[] chords = [.. points.Zip(points.Skip(1), (a, b) => b - a)];
        return chords.Sum(chord => chord.Norm) >= 0.985 * Track.Length && chords.Zip(chords.Skip(1), (a, b) => a.AngleTo(b)).Average(angle => angle * angle) <= 0.35 * 0.35;
    }

    /// <summary>On a rough track the tangents come from the nodes, so that detail finer than the mesh does not tilt them.</summary>
    private HermiteCurve Interpolant(Partition partition)
    {
        HermiteNode[] nodes = [.. partition.Points.Select(s => Track.At(s / Length))];
        Vec3[] points = Array.ConvertAll(nodes, node => node.Position);
        bool distinct = points.Zip(points.Skip(1), (a, b) => (b - a).Norm).Min() > 1e-12 * Length;
        return new(partition, Track.IsExact || !distinct ? nodes[..(IsClosed ? ^1 : ^0)] : [.. Polylines.Smoothed(points, IsClosed).Nodes]);
    }
}
