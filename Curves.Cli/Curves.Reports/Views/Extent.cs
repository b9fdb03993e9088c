namespace Curves.Reports;

/// <summary>The least and the largest of some numbers.</summary>
internal readonly record struct Extent(double Least, double Most)
{
    public static Extent Of(ReadOnlySpan<double> values)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double value in values)
        {
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return new(least, most);
    }
}
