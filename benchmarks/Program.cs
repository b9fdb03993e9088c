using Curves.Benchmarks;

OrderedDictionary<string, Func<IEnumerable<Row>>> sections = new()
{
    ["release"] = AgainstRelease.Measure,
    ["sweeps"] = AgainstRelease.MeasureSweeps,
    ["steps"] = Steps.Measure,
    ["solver"] = Solving.Measure,
    ["scaling"] = Scaling.Measure,
    ["continue"] = Continuing.Measure,
    ["audit"] = Auditing.Measure,
    ["bend"] = BentRod.Measure,
    ["random"] = Reliability.Measure,
    ["rods"] = Reliability.MeasureRods,
    ["sketches"] = Reliability.MeasureSketches,
    ["lengths"] = Reliability.MeasureLengths,
    ["parts"] = Reliability.MeasureParts,
    ["stretch"] = StretchCost.Measure,
    ["frames"] = Assembled.Measure,
    ["assemblies"] = Assembled.MeasureRandom,
    ["motion"] = Swinging.Measure,
    ["trefoil"] = Trefoil.Measure,
    ["knots"] = Reliability.MeasureKnots,
    ["meshes"] = LargeMeshes.Measure,
};
if (args.Except(sections.Keys).Any())
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", sections.Keys)}. The default is all.");
    return 2;
}

try
{
    Console.WriteLine($"On {Machine.Description}:\n");
    Console.WriteLine("| what | measured | target | |\n|---|---|---|---|");
    foreach (var row in (args.Length == 0 ? [.. sections.Keys] : args).SelectMany(name => sections[name]()))
    {
        Console.WriteLine($"| {row.What} | {row.Measured} | {row.Target} | {(row.IsMet ? "met" : "**missed**")} |");
    }

    return 0;
}
catch (System.ComponentModel.Win32Exception missing)
{
    Console.Error.WriteLine(missing.Message);
    Console.Error.WriteLine("The baselines need git, octave, evolver and python3 with SciPy.");
    Console.Error.WriteLine("On Debian: apt-get install git octave evolver-nox python3-scipy");
    return 1;
}
