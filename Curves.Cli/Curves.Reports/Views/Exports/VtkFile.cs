using System.Text;

namespace Curves.Reports;

/// <summary>Writes the elements of one of VTK's XML files. An element that was opened ends when it is disposed of.</summary>
internal sealed class VtkFile : IDisposable
{
    private readonly StreamWriter text;
    private readonly string kind;

    public VtkFile(Stream stream, string kind)
    {
        (text, this.kind) = (new(stream, bufferSize: 1 << 15, leaveOpen: true), kind);
        text.Write("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
        text.Write($"<VTKFile type=\"{kind}\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">\n<{kind}>\n");
    }

    public IDisposable Open(string name, string attributes = "")
    {
        text.Write($"{$"<{name} {attributes}".TrimEnd()}>\n");
        return new Ending(text, name);
    }

    public void Empty(string name, string attributes) => text.Write($"<{name} {attributes} />\n");

    /// <summary>Numbers with round-trip digits.</summary>
    public void Text(string name, string type, ReadOnlySpan<double> values, int components = 1)
    {
        using var array = OpenArray(name, type, components, "ascii");
        var digits = new char[32];
        foreach (double value in values)
        {
            Packing.Finite(value).TryFormat(digits, out int length, provider: null);
            digits[length] = ' ';
            text.Write(digits, 0, length + 1);
        }
    }

    public void Binary(string name, string type, Array numbers, int components = 1)
    {
        using var array = OpenArray(name, type, components, "binary");
        text.Write(Convert.ToBase64String(BitConverter.GetBytes(Buffer.ByteLength(numbers))));
        text.Write(Convert.ToBase64String(Packing.Bytes(numbers)));
    }

    /// <summary>VTK stores a string as its bytes and a zero.</summary>
    public void Words(string name, List<string> words)
    {
        using var array = Open("Array", $"Name=\"{name}\" type=\"String\" NumberOfTuples=\"{words.Count}\" format=\"ascii\"");
        foreach (byte code in Encoding.UTF8.GetBytes(string.Join('\0', words) + '\0'))
        {
            text.Write($"{(int)code} ");
        }
    }

    public void Dispose()
    {
        text.Write($"</{kind}>\n</VTKFile>\n");
        text.Dispose();
    }

    private IDisposable OpenArray(string name, string type, int components, string format) =>
        Open("DataArray", $"Name=\"{name}\" type=\"{type}\" NumberOfComponents=\"{components}\" format=\"{format}\"");

    private sealed class Ending(StreamWriter text, string name) : IDisposable
    {
        public void Dispose() => text.Write($"</{name}>\n");
    }
}
