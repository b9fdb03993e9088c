using System.Numerics;
using System.Runtime.InteropServices;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;

namespace Curves.Cli;

/// <summary>A binary glTF scene of the curve as a tube among its surfaces, for Blender and Rhino.</summary>
internal static class GltfExport
{
    private const int MostTriangles = 200_000;

    public static void Write(Stream stream, Pose pose)
    {
        var region = Region.Around(Sampling.Evenly(pose.Curve, 200));
        var model = ModelRoot.CreateModel();
        model.Asset.Generator = "Curves";

        // glTF has y up and importers turn it back to z, so this turn gives them the problem's own coordinates.
        var root = (model.DefaultScene = model.UseScene(0)).CreateNode("problem");
        root.LocalTransform = new SharpGLTF.Transforms.AffineTransform(Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2));
        Add(root, "curve", Solids.Tube(pose.Curve, 0.012 * region.Radius), new(0.75f, 0.08f, 0.05f, 1), region.Centre);
        if (pose.Apex is { } apex)
        {
            Add(root, "sheet", Solids.Sheet(pose.Curve, apex, 360), new(0.9f, 0.7f, 0.35f, 1), region.Centre);
        }

        if (pose.Constraints.Surface is { } surface)
        {
            Add(root, "surface", Tessellation.Of(surface, region, MostTriangles), new(0.55f, 0.65f, 0.78f, pose.Apex is null ? 1 : 0.2f), region.Centre);
        }

        foreach (var (i, obstacle) in pose.Constraints.Obstacles.Index())
        {
            Add(root, $"obstacle {i + 1}", Tessellation.Of(obstacle.Surface, region, MostTriangles), new(0.5f, 0.5f, 0.5f, 0.4f), region.Centre);
        }

        model.WriteGLB(stream);
    }

    private static Vector3 Single(Vec3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

    /// <summary>Positions are stored about the scene's centre, as glTF has single precision only.</summary>
    private static void Add(Node root, string name, Solid solid, Vector4 colour, Vec3 centre)
    {
        if (solid.Triangles.Length == 0)
        {
            return;
        }

        var model = root.LogicalParent;
        var material = model.CreateMaterial(name);
        material.InitializePBRMetallicRoughness();
        (material.DoubleSided, material.Alpha) = (true, colour.W < 1 ? AlphaMode.BLEND : AlphaMode.OPAQUE);
        if (material.FindChannel("BaseColor") is { } baseColour && material.FindChannel("MetallicRoughness") is { } finish)
        {
            baseColour.Color = colour;
            finish.SetFactor("MetallicFactor", 0);
            finish.SetFactor("RoughnessFactor", 0.6f);
        }

        var mesh = model.CreateMesh(name);
        var primitive = mesh.CreatePrimitive();
        primitive.SetVertexAccessor("POSITION", Vertices(model, Array.ConvertAll(solid.Vertices, vertex => Single(vertex - centre))));
        primitive.SetVertexAccessor("NORMAL", Vertices(model, Array.ConvertAll(solid.Normals(), Single)));
        var indices = model.CreateAccessor();
        var view = model.UseBufferView(MemoryMarshal.AsBytes(solid.Triangles.AsSpan()).ToArray(), target: BufferMode.ELEMENT_ARRAY_BUFFER);
        indices.SetIndexData(view, 0, 3 * solid.Triangles.Length, IndexEncodingType.UNSIGNED_INT);
        (primitive.IndexAccessor, primitive.Material) = (indices, material);
        var node = root.CreateNode(name);
        (node.Mesh, node.LocalTransform) = (mesh, new SharpGLTF.Transforms.AffineTransform(Quaternion.Identity, Single(centre)));
    }

    private static Accessor Vertices(ModelRoot model, Vector3[] values)
    {
        var accessor = model.CreateAccessor();
        accessor.SetVertexData(model.UseBufferView(MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), target: BufferMode.ARRAY_BUFFER), 0, values.Length, AttributeFormat.Float3);
        return accessor;
    }
}
