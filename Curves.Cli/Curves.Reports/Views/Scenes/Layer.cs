namespace Curves.Reports;

/// <summary>A kind of thing in a scene. It has the same name and colour in the report and in the exports.</summary>
/// <param name="Name">What the legend calls it.</param>
/// <param name="Colour">In sRGB, as 0xRRGGBB.</param>
/// <param name="Opacity">From 0 to 1.</param>
internal sealed record Layer(string Name, int Colour, double Opacity = 1)
{
    public static readonly Layer Curve = new("curve", 0x2b7de9), Director = new("d1 side", 0xffd84d), Tube = new("tube", 0x8db9f2, 0.3);
    public static readonly Layer Contact = new("contact", 0xff7a29), ContactForces = new("contact forces", 0xd93f0b);
    public static readonly Layer SelfContact = new("self-contact", 0xe964b8), SelfForces = new("self-contact forces", 0xa31c77);
    public static readonly Layer Supports = new("supports", 0x44505c), Loads = new("point loads", 0x44505c);
    public static readonly Layer Reactions = new("reactions", 0x0fa36b), Moments = new("moments", 0x8b5cf6);
    public static readonly Layer Members = new("other members", 0x7fa6d6), Joints = new("joints", 0xb98500);
    public static readonly Layer Sheet = new("sheet", 0xffe3a3), Obstacle = new("obstacle", 0xb4c0cd, 0.3);

    /// <summary>It lets the curve show through from behind, and from under the sharp edges of a mesh.</summary>
    public static readonly Layer Surface = new("surface", 0xcfe3fa, 0.75);

    public byte[] Bytes => [(byte)(Colour >> 16), (byte)(Colour >> 8), (byte)Colour, (byte)(255 * Opacity)];
}

/// <summary>The triangles of one layer, for an export.</summary>
internal sealed record Figurine(Layer Layer, Solid Solid);
