namespace Curves.Domain;

/// <summary>Reads the keys that <c>[surface]</c> and <c>[[obstacle]]</c> share.</summary>
internal static class SurfaceKeys
{
    private static readonly string[] KeysOfAllKinds =
    [
        "point", "normal", "radius", "radii", "center", "axis", "major_radius", "minor_radius",
        "formula", "file", "smoothing", "vertices", "faces",
    ];

    /// <summary>Null if the table has a mistake.</summary>
    public static Surface? Read(Section keys)
    {
        switch (keys.Needing("kind", "\"sphere\"").Choice("kind", "plane", "sphere", "ellipsoid", "cylinder", "torus", "formula", "mesh"))
        {
            case "plane":
                return new Plane(keys.Vector("point") ?? default, keys.Direction("normal") ?? Vec3.UnitZ);
            case "sphere":
                return (keys.Needing("radius", "1").Positive("radius"), Center(keys)) is ({ } radius, var center)
                    ? new Sphere(radius, center)
                    : null;
            case "cylinder":
                var cylinder = (keys.Needing("radius", "1").Positive("radius"), Center(keys), keys.Direction("axis"));
                return cylinder is ({ } r, var through, var axis) ? new Cylinder(r, through, axis) : null;
            case "ellipsoid":
                return Ellipsoid(keys);
            case "torus":
                return Torus(keys);
            case "formula":
                return keys.Needing("formula", "\"x^2 + y^2 - z\"").Formula("formula") is { } formula
                    ? keys.Reading.Take(FormulaSurface.Parse(formula.Text, keys.Reading.Parameters), keys.Raw("formula")!.Line)
                    : null;
            case "mesh":
                return Mesh(keys);
            default:
                // Without a kind, no key can be told to be out of place.
                Array.ForEach(KeysOfAllKinds, key => keys.Has(key));
                return null;
        }
    }

    private static Vec3 Center(Section keys) => keys.Vector("center") ?? default;

    private static Ellipsoid? Ellipsoid(Section keys)
    {
        var (radii, center) = (keys.Needing("radii", "[2, 1, 1]").Vector("radii"), Center(keys));
        if (radii is { X: > 0, Y: > 0, Z: > 0 } positive)
        {
            return new(positive, center);
        }

        if (radii is not null)
        {
            keys.Complain("radii", $"The radii are {radii}. Give three positive numbers.");
        }

        return null;
    }

    private static Torus? Torus(Section keys)
    {
        double? major = keys.Needing("major_radius", "2").Positive("major_radius");
        double? minor = keys.Needing("minor_radius", "1").Positive("minor_radius");
        var (center, axis) = (Center(keys), keys.Direction("axis"));
        if (minor >= major)
        {
            keys.Complain(
                "minor_radius",
                $"A torus with radii {major} and {minor} passes through itself. Make minor_radius smaller than major_radius.");
        }

        return minor < major ? new(major.Value, minor.Value, center, axis) : null;
    }

    private static MeshSurface? Mesh(Section keys)
    {
        var (reading, smoothing) = (keys.Reading, keys.Positive("smoothing"));
        if (keys.Has("vertices") | keys.Has("faces") && !keys.Has("file"))
        {
            return (keys.Rows("vertices", 3), keys.Rows("faces", null)) is ({ } vertices, { } faces)
                ? reading.Take(
                    TriangleMesh.Create(
                        vertices.Select(v => new Vec3(v[0], v[1], v[2])),
                        faces.Select(face => Array.ConvertAll(face, i => double.IsInteger(i) ? (int)i : -1)))
                        .Bind(mesh => MeshSurface.Create(mesh, smoothing)),
                    keys.Line)
                : null;
        }

        if (keys.Has("vertices") || keys.Has("faces"))
        {
            keys.Complain("file", "The mesh is given both by a file and inline. Keep one of them.");
        }

        if (keys.Needing("file", "\"shell.stl\"").File("file") is not { } file)
        {
            return null;
        }

        var result = reading.File.Inputs.Smoothed(file, smoothing);
        bool blamesSmoothing = result.Match(_ => false, error => error is CurveError { Setting: "smoothing" });
        var loaded = blamesSmoothing
            ? reading.Take(result, keys.Raw("smoothing")!.Line)
            : reading.Take(result, keys.Line, file.Path);
        reading.Notes.AddRange(loaded is null ? [] : [loaded.Note]);
        return loaded?.Surface;
    }
}
