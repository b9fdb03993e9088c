using static Curves.Properties.Expect;

namespace Curves.Properties;

/// <summary>Members and joints from drawings.</summary>
public class Networks
{
    [Spec(30)]
    public void Edges_in_any_order_and_a_rounding_apart_make_the_same_grid(Seed seed)
    {
        var draw = new Draw(seed.Value);
        double size = draw.Decades(-3, 4);
        Vec3 At(int x, int y) => size * (new Vec3(x, y, 0.03 * x * y) + 1e-6 * draw.Direction());
        var edges =
            from line in Enumerable.Range(1, 3)
            from bay in Enumerable.Range(0, 4)
            from edge in new[] { new[] { At(bay, line), At(bay + 1, line) }, [At(line, bay), At(line, bay + 1)] }
            orderby draw.Between(0, 1)
            select draw.Chance(0.5) ? edge : [edge[1], edge[0]];
        Assert.Equal("24 edges as 6 members, with 9 joints and 12 loose ends", Import([.. edges]).Account);
    }

    [Fact]
    public void Members_meet_at_sharp_corners_and_where_lines_cross_or_end_on_each_other()
    {
        var braced = Import([[default, Vec3.UnitY, new(1, 1, 0), Vec3.UnitX], [new(-1, 0.5, 0), new(1, 0.5, 0)]]);
        Assert.Equal((4, 4), (braced.Value.Members.Length, braced.Value.Joints.Length));
        Assert.Contains("1 of them where edges cross", braced.Account, StringComparison.Ordinal);
        var ring = Import([Enumerable.Range(0, 25).Select(i => new Vec3(Math.Cos(Math.Tau * i / 24), Math.Sin(Math.Tau * i / 24), 0))]);
        Assert.True(Assert.Single(ring.Value.Members).Sketch.IsClosed);
    }

    [Fact]
    public void A_near_miss_gets_a_warning_and_a_file_without_lines_its_remedy()
    {
        Assert.Contains("all but meets", Assert.Single(Import([[default, Vec3.UnitX], [new(1.005, 0, 0), new(1, 1, 0)]]).Warnings),
            StringComparison.Ordinal);
        Failure(Network.Import("v 0 0 0\n"u8.ToArray(), new(), JointKind.Weld, Support.Free), "no lines");
    }

    private static Imported<RodAssembly> Import(IEnumerable<Vec3>[] lines) =>
        Network.Import(Drawings.Of(lines), new(), JointKind.Weld, Support.Pinned).ThrowIfFail();
}
