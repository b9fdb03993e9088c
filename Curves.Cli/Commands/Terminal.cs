using Spectre.Console;

namespace Curves.Cli;

/// <summary>Where a command talks to its user. Results go to Output; progress, warnings and errors to Messages.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool IsInteractive, CancellationToken Interruption)
{
    public bool IsInterrupted => Interruption.IsCancellationRequested;

    public void Warn(string message) => Messages.WriteLine($"warning: {message}");

    /// <summary>Runs some work, which reports the share that it has done (null if it cannot know), under a progress bar on a terminal.</summary>
    public T WithProgress<T>(string title, Func<Action<double?>, T> work) => IsInteractive ? UnderBar(title, work) : work(_ => { });

    private T UnderBar<T>(string title, Func<Action<double?>, T> work) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Messages), Interactive = InteractionSupport.Yes })
        .Progress().AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .Start(context =>
        {
            var task = context.AddTask(Markup.Escape(title), maxValue: 1);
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
