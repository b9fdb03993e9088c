namespace Curves.Properties;

/// <summary>Classic assemblies, as problem files.</summary>
internal static class Frameworks
{
    /// <summary>Lee's frame, whose load is the parameter p.</summary>
    public const string Lee = """
        parameters = { p = 0 }
        surface = { kind = "plane" }
        energy = { stiffness = 1440 }
        member = [
            { name = "column", points = [[0, 0, 0], [0, 120, 0]], start = "pinned" },
            { name = "beam", points = [[0, 120, 0], [120, 120, 0]], end = "pinned" },
        ]
        joint = [{ kind = "weld", members = ["column", "beam"], at = [1, 0] }]
        load = [{ member = "beam", force = [0, "-p", 0], at = 0.2 }]
        """;

    /// <summary>A welded steel grid of 10 by 10 joints in grid.obj, which sinks by 0.219888.</summary>
    public const string PressedGrid = """
        rod = { section = { shape = "circle", diameter = 0.02 }, youngs_modulus = 2.1e11, poisson_ratio = 0.3, stretches = true }
        network = { file = "grid.obj", joints = "weld", ends = "clamped" }
        load = [{ force = [0, 0, -20000], near = [4, 6, 0] }]
        probe = [{ name = "load", near = [4, 6, 0] }]
        """;

    /// <summary>A grid on pivots in grid.obj under a light load. With 32 by 32 joints it sinks by 5.402885e-5.</summary>
    public const string LightGrid = """
        rod = { bending = 1, torsion = 0.8, axial = 1e4 }
        network = { file = "grid.obj", joints = "pivot", ends = "clamped" }
        load = [{ force = [0, 0, -1e-5], near = [12, 19, 0] }]
        probe = [{ name = "load", near = [12, 19, 0] }]
        """;

    public static RodAssembly Read(string text, byte[] drawing = null, double? p = null) =>
        ProblemFile.Parse(text, p is { } value ? new Dictionary<string, double> { ["p"] = value } : null, _ => drawing).ThrowIfFail()
            .Assembly;

    public static Vec3 Displacement(AssemblyEquilibrium rest) => rest.Members.SelectMany(member => member.Probes()).First().Displacement;
}
