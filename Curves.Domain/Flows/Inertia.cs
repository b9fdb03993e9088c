using System.Runtime.InteropServices;
using LanguageExt;

namespace Curves.Domain;

/// <summary>What a motion knows of its past. Each field has its value and its derivative at both ends of each element.</summary>
/// <param name="Velocity">The velocity.</param>
/// <param name="Change">What it has gained in the last step.</param>
/// <param name="Way">The way of the last step.</param>
/// <param name="Acceleration">The acceleration at that step's end.</param>
internal sealed record Inertia(HermiteNode[] Velocity, HermiteNode[] Change, HermiteNode[] Way, HermiteNode[] Acceleration)
{
    private const int Numbers = 4;

    /// <summary>The length of the last step, which may be a part of τ; zero at the start.</summary>
    public double LastStep { get; init; }

    public double Lost { get; init; }

    public double PeakKinetic { get; init; }

    public double MeshError { get; init; }

    /// <summary>Each member's problem and sketch at a time; null if nothing depends on that.</summary>
    public Func<double, Fin<(Problem Problem, Sketch Sketch)[]>>? Drive { get; init; }

    public static Inertia AtRest(int elements)
    {
        var zero = new HermiteNode[2 * elements];
        return new(zero, zero, zero, zero);
    }

    /// <summary>All of its numbers, to the bit.</summary>
    public double[] ToArray() =>
        [LastStep, Lost, PeakKinetic, MeshError, .. MemoryMarshal.Cast<HermiteNode, double>(
            (ReadOnlySpan<HermiteNode>)[.. Velocity, .. Change, .. Way, .. Acceleration])];

    /// <summary>The same with such numbers; null if they are not of as many elements.</summary>
    public Inertia? With(double[] numbers)
    {
        int count = Velocity.Length;
        HermiteNode[] fields = numbers.Length == ToArray().Length
            ? [.. MemoryMarshal.Cast<double, HermiteNode>(numbers.AsSpan(Numbers))]
            : [];
        HermiteNode[] Field(int index) => fields[(index * count)..((index + 1) * count)];
        return fields is [] ? null : new(Field(0), Field(1), Field(2), Field(3))
        {
            LastStep = numbers[0],
            Lost = numbers[1],
            PeakKinetic = numbers[2],
            MeshError = numbers[3],
            Drive = Drive,
        };
    }

    public bool Equals(Inertia? other) => other is not null && ToArray().AsSpan().SequenceEqual(other.ToArray());

    public override int GetHashCode() => LastStep.GetHashCode();
}
