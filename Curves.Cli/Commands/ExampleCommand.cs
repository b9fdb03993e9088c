namespace Curves.Cli;

/// <summary><c>curves example</c>: the files of examples/, which are built in.</summary>
internal static class ExampleCommand
{
    public static IEnumerable<string> Names => typeof(ExampleCommand).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".toml", StringComparison.Ordinal)).Select(name => name[..^".toml".Length])
        .Order(StringComparer.Ordinal);

    public static int Run(string? name, Terminal terminal)
    {
        if (name is null)
        {
            foreach (string each in Names)
            {
                terminal.Output.WriteLine($"{each,-16}{TextOf(each).Split('\n')[0].TrimStart('#', ' ')}");
            }

            terminal.Messages.WriteLine("\nTry: curves example cone > cone.toml && curves solve cone.toml");
            return Exit.Done;
        }

        if (!Names.Contains(name))
        {
            throw new Refusal($"There is no example \"{name}\". {Spelling.Advice(name, Names)}");
        }

        terminal.Output.Write(TextOf(name));
        return Exit.Done;
    }

    private static string TextOf(string name) => Embedded.Text($"{name}.toml", typeof(ExampleCommand).Assembly);
}
