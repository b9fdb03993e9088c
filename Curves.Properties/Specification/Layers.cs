using System.Text.RegularExpressions;

namespace Curves.Properties;

/// <summary>Within a project, a folder uses only the folders before it.</summary>
public partial class Layers
{
    [Theory]
    [InlineData(
        "Curves.Numerics",
        "Algebra Elements Contact Rods Audits Unknowns Terms Structures Constraints Newton "
        + "Forces Meshing Sketches Starts Diagnostics Flows Equilibria Sweeps Cones")]
    [InlineData("Curves.Cli/Curves.Reports", "Summaries Views")]
    [InlineData("Curves.Cli", "Basics Results Figures Experiments Commands")]
    public void The_folders_depend_one_way(string project, string order)
    {
        string root = Path.Combine(Expect.Root, project);
        string[] folders = order.Split(' ');
        Assert.Equal(
            folders.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj", "Curves.Reports"]).Order());

        var files = (
            from folder in folders.Index()
            from path in Directory.GetFiles(Path.Combine(root, folder.Item), "*.cs", SearchOption.AllDirectories)
            select (Name: Path.GetFileName(path), Layer: folder.Index, Code: CommentOrText().Replace(File.ReadAllText(path), ""))).ToList();
        var types = (
            from file in files
            from match in Declaration().Matches(file.Code)
            select (Name: match.Groups[1].Value, file.Layer)).ToList();
        Assert.NotEmpty(types);
        Assert.Empty(
            from file in files
            from type in types
            where type.Layer > file.Layer && Uses(file.Code, type.Name)
            select $"{file.Name} uses {type.Name} of {folders[type.Layer]}");
    }

    /// <summary>
    /// A name stands for a type where it is not a member, and is followed by a member, a variable or a bracket of its own.
    /// </summary>
    private static bool Uses(string code, string type) =>
        !Regex.IsMatch(code, $@"[\w>\]?)] {type}\b *[({{=,)]")
        && Regex.IsMatch(code, $@"(?<![.\w]){type}(\.\w|\??(\[\])? \w|>)|new {type}\b");

    [GeneratedRegex(@"^(?:public|internal) [\w ]*?(?:class|struct|record|enum|interface) (?!struct|class)(\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"//.*|""(?:[^""\\\n]|\\.)*""")]
    private static partial Regex CommentOrText();
}
