namespace Curves.Domain;

/// <summary>Reads <c>[ends]</c>, <c>[[pin]]</c>, <c>[[spring]]</c>, <c>[[mass]]</c> and <c>[[probe]]</c>.</summary>
internal static class SupportKeys
{
    public static Support EndOf(Section ends, string key) => ends.Raw(key) is { Table: not null }
        ? ends.Table(key, HeldEndOf)
        : NamedEnd(ends, key);

    public static Support NamedEnd(Section ends, string key) => ends.Choice(key, "free", "pinned", "clamped") switch
    {
        "pinned" => Support.Pinned,
        "clamped" => Support.Clamped,
        _ => Support.Free,
    };

    public static Pin PinOf(Section keys)
    {
        // The stand-ins of two pins must differ, or they would add a mistake of their own.
        double at = keys.Needing("at", "0.5").Number("at") ?? 0.5 + 0.4 * Math.Sin(keys.Line);
        return new(at, keys.Vector("position"))
        {
            Slides = keys.Flag("slides") ?? false,
            Slide = keys.Direction("slide"),
            Tangent = keys.Direction("tangent"),
            Hinge = keys.Direction("hinge"),
            Rotation = keys.Vector("rotate"),
        };
    }

    public static Spring SpringOf(Section keys)
    {
        int before = keys.Reading.MistakeCount;
        var spring = new Spring(keys.Needing("at", "1").Number("at") ?? 1)
        {
            Stiffness = keys.Number("stiffness"),
            Direction = keys.Direction("direction"),
            Turning = keys.Number("turning"),
        };
        return keys.Reading.MistakeCount == before ? spring : new(1) { Stiffness = 1 };
    }

    public static PointMass MassOf(Section keys) =>
        new(keys.Needing("at", "1").Number("at") ?? 1, keys.Needing("mass", "1").Number("mass") ?? 1);

    public static Probe ProbeOf(Section keys) => new(
        keys.Noted("name", keys.Needing("name", "\"tip\"").Text("name")) ?? $"line_{keys.Line}",
        keys.Needing("at", "1").Number("at") ?? 1);

    private static Support HeldEndOf(Section keys)
    {
        var position = keys.Needing("position", "[1, 0, 0]").Vector("position") ?? default;
        var held = keys.Has("tangent") ? Support.ClampedAt(position, keys.Direction("tangent") ?? Vec3.UnitX)
            : keys.Has("rotate") ? Support.ClampedAt(position)
            : Support.PinnedAt(position);
        return held with
        {
            Slide = keys.Direction("slide"),
            Hinge = keys.Direction("hinge"),
            Rotation = keys.Vector("rotate"),
            Director = keys.Direction("director"),
            Turn = keys.Number("turn"),
            Torque = keys.Number("torque"),
        };
    }
}
