using System.Text.Json.Nodes;

namespace Curves.Reports;

/// <summary>Tells how the curve stands to the real triangles of each mesh, and what a mesh has made of the defaults.</summary>
internal static class MeshNotes
{
    /// <summary>The share of the length below which a depth is not worth a warning.</summary>
    private const double Notable = 1e-3;

    public static void AddSurface(Summary summary, CurveState state)
    {
        if (state.Problem.Constraints.Surface is MeshSurface mesh)
        {
            double distance = Sampling.Arclengths(state.Curve).Max(s => mesh.DistanceToTriangles(state.Curve.PositionAt(s)));
            summary.Json["mesh"] = Entry(mesh, distance);
            string within = $"the curve is within {distance:G2} of its {mesh.Mesh.Triangles.Length} triangles";
            summary.Lines.Add(("mesh", $"smoothed over {mesh.Smoothing:G3}; {within}"));
        }
    }

    public static void AddObstacle(Summary summary, JsonObject entry, Equilibrium result, int index)
    {
        var (obstacle, touching) = (result.Problem.Constraints.Obstacles[index], result.Contacts[index].Intervals);
        if (obstacle.Surface is not MeshSurface mesh)
        {
            return;
        }

        double depth = RoundedUp(result.DepthInTriangles(index)), radius = result.Problem.Constraints.Radius ?? 0;
        double distance = touching.SelectMany(each => new[] { each.From, (each.From + each.To) / 2, each.To })
            .Select(s => Math.Abs(mesh.DistanceToTriangles(result.Curve.PositionAt(s)) - radius)).Append(depth).Max();
        var numbers = entry["mesh"] = Entry(mesh, distance);
        numbers["depth"] = depth;
        if (!touching.IsEmpty || depth > 0)
        {
            string within = touching.IsEmpty
                ? $"the curve is at most {depth:G2} inside its triangles"
                : $"the contact is within {distance:G2} of its triangles, and the curve at most {depth:G2} inside them";
            summary.Lines.Add(("", $"smoothed over {mesh.Smoothing:G3}; {within}"));
        }

        if (radius > 0 && depth > Math.Max(radius, Notable * result.Curve.Length))
        {
            summary.Warnings.Add(
                $"The tube sinks up to {depth:G2} into the real triangles of obstacle {index + 1}, more than its radius, where the "
                + $"smoothing has rounded an edge or a rim. Set smoothing below {mesh.Smoothing:G3} for it.");
        }
    }

    public static void AddTolerance(Summary summary, Job job)
    {
        double tolerance = job.Solve.For(job.Problem).Tolerance;
        summary.Json["tolerance"] = tolerance;
        if (tolerance != job.Solve.Tolerance)
        {
            summary.Lines.Add(("tolerance", $"{tolerance:G2}, as the smooth surface is no truer to the triangles"));
        }
    }

    private static JsonObject Entry(MeshSurface mesh, double distance) =>
        new() { ["triangles"] = mesh.Mesh.Triangles.Length, ["smoothing"] = mesh.Smoothing, ["distance"] = distance };

    /// <summary>To the two digits that are printed, so that it stays a bound.</summary>
    private static double RoundedUp(double depth)
    {
        double scale = Math.Pow(10, 1 - Math.Floor(Math.Log10(depth)));
        return depth > 0 ? Math.Ceiling(depth * scale) / scale : 0;
    }
}
