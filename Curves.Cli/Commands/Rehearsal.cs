using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>
/// A short run spends most of its time loading code. A spare core does that ahead of it, by tiny tasks whose results are dropped.
/// </summary>
internal static class Rehearsal
{
    public static void Begin(string[] arguments)
    {
        if (Environment.ProcessorCount == 1 || arguments is not [("solve" or "sweep" or "flow") and var command, _, ..])
        {
            return;
        }

        var rehearse = new Thread(() => _ = (OfFormulas(), command == "flow" ? null : OfSolver(), OfJson())) { IsBackground = true };
        rehearse.Start();
    }

    public static double OfFormulas() => Formula.Parse("2*cos(t)^2 - 0.5").Bind(formula => formula.AsFunctionOf("t")).ThrowIfFail()(0);

    public static string OfJson() => Stored.Text(new JsonObject { ["a"] = 1, ["b"] = 1L, ["c"] = true, ["d"] = Summary.Array(Vec3.UnitX) });

    /// <summary>A loop on a sphere that a plane pushes up, as coarse as will do.</summary>
    public static Equilibrium OfSolver()
    {
        var plane = new Obstacle(new Plane(0.25 * Vec3.UnitZ, Vec3.UnitZ));
        var problem = new Problem { Constraints = new() { Surface = new Sphere(1), Obstacles = [plane] } };
        var loop = Sketch.Closed(t => new(Math.Cos(t), Math.Sin(t), 0.25 + 0.6 * Math.Pow(Math.Cos(t / 2), 8)), 0, Math.Tau);
        return Solver.Solve(problem, loop with { Length = Math.Tau }, new() { Tolerance = 0.01 }).ThrowIfFail();
    }
}
