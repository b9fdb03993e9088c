namespace Curves.Domain;

/// <summary>The sizes beyond which input is refused. A later release may raise them.</summary>
public static class Limits
{
    /// <summary>The most elements of a curve.</summary>
    public static int Elements => 1_000_000;

    /// <summary>The most elements for equilibria, on many spans or coils. A single span and a tight flow take 8,192.</summary>
    public static int SolverElements => 1 << 18;

    /// <summary>The most points of a sketch.</summary>
    public static int SketchPoints => 1_000_000;

    /// <summary>The most triangles of a mesh.</summary>
    public static int Triangles => 10_000_000;

    /// <summary>The largest mesh, point or node file, in bytes.</summary>
    public static int FileBytes => 1 << 30;

    /// <summary>The deepest nesting of a formula.</summary>
    public static int FormulaDepth => 200;

    /// <summary>The longest formula, in characters.</summary>
    public static int FormulaLength => 20_000;

    /// <summary>The latest version of problem files and of stored results that this release reads, and the one that it writes.</summary>
    internal const int Format = 1;
}
