// A user's program, written for release 1.0.0. Its argument is the version of the libraries that it must find.
foreach (var library in new[] { typeof(Vec3).Assembly.GetName(), typeof(Solver).Assembly.GetName() })
{
    if (library.Version?.ToString(3) != args[0])
    {
        throw new InvalidOperationException($"{library} is not of version {args[0]}.");
    }
}

Geometry.Print();
Files.Print();
Flows.Print();
Equilibria.Print();
