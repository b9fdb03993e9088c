using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Natural frequencies, against closed forms and against shooting.</summary>
public class Frequencies
{
    private const string Beam = """
        surface = { kind = "plane" }
        curve = { points = [[0, 0, 0], [1, 0, 0]] }
        energy = { mass = 1 }

        """;

    [Theory]
    [InlineData(
        Beam + """ends = { start = "clamped", end = { position = [1, 0, 0], tangent = [1, 0, 0], slide = [1, 0, 0] } }""",
        22.37328545, 61.67282287, 120.9033917)]
    [InlineData(Beam + "ends = { start = 'clamped' }\nmass = [{ at = 1, mass = 1 }]", 1.557297861, 16.25008516, 50.89584283)]
    [InlineData(Beam + "ends = { start = 'clamped' }\nload = [{ force = [-1.5, 0, 0], at = 1 }]", 2.254506487, 20.89863166, 60.75025154)]
    [InlineData(
        """
        surface = { kind = "plane" }
        curve = { x = "0.9*t", y = "0.2*sin(pi*t)^2", t = [0, 1], length = 1 }
        energy = { mass = 1 }
        ends = { start = "clamped", end = "clamped" }
        """,
        43.88734308, 75.7556778, 153.0384384)]
    [InlineData(
        """
        curve = { x = "cos(t)", y = "sin(t)", t = [0, "2*pi"], closed = true }
        rod = { bending = 1, torsion = 0.8, rest = "sketch", mass = 1 }
        """,
        2.618614683, 2.618614683, 2.683281573, 2.683281573)]
    public void The_lowest_frequencies_are_the_known_ones_to_within_their_estimates(string text, params double[] known)
    {
        var modes = ModesOf(text, known.Length);
        Branches.Same(known, modes.Select(mode => mode.Omega), 2e-6);
        Assert.All(modes.Index(), each => Relative(known[each.Index], each.Item.Omega, 3 * each.Item.ErrorEstimate + 1e-8));
    }

    [Spec(5)]
    public void A_round_cantilever_scales_with_its_size_and_its_material_and_has_each_frequency_twice(sbyte size, sbyte weight)
    {
        double length = Math.Pow(10, size / 30.0), density = Math.Pow(10, weight / 20.0);
        var modes = ModesOf(
            $$"""
            curve = { points = [[0, 0, 0], [0, 0, {{length}}]] }
            rod = { section = { shape = "circle", diameter = {{length / 50}} }, youngs_modulus = 7, poisson_ratio = 0.3, density = {{density}} }
            ends = { start = "clamped" }
            """,
            2);
        Assert.All(modes, mode => Relative(3.5160152685 / 200 / length * Math.Sqrt(7 / density), mode.Omega, 2e-6));
    }

    [Fact]
    public void A_hanging_rod_that_is_far_too_stiff_to_bend_swings_as_a_pendulum()
    {
        var mode = ModesOf(Beam + "ends = { start = 'pinned' }\nload = [{ per_length = [1e-3, 0, 0] }]", 1)[0];
        Relative(Math.Sqrt(1.5e-3), mode.Omega, 1e-5);
        Near(0.5, mode.Shape.PositionAt(0.5).Norm, 1e-4);
    }

    [Fact]
    public void Modes_need_a_mass() => Failure(Solver.Solve(new(), Cases.Straight(), new() { Modes = 1 }), "mass");

    private static Mode[] ModesOf(string text, int count)
    {
        var file = ProblemFile.Parse(text).ThrowIfFail();
        return [.. Solver.Solve(file.Problem, file.Sketch, new() { Modes = count }).ThrowIfFail().Modes];
    }
}
