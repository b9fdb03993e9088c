using static Curves.Properties.RodCases;

namespace Curves.Properties;

/// <summary>Locks two classic rods, to the digits that their tolerance gives on any processor.</summary>
public class RodSnapshots
{
    [Fact]
    public Task The_bend_of_45_degrees_and_Michells_ring_are_as_before()
    {
        var bend = Bend45();
        var rings = Sweep.Follow(
            [1.8, 2.0, 2.2, 2.4],
            turns => new SweepCase(Ring(Round with { Link = turns }), Circle) { Options = new() { Stable = false } });
        FormattableString[] lines =
        [
            $"45° bend: bending {bend.Energy().Bending:G6}, twist {bend.Energy().Twist:G6}, least radius {bend.MinBendRadius:G5}",
            .. Enumerable.Range(1, 4).Select(i => Point(i / 4.0, bend.Curve.PositionAt(i * bend.Curve.Length / 4))),
            $"Michell's ring:",
            .. rings.Select(point => Turns(point, point.Result.ThrowIfFail())),
        ];
        return Verify(string.Join('\n', lines.Select(FormattableString.Invariant)))
            .UseDirectory(Path.Combine(Expect.Root, "snapshots")).UseFileName("rods");

        static FormattableString Point(double fraction, Vec3 at) => $"  at {fraction:F2}: {at.X:F4} {at.Y:F4} {at.Z:F4}";

        static FormattableString Turns(SweepPoint point, Equilibrium ring) =>
            $"  link {ring.Wound().Link:F4}: energy {ring.Energy().Total:G5}, {Stability(point, ring)}";

        static string Stability(SweepPoint point, Equilibrium ring) =>
            FormattableString.Invariant($"{ring.NegativeModes} unstable modes, {point.Event} {point.EventValue:F3}");
    }
}
