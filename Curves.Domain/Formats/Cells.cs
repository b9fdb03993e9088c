using System.Globalization;
using System.Text;

namespace Curves.Domain;

/// <summary>The cells of one line of a table, and the numbers in them.</summary>
internal static class Cells
{
    /// <summary>Splits at a delimiter outside quotes; a blank stands for any run of white space. Empty cells at the end are dropped.</summary>
    public static List<string> Split(string line, char delimiter)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool quoted = false;
        foreach (char letter in line)
        {
            quoted ^= letter == '"';
            if (!quoted && (delimiter == ' ' ? char.IsWhiteSpace(letter) : letter == delimiter))
            {
                Close();
            }
            else if (letter != '"')
            {
                cell.Append(letter);
            }
        }

        Close();
        return cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];

        void Close()
        {
            string text = cell.ToString().Trim().Trim('\'', '\u200B', '\uFEFF');
            if (text.Length > 0 || delimiter != ' ')
            {
                cells.Add(text);
            }

            cell.Clear();
        }
    }

    /// <summary>A finite number with a decimal point or comma, a typographic minus or Fortran's D; null for anything else.</summary>
    public static double? Number(string cell)
    {
        return Parsed(cell) ?? (cell.Length > 1 ? Parsed(cell.TrimStart('=').Replace(',', '.').Replace('−', '-').Replace('–', '-').Replace('D', 'E').Replace('d', 'E')) : null);

        double? Parsed(string text) =>
            !cell.EndsWith(',') && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>Whether the comma in a number might as well part thousands, as in 1,250.</summary>
    public static bool MayBeThousands(string cell) =>
        cell.TrimStart('-', '+', '−').Split(',') is [{ Length: >= 1 and <= 3 } and not ['0', ..], { Length: 3 } group] && group.All(char.IsAsciiDigit);
}
