namespace Curves.Reports;

/// <summary>A file for viewing cannot hold one of its numbers. The message is a clause that says why.</summary>
internal sealed class NumberRangeException(string cause) : Exception(cause)
{
    public const string Remedy = "Use units in which the lengths, stiffnesses and loads are nearer to 1.";
}
