using System.Numerics;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;

namespace Curves.Cli;

/// <summary>A binary glTF scene, for Blender and Rhino: a node, a mesh and a material for each layer.</summary>
internal static class GltfExport
{
    /// <summary>Positions are stored about a centre, as glTF has single precision only.</summary>
    public static void Write(Stream stream, List<Figurine> figurines, Vec3 centre)
    {
        var model = ModelRoot.CreateModel();
        model.Asset.Generator = "Curves";
        model.DefaultScene = model.UseScene(0);

        // glTF has y up and importers turn it back to z, so this turn gives them the problem's own coordinates.
        var root = model.DefaultScene.CreateNode("problem");
        root.LocalTransform = new AffineTransform(Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2));
        foreach (var figurine in figurines)
        {
            var node = root.CreateNode(figurine.Layer.Name);
            node.Mesh = MeshOf(model, figurine.Layer, figurine.Solid, centre);
            node.LocalTransform = new AffineTransform(Quaternion.Identity, new Vector3((float)centre.X, (float)centre.Y, (float)centre.Z));
        }

        model.WriteGLB(stream);
    }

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
