using Keyed = System.Collections.Generic.OrderedDictionary<string, Curves.Domain.TomlValue>;

namespace Curves.Domain;

/// <summary>Puts together the tables that say what a member is made of: the file's, with what differs for that member.</summary>
internal static class MaterialTables
{
    /// <summary>A member's key takes the place of the file's keys that say the same in another way.</summary>
    private static readonly (string Own, string[] Replaced)[] Rivals =
    [
        ("section", ["bending", "torsion"]),
        ("bending", ["section", "youngs_modulus", "poisson_ratio", "stretches", "density"]),
        ("axial", ["stretches"]),
        ("mass", ["density"]),
        ("density", ["mass"]),
    ];

    /// <summary>Whether the file has segments or tendons for some members alone.</summary>
    public static bool NamesMembers(Section root) =>
        Parts(root, "segment").Concat(Parts(root, "tendon")).Any(part => OwnerOf(part) is not null);

    public static IEnumerable<TomlValue> Parts(Section root, string key) => root.Raw(key) is { } value ? value.Items ?? [value] : [];

    public static string? OwnerOf(TomlValue part) => part.Table?.GetValueOrDefault("member")?.Content as string;

    public static Keyed Of(Section root, string? name, TomlValue? ownEnergy, TomlValue? ownRod)
    {
        // A stiffness of its own makes it a wire among rods, and a rod of its own the reverse.
        bool isWire = ownRod is null && ownEnergy?.Table?.ContainsKey("stiffness") == true;
        string[] ofRod = [.. ownRod is null ? [] : (string[])["stiffness", "kind", "gamma"], .. ownRod?.Table?.Keys.AsEnumerable() ?? []];
        Keyed tables = [];
        Add("energy", Merged(root.Raw("energy"), ownEnergy, ofRod));
        Add("rod", isWire ? null : Merged(root.Raw("rod"), ownRod, [.. ownEnergy?.Table?.Keys.AsEnumerable() ?? []]));
        foreach (string key in (string[])["segment", "tendon"])
        {
            var own = Parts(root, key).Where(part => (OwnerOf(part) ?? name) == name);
            Add(key, new(root.Line, own.Select(part => Merged(part, null, OwnerOf(part) is null ? [] : ["member"])!).ToList()));
        }

        return tables;

        void Add(string key, TomlValue? value)
        {
            if (value is not null)
            {
                tables[key] = value;
            }
        }
    }

    private static TomlValue? Merged(TomlValue? shared, TomlValue? own, string[] dropped)
    {
        if (shared?.Table is not { } keys || own is { Table: null })
        {
            return own ?? shared;
        }

        var given = own?.Table ?? [];
        var replaced = Rivals.Where(rival => given.ContainsKey(rival.Own)).SelectMany(rival => rival.Replaced).Concat(given.Keys)
            .Concat(dropped);
        return new((own ?? shared).Line, new Keyed([.. keys.ExceptBy(replaced, pair => pair.Key), .. given]));
    }
}
