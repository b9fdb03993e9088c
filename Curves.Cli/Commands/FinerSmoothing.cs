namespace Curves.Cli;

/// <summary>Lowers a default smoothing that has closed a hole or a slot of the surface which the sketch runs through.</summary>
internal static class FinerSmoothing
{
    /// <summary>The default is about four facets wide, so after two halvings there is nothing left to smooth.</summary>
    private const int MostHalvings = 2;

    /// <summary>The job with a smoothing on which its curve can start, and the words that say so; null if there is none.</summary>
    public static (Job Job, string Warning)? For(ProblemSource file, Job job, CurveError refusal)
    {
        bool isGiven = file.Root.Table?.GetValueOrDefault("surface")?.Table?.ContainsKey("smoothing") == true;
        if (isGiven || refusal.Setting != "curve" || job.Problem.Constraints.Surface is not MeshSurface mesh)
        {
            return null;
        }

        for (int halvings = 1; halvings <= MostHalvings; halvings++)
        {
            double smoothing = Math.ScaleB(mesh.Smoothing, -halvings);
            var finer = MeshSurface.Create(mesh.Mesh, smoothing)
                .Map(surface => job.Problem with { Constraints = job.Problem.Constraints with { Surface = surface } });
            if (finer.Exists(problem => Solver.Iterate(problem, job.Sketch, job.Solve).First().IsSucc))
            {
                return (
                    job with { Problem = (Problem)finer },
                    $"The sketch does not fit the mesh when that is smoothed over {mesh.Smoothing:G3}, so {smoothing:G3} was used.");
            }
        }

        return null;
    }
}
