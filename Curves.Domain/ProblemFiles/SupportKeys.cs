namespace Curves.Domain;

/// <summary>Reads <c>[ends]</c> and <c>[[pin]]</c>.</summary>
internal static class SupportKeys
{
    public static Support EndOf(Section ends, string key) => ends.Raw(key) is { Table: not null }
        ? ends.Table(key, HeldEndOf)
        : ends.Choice(key, "free", "pinned", "clamped") switch
        {
            "pinned" => Support.Pinned,
            "clamped" => Support.Clamped,
            _ => Support.Free,
        };

    public static Pin PinOf(Section keys)
    {
        // The stand-ins of two pins must differ, or they would add a mistake of their own.
        double at = keys.Needing("at", "0.5").Number("at") ?? 0.5 + 0.4 * Math.Sin(keys.Line);
        return new(at, keys.Vector("position")) { Slides = keys.Flag("slides") ?? false };
    }

    private static Support HeldEndOf(Section keys)
    {
        var position = keys.Needing("position", "[1, 0, 0]").Vector("position") ?? default;
        var held = keys.Has("tangent") ? Support.ClampedAt(position, keys.Direction("tangent") ?? Vec3.UnitX) : Support.PinnedAt(position);
        return held with
        {
            Slide = keys.Direction("slide"),
            Director = keys.Direction("director"),
            Turn = keys.Number("turn"),
            Torque = keys.Number("torque"),
        };
    }
}
