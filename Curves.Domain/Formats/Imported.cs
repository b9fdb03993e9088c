namespace Curves.Domain;

/// <summary>What a file holds, with an account of how it was read. A program should show both texts to its user.</summary>
/// <typeparam name="T">A sketch, a curve or a mesh.</typeparam>
public sealed record Imported<T>
{
    internal Imported(T value, string account, IEnumerable<string> warnings) =>
        (Value, Account, Warnings) = (value, account, [.. warnings]);

    /// <summary>What was read.</summary>
    public T Value { get; }

    /// <summary>In one line, which parts of the file were taken: for a table, its lines and columns.</summary>
    public string Account { get; }

    /// <summary>What was left out or might have been meant otherwise, each with a remedy.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>Whether both have the same value and texts.</summary>
    public bool Equals(Imported<T>? other) =>
        other is not null && Equals(Value, other.Value) && Account == other.Account && Warnings.SequenceEqual(other.Warnings);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Account);
}
