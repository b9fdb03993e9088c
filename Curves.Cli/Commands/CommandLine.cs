using System.CommandLine;
using System.Globalization;

namespace Curves.Cli;

/// <summary>The commands and their options, and the one place where a failure becomes a message and an exit status.</summary>
internal sealed class CommandLine(Terminal terminal)
{
    private readonly Argument<string> problem = new("problem") { Description = "A problem file in TOML; `curves example` prints some." };
    private readonly Option<string> folder =
        new("--out") { Description = "The folder for the results [default: out/<name>].", HelpName = "DIR" };
    private readonly Option<string[]> sets = new("--set") { Description = "Overrides a parameter; repeatable.", HelpName = "NAME=VALUE" };
    private readonly Option<bool> json = new("--json") { Description = "Prints the summary alone, as JSON." };
    private readonly Option<bool> noReport = new("--no-report") { Description = "Skips the report and the other files for viewing." };

    public static int Run(string[] arguments, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            string[] words = arguments.Length == 0 ? ["--help"] : arguments;
            var parsed = new CommandLine(terminal).Root().Parse(words, new() { ResponseFileTokenReplacer = null });
            return Mistyping.In(parsed, arguments) is [_, ..] mistakes
                ? throw new Refusal(mistakes)
                : parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Messages, EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure)
        {
            foreach (string message in Explain(failure is AggregateException { InnerException: { } inner } ? inner : failure))
            {
                terminal.Fail(message);
            }

            return failure switch
            {
                Refusal => Exit.BadInput,
                OperationCanceledException => Exit.Interrupted,
                _ => Exit.Failed,
            };
        }
    }

    private static IReadOnlyList<string> Explain(Exception failure) => failure switch
    {
        Refusal refusal => refusal.Messages,
        OperationCanceledException =>
            ["Interrupted before there was a state to save. No result was written or removed."],
        FileLockedException => [failure.Message],
        IOException or UnauthorizedAccessException =>
        [
            $"The results could not be written: {failure.Message.TrimEnd('.')}. Free some space or choose another --out. "
            + "The files in the folder are whole and of one run; a run that is complete has a summary.json.",
        ],
        ArgumentOutOfRangeException when OutputFolder.IsWriteFailure(failure) =>
            Explain(new IOException("a file is larger than the file system or a quota allows")),
        OutOfMemoryException => ["There is not enough memory. Use fewer elements or a smaller mesh."],
        _ => [$"Something went wrong within Curves ({failure.GetType().Name}: {failure.Message}). Please report it with the input."],
    };

    private RootCommand Root() => new("Computes how inextensible elastic curves relax and come to rest, on surfaces and against obstacles.")
    {
        Solve(), Flow(), Sweep(), Merge(), Example(), Schema(), Reproduce(),
    };

    private Command Solve()
    {
        Option<bool> verbose = new("--verbose") { Description = "Prints a line for each iteration, to standard error." };
        Option<string> from = new("--from") { Description = "Starts from the curve of an earlier solve in this folder.", HelpName = "DIR" };
        Command solve = new("solve", "Finds a stable equilibrium, with its error and its forces.")
        {
            problem, sets, from, folder, json, noReport, verbose,
        };
        return Define(
            solve,
            parsed => SolveCommand.Run(
                Open(parsed), parsed.GetValue(from), Output(parsed) with { IsVerbose = parsed.GetValue(verbose) }, terminal));
    }

    private Command Flow()
    {
        Option<bool> resume = new("--resume") { Description = "Goes on from the folder's checkpoint, or starts over if it has none." };
        return Define(
            new("flow", "Evolves the curve in time.") { problem, sets, folder, json, noReport, resume },
            parsed => FlowCommand.Run(Open(parsed), parsed.GetValue(resume), Output(parsed), terminal));
    }

    private Command Sweep()
    {
        Option<string> vary = new("--vary")
        {
            Description = "The parameter, or `seed`, and its evenly spaced values.",
            HelpName = "NAME=FROM:TO:COUNT",
            Required = true,
        };
        Option<string> shard = new("--shard") { Description = "Takes share I of N of the values, I from 1.", HelpName = "I/N" };
        Option<string[]> then = new("--then")
        {
            Description = "A further leg, from where the last one ended; repeatable.",
            HelpName = "NAME=FROM:TO:COUNT",
        };
        Option<bool> trace = new("--trace") { Description = "Follows the branch through its limit points, stable or not." };
        Option<int?> branch = new("--branch") { Description = "Leaves a traced branch at its K-th change of stability.", HelpName = "K" };
        return Define(
            new("sweep", "Solves along a parameter.") { problem, vary, then, trace, branch, shard, sets, folder, json, noReport },
            parsed => SweepCommand.Run(
                Open(parsed),
                SweepPlan.Parse(
                    parsed.GetRequiredValue(vary), parsed.GetValue(then) ?? [], parsed.GetValue(trace), parsed.GetValue(branch)),
                Shard.Parse(parsed.GetValue(shard)),
                Output(parsed),
                terminal));
    }

    private Command Merge()
    {
        Argument<string[]> folders = new("folders")
        {
            Description = "Where the shards wrote; the first also takes the result, unless --out is given.",
            Arity = ArgumentArity.OneOrMore,
        };
        return Define(
            new("merge", "Joins the shards of a sweep.") { folders, folder, json, noReport },
            parsed => MergeCommand.Run(parsed.GetRequiredValue(folders), Output(parsed), terminal));
    }

    private Command Example()
    {
        Argument<string> name = new("name") { Description = "The one to print.", Arity = ArgumentArity.ZeroOrOne };
        return Define(
            new("example", "Lists the built-in problem files, or prints one.") { name },
            parsed => ExampleCommand.Run(parsed.GetValue(name), terminal));
    }

    private Command Schema() => Define(
        new("schema", "Prints the JSON Schema of problem files, with which an editor completes and explains their keys."),
        _ =>
        {
            terminal.Output.Write(Embedded.Text("problem.schema.json", typeof(CommandLine).Assembly));
            return Exit.Done;
        });

    private Command Reproduce()
    {
        Argument<string> name = new("name")
        {
            Description = $"One of {string.Join(", ", ReproduceCommand.Names)} [default: all].",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<int> seed = new("--seed")
        {
            Description = "The first of the five seeds of the random starts.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };
        return Define(
            new("reproduce", "Runs the experiments of the paper.") { name, seed, folder, json, noReport },
            parsed => ReproduceCommand.Run(parsed.GetValue(name), parsed.GetValue(seed), Output(parsed), terminal));
    }

    private static Command Define(Command command, Func<ParseResult, int> action)
    {
        command.SetAction(action);
        return command;
    }

    private ProblemSource Open(ParseResult parsed) =>
        terminal.Await(() => DiskFiles.Problem(parsed.GetRequiredValue(problem), parsed.GetValue(sets) ?? []));

    private OutputOptions Output(ParseResult parsed) => new(parsed.GetValue(folder), parsed.GetValue(json), !parsed.GetValue(noReport));
}
