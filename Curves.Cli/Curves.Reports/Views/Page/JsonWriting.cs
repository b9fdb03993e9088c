using System.Text.Json;

namespace Curves.Reports;

/// <summary>Arrays in JSON, without a tree of nodes in between.</summary>
internal static class JsonWriting
{
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
        where T : class
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Number(this Utf8JsonWriter json, string name, double number) =>
        json.WriteNumber(name, Packing.Finite(number));

    public static void Numbers(this Utf8JsonWriter json, string name, double[] numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
        {
            json.WriteNumberValue(Packing.Finite(number));
        }

        json.WriteEndArray();
    }

    /// <summary>As an object whose one key says what the bytes are.</summary>
    public static void Packed(this Utf8JsonWriter json, string name, Array numbers)
    {
        json.WriteStartObject(name);
        json.WriteBase64String(numbers switch { double[] => "f64", float[] => "f32", _ => "i32" }, Packing.Bytes(numbers));
        json.WriteEndObject();
    }
}
