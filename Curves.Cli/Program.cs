using System.Runtime.InteropServices;
using Curves.Cli;

Rehearsal.Begin(args);

// The first Ctrl-C or SIGTERM lets the command write its current state; a second one ends the process at once.
using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, interruption.Token));

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
