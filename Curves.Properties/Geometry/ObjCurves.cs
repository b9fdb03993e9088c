using System.Text;
using LanguageExt;
using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>The curves of OBJ files: polylines, single faces and free-form curves.</summary>
public class ObjCurves
{
    /// <summary>The unit circle as two halves: a B-spline, and Bézier segments that run the other way round.</summary>
    public const string Circle = Controls + Upper + "cstype rat bezier\ncurv 0 1 1 8 7 6 5\nparm u 0 0.25 1\nend\n";

    private const string W = "0.7071067811865476";
    private const string Controls = $"v 1 0 0\nv 1 1 0 {W}\nv 0 1 0 1\nv -1 1 0 {W}\nv -1 0 0\nv -1 -1 0 {W}\nv 0 -1 0\nv 1 -1 0 {W}\n";
    private const string Upper = "cstype rat bspline\ndeg 2\ncurv 0 2 1 2 3 \\\n4 5\nparm u 0 0 0 1 1\\\n2 2 2\nend\n";
    private const string Square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

    [Theory]
    [InlineData(Controls + Upper, Math.PI, false)]
    [InlineData(Controls + "cstype rat bspline\ndeg 2\ncurv 0 1 -8 -7 -6 -5 -4\nparm u 0 0 1 1 2 2\n", Math.PI / 2, false)]
    [InlineData(Circle, Math.Tau, true)]
    public void A_rational_curve_is_the_exact_arc(string text, double length, bool closed)
    {
        var curve = Flow.Start(new(), Parse(text).ThrowIfFail()).ThrowIfFail().Curve;
        Relative(length, curve.Length, 1e-11);
        Assert.Equal(closed, curve.IsClosed);
        var points = curve.Nodes.Select((node, j) => (S: curve.Partition.Points[j], node.Position));
        Assert.All(points, point => Near(new(Math.Cos(point.S), Math.Sin(point.S), 0), point.Position, 1e-10));
    }

    /// <summary>With the knots' running means as x, and their products in pairs as y, a B-spline is the parabola y = x².</summary>
    [Spec(50)]
    public void A_B_spline_of_any_degree_and_knots_reproduces_a_parabola(Seed seed)
    {
        var random = seed.Random();
        int degree = random.Next(2, 8), count = degree + random.Next(1, 9);
        double[] knots = [.. Enumerable.Range(0, count + degree + 1).Select(_ => random.NextDouble()).Order()];
        var vertices = Enumerable.Range(1, count).Select(i => knots[i..(i + degree)]).Select(own => FormattableString.Invariant(
            $"v {own.Average()} {(own.Sum() * own.Sum() - own.Sum(u => u * u)) / (degree * (degree - 1))} 0 7\n"));
        string text = $"{string.Concat(vertices)}cstype bspline\ndeg {degree}\ncurv 0 1 {string.Join(' ', Enumerable.Range(1, count))}\n"
            + $"parm u {string.Join(' ', knots.Select(knot => FormattableString.Invariant($"{knot}")))}\nend";
        var sketch = (FunctionSketch)Parse(text).ThrowIfFail();
        Near(knots[degree], sketch.Path(sketch.From).X, 1e-13);
        Near(knots[count], sketch.Path(sketch.To).X, 1e-13);
        var point = sketch.Path(random.NextDouble() * sketch.To);
        Near(point.X * point.X, point.Y, 1e-13);
    }

    [Fact]
    public void Curves_and_polylines_join_and_one_of_degree_1_is_a_polyline()
    {
        Relative(Math.PI + 2, Flow.Start(new(), Parse(Controls + Upper + "l 1 5\n").ThrowIfFail()).ThrowIfFail().Curve.Length, 1e-9);
        var square = Parse(Square + "cstype bspline\ndeg 1\ncurv 0 4 1 2 3 4 1\nparm u 0 0 1 2 3 4 4\nend").ThrowIfFail();
        Assert.Equal(4, square.WithPolylineLength().ThrowIfFail().Length);
        Relative(2 * Math.PI * Math.PI / 4, Solved(new(), square).Energy().Total, 1e-6);
    }

    [Theory]
    [InlineData("l 3 2 1", "321")]
    [InlineData("l 2 1\nl 3 2", "321")]
    [InlineData("l 1 2\nl 4 3 2", "4321")]
    [InlineData("l 3 2 1 4 3", "32143")]
    [InlineData("l 4 3\nl 3 2 1\nl 1 4", "32143")]
    [InlineData("l 1 2 3 4 2", "12342")]
    [InlineData("f 2 3 4 1", "23412")]
    public void A_polyline_or_a_face_runs_as_its_statements_do(string statements, string order)
    {
        Vec3[] corners = [default, Vec3.UnitX, new(1, 1, 0), Vec3.UnitY];
        var expected = Sketch.Through(order.Select(digit => corners[digit - '1']), closed: order[0] == order[^1]);
        Assert.Equal(expected, Parse(Square + statements).ThrowIfFail());
    }

    [Theory]
    [InlineData("cstype taylor\ndeg 3\ncurv 0 1 1 2 3 4", "cstype \"taylor\"", 7)]
    [InlineData("cstype bspline\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1", "needs 8 knots", 7)]
    [InlineData("cstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 2 1 3", "do not rise", 7)]
    [InlineData("cstype bspline\ndeg 1\ncurv 0 2 1 2 3 4\nparm u 0 0 1 1 2 2", "gap at the knot 1", 7)]
    [InlineData("cstype bezier\ndeg 1\ncurv 0 1 1 2\ncurv 0 1 3 4", "not joined", 8)]
    [InlineData("cstype bezier\ndeg 1\ncurv 0 1 1 5", "not among the 4", 7)]
    [InlineData("cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4", "surf is not read", 7)]
    [InlineData("f 1 2 3\nf 1 3 4", "no polyline", 5)]
    public void Geometry_that_cannot_be_used_is_named(string statements, string words, int line) =>
        Assert.Equal(line, Failure(Parse(Square + statements), words).Line);

    private static Fin<Sketch> Parse(string text) => PointFile.Parse("a.obj", Encoding.UTF8.GetBytes(text));
}
