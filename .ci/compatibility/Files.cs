using System.Text;

/// <summary>Meshes, points and nodes, from bytes.</summary>
internal static class Files
{
    public static void Print()
    {
        var mesh = MeshFile.Parse("floor.obj", Bytes("v -2 -2 0\nv 2 -2 0\nv 2 2 0\nv -2 2 0\nf 1 2 3 4\n")).ThrowIfFail();
        var same = TriangleMesh.Create(mesh.Vertices, mesh.Triangles.Select(each => new[] { each.A, each.B, each.C })).ThrowIfFail();
        var floor = MeshSurface.Create(same, smoothing: 0.5).ThrowIfFail();
        Show("mesh", mesh.Triangles.Length, floor.Mesh.Vertices[2], floor.Smoothing, floor.DistanceToTriangles(new(0, 1, 3)));

        var sketch = PointFile.Parse("wire.csv", Bytes("x,y,z\n-1,0,0\n0,0.5,0\n1,0,0\n")).ThrowIfFail();
        var problem = new Problem { Constraints = new() { Surface = floor, Start = Support.Pinned, End = Support.Pinned } };
        var rest = Solver.Solve(problem, sketch with { Length = 2.5 }).ThrowIfFail();
        Show("on the mesh", sketch.IsClosed, rest.Energy().Total, rest.Curve.PositionAt(1.25));

        string text = NodeFile.Format(rest.Curve);
        Show("nodes", text.Split('\n')[0], NodeFile.Parse(Bytes(text)).ThrowIfFail() == rest.Curve, TextFile.Decode(Bytes("\uFEFFπ")));
        Show("bad files", FaultOf(MeshFile.Parse("a.obj", Bytes("v 0 0 0\nf 1 2 3\n"))), FaultOf(NodeFile.Parse(Bytes(""))));
        Show("limits", Limits.Elements > 0, Limits.SolverElements > 0, Limits.Triangles > 0, Limits.FileBytes > 0);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
}
