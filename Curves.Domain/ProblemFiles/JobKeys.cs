namespace Curves.Domain;

/// <summary>Reads a whole problem file. A value with a mistake gets a stand-in, so that the mistakes after it are found too.</summary>
internal static class JobKeys
{
    private const long DefaultSteps = 1000, DefaultStepsToRest = 1_000_000, MostSteps = 1L << 50;

    public static Job Read(Section root, params (string Name, double Value)[] varied)
    {
        var reading = root.Reading;
        if (root.Whole("format", 1, int.MaxValue) > Limits.Format)
        {
            root.Complain("format", "The file is in a later format than this release reads. Update Curves.");
        }

        bool seedIsSet = root.Table("parameters", keys => ParameterKeys.Read(keys, root.Raw("parameters")?.Table, varied));
        var surface = root.Has("surface") ? root.Table("surface", SurfaceKeys.Read) : null;
        if (root.Has("member") | root.Has("network"))
        {
            var shared = new ConstraintSet { Surface = root.Has("surface") ? surface ?? new Sphere(1) : null };
            return OfAssembly(
                root, new AssemblyKeys(root, shared with { Obstacles = [.. root.Tables("obstacle", ObstacleOf)] }, seedIsSet).Read());
        }

        var curve = root.Table("curve", keys => CurveKeys.Read(keys, seedIsSet));
        var sketch = curve.Sketch;
        var energy = MaterialOf(root);
        var (start, end) = root.Table("ends", keys => (SupportKeys.EndOf(keys, "start"), SupportKeys.EndOf(keys, "end")));
        var obstacles = root.Tables("obstacle", ObstacleOf);
        var problem = new Problem
        {
            Constraints = new()
            {
                Surface = root.Has("surface") ? surface ?? new Sphere(1) : null,
                Start = start,
                End = end,
                IsLengthFree = curve.IsLengthFree,
                Radius = curve.Radius,
                SelfContact = curve.SelfContact,
                Pins = [.. root.Tables("pin", SupportKeys.PinOf)],
                Obstacles = [.. obstacles],
            },
            Energy = energy with
            {
                Tension = curve.Tension,
                Loads = [.. root.Tables("load", LoadKeys.Read)],
                Springs = [.. root.Tables("spring", SupportKeys.SpringOf)],
                Masses = [.. root.Tables("mass", SupportKeys.MassOf)],
            },
            Probes = [.. root.Tables("probe", SupportKeys.ProbeOf)],
        };
        var (flow, plan) = root.Table("flow", FlowOf);
        var solve = root.Table("solve", SolveOf);
        reading.Complain([.. problem.Check(sketch), .. flow.Check(), .. solve.Check()]);

        // The command would find the sketch's own faults, but they belong in the same list.
        if (reading.MistakeCount > 0 && curve.IsReal)
        {
            reading.Complain(reading.File.SketchFaults(sketch, surface));
        }

        return new(problem, sketch, flow, plan, solve, reading.Parameters, reading.Settings);
    }

    /// <summary>What a curve is made of: <c>[energy]</c>, <c>[rod]</c>, the segments and the tendons.</summary>
    public static Energy MaterialOf(Section root)
    {
        var (rod, ofRod, segments) = RodKeys.Read(root);
        var energy = root.Table("energy", keys => EnergyOf(keys, ofRod));
        return energy with { Rod = rod, Segments = segments, Tendons = [.. root.Tables("tendon", RodKeys.TendonOf)] };
    }

    private static Job OfAssembly(Section root, RodAssembly assembly)
    {
        var (reading, (flow, plan), solve) = (root.Reading, root.Table("flow", FlowOf), root.Table("solve", SolveOf));
        reading.Complain([.. reading.MistakeCount == 0 ? assembly.Check() : [], .. flow.Check(), .. solve.Check()]);
        var first = assembly.Members.FirstOrDefault() ?? new("", new(), Sketch.Through([]));
        return new(first.Problem, first.Sketch, flow, plan, solve, reading.Parameters, reading.Settings) { Assembly = assembly };
    }

    private static Obstacle ObstacleOf(Section keys)
    {
        var (keep, surface) = (ChoiceOf<Side>(keys, "keep"), SurfaceKeys.Read(keys) ?? new Sphere(1));
        return new(surface, keep) { IsSideOpen = surface is MeshSurface { HasInside: false } && !keys.Has("keep") };
    }

    /// <summary>A tolerance that is left out stays unset, so that a mesh may raise it.</summary>
    private static SolveOptions SolveOf(Section keys)
    {
        var options = keys.Number("tolerance") is { } tolerance ? new SolveOptions { Tolerance = tolerance } : new();
        return options with { Stable = keys.Flag("stable") ?? options.Stable, Modes = (int)(keys.Whole("modes", 0, int.MaxValue) ?? 0) };
    }

    public static T ChoiceOf<T>(Section keys, string key)
        where T : struct, Enum =>
        keys.Choice(key, Array.ConvertAll(Enum.GetNames<T>(), name => name.Length > 2 ? name.ToLowerInvariant() : name)) is { } choice
            ? Enum.Parse<T>(choice, ignoreCase: true)
            : default;

    private static Energy EnergyOf(Section keys, Energy? ofRod)
    {
        Profile? Either(string key, Profile? inRod)
        {
            if (keys.Has(key) && inRod is not null)
            {
                keys.Complain(key, $"{key} is given in both [energy] and [rod]. Keep one of them.");
            }

            return keys.VaryingPositive(key)?.Profile ?? inRod;
        }

        int before = keys.Reading.MistakeCount;
        var kind = ChoiceOf<EnergyKind>(keys, "kind");
        bool misspelt = keys.Reading.MistakeCount > before;
        double? gamma = keys.Number("gamma");
        var stiffness = keys.Varying("stiffness");
        return new()
        {
            Kind = kind,
            Axial = Either("axial", ofRod?.Axial),
            Mass = Either("mass", ofRod?.Mass),
            Stiffness = stiffness?.Constant ?? 1,
            StiffnessAlong = stiffness is { Constant: null } ? stiffness.Profile : null,
            Gamma = misspelt && gamma is >= 0 and <= 1 ? null : gamma,
        };
    }

    private static (FlowOptions, FlowPlan) FlowOf(Section keys)
    {
        double? tolerance = keys.Positive("tolerance");
        var options = new FlowOptions
        {
            Tau = keys.Number("tau"),
            Penalty = keys.Number("penalty"),
            Metric = ChoiceOf<Metric>(keys, "metric"),
            Scheme = ChoiceOf<Scheme>(keys, "scheme"),
            Drag = keys.Number("drag") ?? 0,
            StartsInEquilibrium = keys.Choice("start", "sketch", "equilibrium") == "equilibrium",
            MidpointNormals = keys.Flag("midpoint_normals") ?? false,
        };
        var steps = keys.Whole("steps", 0, MostSteps) ?? (tolerance is null ? DefaultSteps : DefaultStepsToRest);

        // A motion does not slow down as a relaxation does, so its states are saved evenly.
        const long Frames = 120;
        long? even = options.Scheme == Scheme.Inertial ? Math.Max(1, (Math.Min(steps, 100 * DefaultSteps) + Frames - 1) / Frames) : null;
        return (options, new(steps, tolerance, keys.Whole("save_every", 1, MostSteps)) { UsualSpacing = even });
    }
}
