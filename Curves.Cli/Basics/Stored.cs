using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Curves.Cli;

/// <summary>The JSON files that later releases must open.</summary>
internal static class Stored
{
    /// <summary>The version of summaries, checkpoints and shard records, and with them of the CSV files beside them.</summary>
    public const int Format = Limits.Format;

    public static string Text(JsonNode node)
    {
        using var stream = new MemoryStream();
        JsonWriterOptions options = new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            node.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    /// <summary>Reads a stored file, or refuses one that is damaged or from a later release.</summary>
    public static T Read<T>(string path, string remedy, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.Decode(File.ReadAllBytes(path)));
            return document.RootElement.GetProperty("format").GetInt32() is > Format and var later
                ? throw new Refusal($"{path} is in format {later}, and this release reads up to {Format}. Update Curves.")
                : read(document.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or LanguageExt.Common.ErrorException or IOException)
        {
            throw new Refusal($"{path} is damaged or cannot be read. {remedy}");
        }
    }

    public static JsonObject Object(IEnumerable<KeyValuePair<string, string>> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));

    public static OrderedDictionary<string, string> Texts(this JsonElement element) =>
        new(element.EnumerateObject().Select(property => KeyValuePair.Create(property.Name, property.Value.GetString() ?? "")));

    public static string Text(this JsonElement element, string name) => element.GetProperty(name).GetString() ?? "";
}
