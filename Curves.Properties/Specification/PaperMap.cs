using System.Text.RegularExpressions;

namespace Curves.Properties;

/// <summary>The page that maps the paper to the code must not outlive the names that it gives.</summary>
public class PaperMap
{
    [Fact]
    public void Every_function_and_test_that_it_names_exists()
    {
        var types = new[] { typeof(Vec3), typeof(Flow), typeof(Cli.Exit), typeof(FlowCase), typeof(PaperMap) }
            .SelectMany(type => type.Assembly.GetTypes()).ToLookup(type => type.Name);
        var names = Regex.Matches(File.ReadAllText(Path.Combine(Expect.Root, "docs", "paper.md")), @"`(?!Curves\.)([A-Z]\w+)(?:\.(\w+))?`");
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains(
            types[name.Groups[1].Value], type => !name.Groups[2].Success || type.GetMember(name.Groups[2].Value).Length > 0));
    }
}
