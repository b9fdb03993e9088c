namespace Curves.Domain;

/// <summary>Chooses among the readings of a table. What is not set is found from the file.</summary>
public sealed record TableLayout
{
    /// <summary>
    /// The columns to take, each by its name in the header or by its number from 1. Points have x, y and z, or x and y in the
    /// plane z = 0; nodes have s, x, y, z, tx, ty and tz.
    /// </summary>
    public ImmutableArray<string> Columns { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The first line that may hold a row, from 1. The header may stand above it.</summary>
    public int? FirstLine { get; init; }

    /// <summary>The last line that may hold a row.</summary>
    public int? LastLine { get; init; }

    /// <summary>A point or a comma. The other of the two may then part thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether both make the same choices.</summary>
    public bool Equals(TableLayout? other) => other is not null
        && Columns.SequenceEqual(other.Columns)
        && (FirstLine, LastLine, DecimalMark) == (other.FirstLine, other.LastLine, other.DecimalMark);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Columns.Length, FirstLine, LastLine, DecimalMark);

    internal bool Covers(int line) => !(line < FirstLine || line > LastLine);
}
