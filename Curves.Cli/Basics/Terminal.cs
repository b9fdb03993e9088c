using Spectre.Console;

namespace Curves.Cli;

/// <summary>Where a command talks to its user. Results go to Output; progress, warnings and errors to Messages.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool IsInteractive, CancellationToken Interruption)
{
    public bool IsInterrupted => Interruption.IsCancellationRequested;

    /// <summary>Text from files and arguments, with an escape for each character that would steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => letter switch
    {
        '\b' => @"\b",
        '\f' => @"\f",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",

        // Besides the controls: line and paragraph separators, and what turns the direction of writing.
        < ' ' or (>= '\u007F' and <= '\u009F') or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
            $"\\u{(int)letter:x4}",
        _ => letter.ToString(),
    }));

    public void Say(string line) => Output.Write($"{Printable(line)}\n");

    public void Warn(string message) => Messages.WriteLine($"warning: {Printable(message)}");

    public void Fail(string message) => Messages.WriteLine($"error: {Printable(message)}");

    /// <summary>Runs some work, which reports the share that it has done (null if it cannot know), under a progress bar on a terminal.</summary>
    public T WithProgress<T>(string title, Func<Action<double?>, T> work) => IsInteractive ? UnderBar(title, work) : work(_ => { });

    private T UnderBar<T>(string title, Func<Action<double?>, T> work) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Messages), Interactive = InteractionSupport.Yes })
        .Progress().AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .Start(context =>
        {
            var task = context.AddTask(Markup.Escape(Printable(title)), maxValue: 1);
            return work(share =>
            {
                task.IsIndeterminate = share is null;

                // The bar keeps a sample of every change, so a million steps must not be a million changes.
                if (share is { } done && done - task.Value >= 0.002)
                {
                    task.Value = done;
                }
            });
        });
}
