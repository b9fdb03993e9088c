using System.Numerics;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;

namespace Curves.Reports;

/// <summary>A binary glTF scene, for Blender and Rhino: a node, a mesh and a material for each layer.</summary>
internal static class GltfExport
{
    /// <summary>
    /// glTF has single precision only. So positions are stored about the centre, and the centre as a sum: the root
    /// holds its whole thousands, which are exact in binary and in decimal, and each node holds the rest.
    /// </summary>
    public static void Write(Stream stream, List<Figurine> figurines, Region region)
    {
        Packing.RequireSingleSize(region);
        var centre = YUp(region.Centre);
        var coarse = Rounded(1000 * new Vec3(Thousands(centre.X), Thousands(centre.Y), Thousands(centre.Z)));
        var fine = Rounded(centre - coarse);

        var model = ModelRoot.CreateModel();
        model.Asset.Generator = "Curves";
        model.DefaultScene = model.UseScene(0);
        var root = model.DefaultScene.CreateNode("problem");
        root.LocalTransform = Translation(coarse);
        foreach (var (layer, solid) in figurines)
        {
            var node = root.CreateNode(layer.Name);
            var upright = solid with { Vertices = Array.ConvertAll(solid.Vertices, YUp) };
            node.Mesh = MeshOf(model, layer, upright, coarse + fine);
            node.LocalTransform = Translation(fine);
        }

        model.WriteGLB(stream);

        static double Thousands(double coordinate) => Math.Round(coordinate / 1000);
    }

    /// <summary>
    /// glTF has y up, and importers turn that back to z. A node's rotation would not be exact enough.
    /// </summary>
    private static Vec3 YUp(Vec3 point) => new(point.X, point.Z, -point.Y);

    private static Vec3 Rounded(Vec3 point) =>
        new(Packing.Single(point.X), Packing.Single(point.Y), Packing.Single(point.Z));

    private static AffineTransform Translation(Vec3 by) =>
        new(Quaternion.Identity, new Vector3((float)by.X, (float)by.Y, (float)by.Z));

    private static Mesh MeshOf(ModelRoot model, Layer layer, Solid solid, Vec3 centre)
    {
        var mesh = model.CreateMesh(layer.Name);
        var primitive = mesh.CreatePrimitive();
        primitive.SetVertexAccessor("POSITION", Vectors(model, Packing.Singles(solid.Vertices, centre)));
        primitive.SetVertexAccessor("NORMAL", Vectors(model, Packing.Singles(solid.Normals())));

        int[] corners = Packing.Corners(solid.Triangles);
        var indices = model.CreateAccessor();
        indices.SetIndexData(ViewOf(model, corners, BufferMode.ELEMENT_ARRAY_BUFFER), 0, corners.Length, IndexEncodingType.UNSIGNED_INT);
        primitive.IndexAccessor = indices;
        primitive.Material = MaterialOf(model, layer);
        return mesh;
    }

    private static SharpGLTF.Schema2.Material MaterialOf(ModelRoot model, Layer layer)
    {
        var material = model.CreateMaterial(layer.Name);
        material.InitializePBRMetallicRoughness();
        material.DoubleSided = true;
        material.Alpha = layer.Opacity < 1 ? AlphaMode.BLEND : AlphaMode.OPAQUE;
        if (material.FindChannel("BaseColor") is { } colour && material.FindChannel("MetallicRoughness") is { } finish)
        {
            colour.Color = new(Linear(layer.Bytes[0]), Linear(layer.Bytes[1]), Linear(layer.Bytes[2]), (float)layer.Opacity);
            finish.SetFactor("MetallicFactor", 0);
            finish.SetFactor("RoughnessFactor", 0.6f);
        }

        return material;
    }

    /// <summary>glTF's colours are linear.</summary>
    private static float Linear(byte channel) => (float)Math.Round(Math.Pow(channel / 255.0, 2.2), 4);

    private static Accessor Vectors(ModelRoot model, float[] coordinates)
    {
        var accessor = model.CreateAccessor();
        accessor.SetVertexData(ViewOf(model, coordinates, BufferMode.ARRAY_BUFFER), 0, coordinates.Length / 3, AttributeFormat.Float3);
        return accessor;
    }

    private static BufferView ViewOf(ModelRoot model, Array numbers, BufferMode target) =>
        model.UseBufferView(Packing.Bytes(numbers).ToArray(), target: target);
}
