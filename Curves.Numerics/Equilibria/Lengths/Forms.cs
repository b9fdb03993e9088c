namespace Curves.Numerics;

/// <summary>Sums of the short vectors that places, their moves and their linear forms are.</summary>
internal static class Forms
{
    /// <summary>a + factor · b.</summary>
    public static double[] Plus(double[] a, double factor, double[] b) => [.. a.Select((part, i) => part + factor * b[i])];
}
