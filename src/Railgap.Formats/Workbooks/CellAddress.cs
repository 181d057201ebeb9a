using System.Globalization;

namespace Railgap.Formats.Workbooks;

/// <summary>A cell's name, such as <c>C7</c>.</summary>
/// <param name="Column">Counted from 0.</param>
/// <param name="Row">Counted from 1, as a spreadsheet shows it.</param>
internal readonly record struct CellAddress(int Column, int Row)
{
    private const int Letters = 26;
    private const int MostLetters = 3;

    /// <summary>Null for text that names no cell.</summary>
    public static CellAddress? Parse(ReadOnlySpan<char> text)
    {
        int digits = text.IndexOfAnyExceptInRange('A', 'Z');
        if (digits is < 1 or > MostLetters)
            return null;
        if (!int.TryParse(text[digits..], NumberStyles.None, CultureInfo.InvariantCulture, out int row))
            return null;
        int column = 0;
        foreach (char letter in text[..digits])
            column = column * Letters + letter - 'A' + 1;
        return new CellAddress(column - 1, row);
    }

    public override string ToString()
    {
        string letters = "";
        for (int rest = Column; rest >= 0; rest = rest / Letters - 1)
            letters = (char)('A' + rest % Letters) + letters;
        return letters + Row.ToString(CultureInfo.InvariantCulture);
    }
}
