namespace Curves.Domain;

/// <summary>Reads <c>[rod]</c>, <c>[[segment]]</c> and <c>[[tendon]]</c>.</summary>
internal static class RodKeys
{
    /// <summary>The rod, or null for a wire, its EA and its mass, and the segments of either.</summary>
    public static (Rod? Rod, Energy? Shared, ImmutableArray<Segment> Segments) Read(Section root)
    {
        var whole = root.Has("rod") ? root.Table("rod", WholeOf) : null;
        return (whole?.Rod, whole?.Shared, [.. root.Tables("segment", keys => SegmentOf(keys, whole)).OfType<Segment>()]);
    }

    public static Tendon TendonOf(Section keys)
    {
        var offset = keys.Needing("offset", "[0.02, 0]").VaryingList("offset", 2);
        double tension = keys.Needing("tension", "10").Number("tension") ?? 0;
        return new(offset?[0].Profile ?? 0, offset?[1].Profile ?? 0, tension) { To = keys.Number("to") ?? 1 };
    }

    private static Whole WholeOf(Section keys)
    {
        var (section, rest) = (CrossSectionKeys.Read(keys, null), RestKeys.Read(keys, RestKeys.Straight));
        bool isWord = keys.Raw("director")?.Content is string;
        var rod = new Rod(section.Section)
        {
            Rest = rest.Shape,
            LiesFlat = isWord && keys.Choice("director", "normal") is not null,
            Director = isWord ? null : keys.Direction("director"),
            Link = keys.Number("link"),
            Density = keys.Number("density"),
            Stretches = keys.Flag("stretches") ?? false,
        };
        var shared = new Energy { Axial = keys.VaryingPositive("axial")?.Profile, Mass = keys.VaryingPositive("mass")?.Profile };
        return new(rod, shared, section, rest);
    }

    /// <summary>Null if it is not known where the segment lies.</summary>
    private static Segment? SegmentOf(Section keys, Whole? whole)
    {
        double? from = keys.Needing("from", "0").Number("from"), to = keys.Needing("to", "0.5").Number("to");
        bool hasSection = CrossSectionKeys.AreIn(keys), hasRest = RestKeys.AreIn(keys);
        if (whole is null && (hasSection || hasRest))
        {
            keys.Reading.Complain(keys.Line, "A wire's segment has no section or rest shape. Give its stiffness, or add a [rod].");
        }
        else if (!(keys.Has("stiffness") || keys.Has("axial") || keys.Has("mass") || keys.Has("density") || hasSection || hasRest))
        {
            string wanted = whole is null ? "its stiffness" : "the keys of its section or its rest shape that differ from those of [rod]";
            keys.Reading.Complain(keys.Line, $"The segment changes nothing. Give {wanted}.");
        }

        var segment = new Segment(from ?? 0, to ?? 1)
        {
            Stiffness = keys.VaryingPositive("stiffness")?.Profile,
            Axial = keys.VaryingPositive("axial")?.Profile,
            Mass = keys.VaryingPositive("mass")?.Profile,
            Density = keys.Number("density"),
            Section = whole is not null && hasSection ? CrossSectionKeys.Read(keys, whole.Section).Section : null,
            Rest = whole is not null && hasRest ? RestKeys.Read(keys, whole.Rest).Shape : null,
        };
        return from is null || to is null ? null : segment;
    }

    /// <summary>A rod with the keys that made it, which its segments start from.</summary>
    private sealed record Whole(Rod Rod, Energy? Shared, CrossSectionKeys Section, RestKeys Rest);
}
