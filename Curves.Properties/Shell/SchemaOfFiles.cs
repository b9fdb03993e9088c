using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Curves.Cli;
using Json.Schema;

namespace Curves.Properties;

/// <summary>Holds <c>curves schema</c> to the reader.</summary>
public partial class SchemaOfFiles
{
    /// <summary>It has every table, and none of them says its kind, so the reader looks for all keys.</summary>
    private const string EveryTable = """
        [curve]
        [surface]
        [[obstacle]]
        [ends]
        start = {}
        end = {}
        [[pin]]
        [rod]
        section = {}
        [[segment]]
        section = {}
        [[load]]
        [[tendon]]
        [[spring]]
        [[probe]]
        [[mass]]
        """;

    private const string EveryTableOfAssemblies = """
        [network]
        [[member]]
        start = {}
        end = {}
        energy = {}
        rod = { section = {} }
        [[joint]]
        [[load]]
        [[pin]]
        [[spring]]
        [[mass]]
        [[probe]]
        """;

    private static readonly string Printed = Print();

    [Fact]
    public void The_schema_explains_just_the_keys_that_the_reader_knows()
    {
        static IEnumerable<string> Asked(string text)
        {
            var reading = new Reading(DiskFiles.Problem("all.toml", text, []));
            new Section(reading, "", reading.File.Root).Read(root => JobKeys.Read(root));
            return reading.Asked.Select(key => Index().Replace(key, ""));
        }

        var schema = JsonNode.Parse(Printed);
        Assert.Equal(Asked(EveryTable).Union(Asked(EveryTableOfAssemblies)).Order(), KeysOf(schema, "").Distinct().Order());

        IEnumerable<string> KeysOf(JsonNode node, string path)
        {
            var target = node["$ref"] is { } link ? schema["definitions"][((string)link).Split('/')[^1]] : null;
            JsonNode[] parts = [target, node["items"], .. node["anyOf"]?.AsArray() ?? []];
            var properties = node["properties"]?.AsObject().ToList() ?? [];
            Assert.All(properties, key => Assert.NotNull(key.Value["description"]));
            return parts.OfType<JsonNode>().SelectMany(part => KeysOf(part, path))
                .Concat(properties.SelectMany(key => KeysOf(key.Value, $"{path}{key.Key}.").Append(path + key.Key)));
        }
    }

    [Fact]
    public void It_accepts_the_examples_and_the_docs_and_no_misspelt_key()
    {
        var schema = JsonSchema.FromText(Printed);
        bool IsValid(string text) => schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(TomlValue.Parse(text).Root))).IsValid;
        var examples = Directory.GetFiles(Path.Combine(Expect.Root, "examples"), "*.toml").Select(File.ReadAllText);
        var docs = Directory.GetFiles(Path.Combine(Expect.Root, "docs"), "*.md")
            .SelectMany(page => Snippet().Matches(File.ReadAllText(page)).Select(match => match.Groups[1].Value));
        Assert.All(examples.Concat(docs), text => Assert.True(IsValid(text), text));
        Assert.False(IsValid("[curve]\nlenght = 1"));
        Assert.False(IsValid("[curve]\n[[load]]\nforce = [1, 2]"));
    }

    private static string Print()
    {
        using var run = new Run();
        Assert.Equal(0, run.Curves("schema"));
        return run.Output;
    }

    private static object ToJson(TomlValue value) =>
        value.Table?.ToDictionary(key => key.Key, key => ToJson(key.Value)) ?? value.Items?.ConvertAll(ToJson) ?? value.Content;

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Index();

    [GeneratedRegex("^```toml.*?\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Snippet();
}
