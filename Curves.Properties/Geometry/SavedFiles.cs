using System.Text;
using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Random points, nodes and meshes in random dialects, whole and damaged.</summary>
public class SavedFiles
{
    [Spec(400)]
    public void Points_read_back_the_same_from_any_dialect(Seed seed)
    {
        var (points, file) = PointsFile(seed.Random());
        Assert.Equal(Sketch.Through(points), Read(PointFile.Parse("a.csv", file), file));
    }

    [Spec(150)]
    public void Nodes_read_back_the_same_from_any_dialect(Seed seed)
    {
        var (rows, file) = NodesFile(seed.Random());
        var curve = Read(NodeFile.Parse(file), file);
        Assert.Equal(rows.Select(row => row[0]), curve.Partition.Points);
        Assert.Equal(rows.Select(row => new HermiteNode(new(row[1], row[2], row[3]), new(row[4], row[5], row[6]))), curve.Nodes);
    }

    [Spec(300)]
    public void A_mesh_reads_back_the_same_from_any_dialect(Seed seed)
    {
        var (mesh, (name, file)) = MeshesFile(seed.Random());
        Assert.Equal(MeshFiles.Facets(mesh.Mesh), MeshFiles.Facets(Read(MeshFile.Parse(name, file), file)));
    }

    [Spec(400)]
    public void A_damaged_file_gives_a_result_or_a_refusal_with_memory_in_proportion(Seed seed)
    {
        var random = seed.Random();
        var (name, mesh) = MeshesFile(random).File;
        Survives(PointsFile(random).File, file => PointFile.Parse("a.csv", file));
        Survives(NodesFile(random).File, file => NodeFile.Parse(file));
        Survives(mesh, file => MeshFile.Parse(name, file));
        Survives(Encoding.UTF8.GetBytes(ObjCurves.Circle), file => PointFile.Parse("a.obj", file));

        void Survives<T>(byte[] file, Func<byte[], Fin<T>> parse)
        {
            for (int blows = random.Next(1, 4); blows > 0 && file.Length > 0; blows--)
            {
                file = Damage.Of(file, random);
            }

            // This counts garbage too, and a table is split once for each delimiter that it might have.
            long before = GC.GetAllocatedBytesForCurrentThread();
            Damage.IsValueOrAdvice(parse(file));
            AtMost((1 << 20) + 5000 * file.Length, GC.GetAllocatedBytesForCurrentThread() - before);
        }
    }

    [Spec(200)]
    public void A_row_with_a_spoilt_cell_is_refused_wherever_it_is(Seed seed)
    {
        var random = seed.Random();
        string[][] rows =
            [.. Enumerable.Range(0, random.Next(3, 8)).Select(_ => new[] { "P", $"{random.Next(99)}.5", "2.5", "-3" })];
        int spoilt = random.Next(rows.Length);
        rows[spoilt][random.Next(1, 4)] = random.Pick("", "#REF!", "#N/A", "####", "NaN", "n/a", "1.2.3", "about 2", "2?");
        var (skip, hasHeader, delimiter) = (random.Next(2), random.Flip(), random.Pick(',', ';', '\t'));
        string[][] all = hasHeader ? [["name", "x", "y", "z"], .. rows] : rows;
        byte[] file = Encoding.UTF8.GetBytes(string.Join('\n', all.Select(row => string.Join(delimiter, row.Skip(skip)))));
        Assert.Equal(spoilt + (hasHeader ? 2 : 1), Failure(PointFile.Parse("a.csv", file), "of this row").Line);
    }

    private static T Read<T>(Fin<T> result, byte[] file) =>
        result.Match(value => value, error => throw new InvalidDataException(
            $"{error.Message}\n{TextFile.Decode(file).ReplaceLineEndings()}"));

    private static double Coordinate(Random random, int row) => row == 0
        ? (random.Next(-999, 999) + 0.5) / 16
        : Math.Round(random.Pick(1, 1e4) * (random.NextDouble() - 0.5), random.Pick(0, 3, 9));

    private static (Vec3[] Points, byte[] File) PointsFile(Random random)
    {
        string[] names = random.Next(4) == 0 ? ["x", "y"] : ["x", "y", "z"];
        double[][] rows =
            [.. Enumerable.Range(0, random.Next(2, 9)).Select(i => Array.ConvertAll(names, _ => Coordinate(random, i)))];
        var points = rows.Select(row => new Vec3(row[0], row[1], row.ElementAtOrDefault(2)));

        // With two coordinates, a column of radii could be the third.
        byte[] file = Dialects.Table(names, rows, random);
        return names.Length == 2 && TextFile.Decode(file).Contains("radius") ? PointsFile(random) : ([.. points], file);
    }

    private static (double[][] Rows, byte[] File) NodesFile(Random random)
    {
        double[] RowAt(int i) => [0.25 * i, .. Enumerable.Range(0, 6).Select(_ => Coordinate(random, i))];
        double[][] rows = [.. Enumerable.Range(0, random.Next(2, 6)).Select(RowAt)];
        return (rows, Dialects.Table(["s", "x", "y", "z", "tx", "ty", "tz"], rows, random));
    }

    private static (Polygons Mesh, (string Name, byte[] Bytes) File) MeshesFile(Random random)
    {
        var mesh = Meshes.Grid(random.Next(1, 4), random.Next(1, 4), (u, v) => new((float)(200 * u), (float)v, random.NextSingle()));
        return (mesh, Dialects.Mesh(mesh, random));
    }
}
