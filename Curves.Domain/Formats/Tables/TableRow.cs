namespace Curves.Domain;

/// <summary>A line of a table in cells, or several where a cell holds a line break. Empty cells at the end are dropped.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Text">Its first line, as the file has it.</param>
/// <param name="Cells">Its cells, without quotes and padding.</param>
internal sealed record TableRow(int Line, string Text, string[] Cells)
{
    private int? numbers;

    /// <summary>Whether a quoted cell holds lines that could be rows of their own.</summary>
    public bool HidesRows { get; init; }

    /// <summary>Whether it starts as a comment does. A label or a spreadsheet's #REF! does too.</summary>
    public bool IsMarked => Cells is [var first, ..] && Domain.Cells.IsMarked(first);

    public int Numbers => numbers ??= Cells.Count(Domain.Cells.IsNumber);

    public string Quoted => Remarks.Quote(Text.Trim());

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
