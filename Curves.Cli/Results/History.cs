using System.Globalization;
using System.Text.Unicode;

namespace Curves.Cli;

/// <summary>
/// Streams <c>history.csv</c>, so that memory stays constant. The rows grow in a file beside it, which takes its place at the end;
/// holding that file also keeps a second run out of the folder.
/// </summary>
internal sealed class History : IDisposable
{
    public const string Name = "history.csv";
    public const string Growing = "history.csv.partial";
    private readonly OutputFolder folder;
    private readonly FileStream stream;

    private History(OutputFolder folder)
    {
        this.folder = folder;
        try
        {
            stream = new(folder.PathOf(Growing), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        }
        catch (IOException failure) when (File.Exists(folder.PathOf(Growing)))
        {
            throw new Refusal(
                $"Another run seems to be writing to \"{folder.Location}\": {failure.Message} Wait for it, or choose another --out.");
        }
    }

    /// <summary>Starts anew. The checkpoint of an earlier run goes first, as its rows are about to.</summary>
    public static History Begin(OutputFolder folder, string lastColumn, CurveState first)
    {
        string more =
            string.Join(',', ProbeNotes.Columns(first).Prepend(Overall.Kinetic(first) is null ? lastColumn : $"{lastColumn},kinetic"));
        var history = new History(folder);
        File.Delete(folder.PathOf(Checkpoint.Name));
        history.stream.SetLength(0);
        history.stream.Write(System.Text.Encoding.ASCII.GetBytes($"step,time,energy,arclength,surface,obstacle,{more}\n"));
        return history;
    }

    /// <summary>Goes on after a checkpoint's last row, from the growing file or, where that run ended, the finished one.</summary>
    public static History Continue(OutputFolder folder, Checkpoint checkpoint)
    {
        if (!File.Exists(folder.PathOf(Growing)) && File.Exists(folder.PathOf(Name)))
        {
            using var finished = File.OpenRead(folder.PathOf(Name));
            folder.Write(Growing, finished.CopyTo, durable: true);
        }

        var history = new History(folder);
        byte[] expected = System.Text.Encoding.ASCII.GetBytes($"\n{checkpoint.Row}\n"), found = new byte[expected.Length];
        history.stream.Position = Math.Max(0, checkpoint.HistoryBytes - expected.Length);
        if (history.stream.ReadAtLeast(found, found.Length, throwOnEndOfStream: false) < found.Length || !found.SequenceEqual(expected))
        {
            // A copy just made, or an empty file, must not stand in the way once the user has restored the history.
            bool isCopy = history.stream.Length == 0
                || (File.Exists(folder.PathOf(Name)) && new FileInfo(folder.PathOf(Name)).Length == history.stream.Length);
            history.Dispose();
            if (isCopy)
            {
                File.Delete(folder.PathOf(Growing));
            }

            throw new Refusal(
                $"The history in \"{folder.Location}\" does not match its checkpoint. Restore it, or run without --resume to start over.");
        }

        history.stream.SetLength(checkpoint.HistoryBytes);
        return history;
    }

    /// <summary>The rows of a finished history, lazily.</summary>
    public static IEnumerable<HistoryRow> Read(OutputFolder folder) => File.ReadLines(folder.PathOf(Name)).Skip(1).Select(HistoryRow.Parse);

    public void Add(HistoryRow row)
    {
        Span<byte> text = row.Probes is null ? stackalloc byte[256] : new byte[256 + row.Probes.Length];
        Utf8.TryWrite(
            text,
            CultureInfo.InvariantCulture,
            $"{row.Step},{row.Time},{row.Energy},{row.Arclength},{row.Surface},{row.Obstacle},{row.Last}{row.Probes}\n",
            out int length);
        stream.Write(text[..length]);
    }

    /// <summary>Puts all rows on the disk, and gives their size in bytes.</summary>
    public long Secure()
    {
        stream.Flush(flushToDisk: true);
        return stream.Length;
    }

    public void Finish()
    {
        stream.Dispose();
        File.Move(folder.PathOf(Growing), folder.PathOf(Name), overwrite: true);
    }

    public void Dispose() => stream.Dispose();
}
