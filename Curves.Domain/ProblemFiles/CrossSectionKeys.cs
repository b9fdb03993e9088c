namespace Curves.Domain;

/// <summary>What a table says of a cross-section. A segment starts from what <c>[rod]</c> said, and gives only what differs.</summary>
/// <param name="Section">The result; a stand-in after a mistake.</param>
internal sealed record CrossSectionKeys(CrossSection Section)
{
    private static readonly string[] OfStiffness = ["bending", "torsion"];
    private static readonly string[] OfShape = ["section", "youngs_modulus", "poisson_ratio"];
    private static readonly string[] AllSizes = ["diameter", "wall", "width", "thickness"];
    private static readonly CrossSection StandIn = CrossSection.Of(1, 1);

    private string? Shape { get; init; }

    private ImmutableDictionary<string, Quantity?> Sizes { get; init; } = [];

    private Material? Material { get; init; }

    public static bool AreIn(Section keys) => Given(keys, [.. OfStiffness, .. OfShape]) is not null;

    /// <summary>Reads <c>[rod]</c> or, with what that said, a segment.</summary>
    public static CrossSectionKeys Read(Section keys, CrossSectionKeys? rod)
    {
        var (stiffness, shape) = (Given(keys, OfStiffness), Given(keys, OfShape));
        if (stiffness is not null && shape is not null)
        {
            keys.Complain(
                stiffness,
                $"{stiffness} and {shape} are given together, but a section and its material set the stiffnesses. "
                + "Give bending and torsion, or section with youngs_modulus and poisson_ratio.");
            return new(StandIn);
        }

        return shape is null ? new(ByStiffnesses(keys, rod?.Section)) : ByShape(keys, rod ?? new(StandIn));
    }

    /// <summary>The first of some keys that the table has. All are asked for, so that none is called unknown.</summary>
    private static string? Given(Section keys, string[] names) => Array.FindAll(names, keys.Has).FirstOrDefault();

    private static CrossSection ByStiffnesses(Section keys, CrossSection? rod)
    {
        if (rod is null)
        {
            keys.Needing("bending", "1, or give a section and its material").Needing("torsion", "0.8");
        }

        rod ??= StandIn;
        var (first, second) = BendingOf(keys) ?? (rod.Bending1, rod.Bending2);
        return CrossSection.Of(first, second, keys.VaryingPositive("torsion")?.Profile ?? rod.Torsion);
    }

    /// <summary>The same formula twice is one profile, by which the library knows a round section.</summary>
    private static (Profile, Profile)? BendingOf(Section keys)
    {
        if (keys.Raw("bending")?.Items is null)
        {
            return keys.VaryingPositive("bending") is { } both ? (both.Profile, both.Profile) : null;
        }

        return keys.VaryingList("bending", 2) is [var first, var second] && keys.ArePositive("bending", first, second)
            ? (first.Profile, first.Text == second.Text ? first.Profile : second.Profile)
            : null;
    }

    private static CrossSectionKeys ByShape(Section keys, CrossSectionKeys rod)
    {
        if (rod.Material is null)
        {
            keys.Needing("section", "{ shape = \"circle\", diameter = 2 }").Needing("youngs_modulus", "210000")
                .Needing("poisson_ratio", "0.3");
        }

        var material = new Material(
            keys.Positive("youngs_modulus") ?? rod.Material?.YoungsModulus ?? 1, PoissonRatioOf(keys) ?? rod.Material?.PoissonRatio ?? 0);
        if (keys.Raw("section") is { Table: null })
        {
            keys.Complain("section", "section is not a table. Write it as { shape = \"circle\", diameter = 2 }.");
        }

        var outline = keys.Raw("section") is { Table: not null } ? keys.Table("section", table => OutlineOf(table, rod)) : rod;
        return outline with { Section = outline.MadeOf(material) ?? StandIn, Material = material };
    }

    private static double? PoissonRatioOf(Section keys)
    {
        double? ratio = keys.Number("poisson_ratio");
        if (ratio is <= -1 or > 0.5)
        {
            keys.Complain("poisson_ratio", $"poisson_ratio is {ratio}. Give a number above -1 and at most 0.5.");
            return null;
        }

        return ratio;
    }

    private static CrossSectionKeys OutlineOf(Section keys, CrossSectionKeys rod)
    {
        string? shape = rod.Shape is null || keys.Has("shape")
            ? keys.Needing("shape", "\"circle\"").Choice("shape", "circle", "tube", "rectangle")
            : rod.Shape;
        if (shape is null)
        {
            // Without a shape, no size can be told to be out of place.
            Given(keys, AllSizes);
            return new(StandIn);
        }

        string[] names = shape switch { "circle" => ["diameter"], "tube" => ["diameter", "wall"], _ => ["width", "thickness"] };
        var sizes = names.ToImmutableDictionary(name => name, name =>
            !keys.Has(name) && rod.Sizes.TryGetValue(name, out var kept) ? kept : keys.Needing(name, "2").VaryingPositive(name));
        if (shape == "tube" && 2 * sizes["wall"]?.Constant > sizes["diameter"]?.Constant)
        {
            keys.Complain(
                "wall",
                $"A tube of diameter {sizes["diameter"]?.Constant} has no room for a wall of {sizes["wall"]?.Constant}. "
                + "Give at most half the diameter.");
        }

        return new(StandIn) { Shape = shape, Sizes = sizes };
    }

    private CrossSection? MadeOf(Material material) => Shape switch
    {
        "circle" when Size("diameter") is { } diameter => CrossSection.Circle(diameter, material),
        "tube" when (Size("diameter"), Size("wall")) is ({ } diameter, { } wall) => CrossSection.Tube(diameter, wall, material),
        "rectangle" when (Size("width"), Size("thickness")) is ({ } width, { } thickness) =>
            CrossSection.Rectangle(width, thickness, material),
        _ => null,
    };

    private Profile? Size(string name) => Sizes[name]?.Profile;
}
