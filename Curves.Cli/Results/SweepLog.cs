using System.Diagnostics;

namespace Curves.Cli;

/// <summary>
/// Saves a sweep's rows as they come, so that <c>curves merge</c> recovers them after a kill or a full disk.
/// </summary>
/// <param name="record">The record that takes the rows.</param>
/// <param name="folder">Where their curves go.</param>
/// <param name="save">Writes the record.</param>
internal sealed class SweepLog(ShardRecord record, OutputFolder folder, Action<ShardRecord> save)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double due;

    /// <summary>How many rows are on the disk.</summary>
    public int Saved { get; private set; }

    public void Add(SweepRow row, string? curve)
    {
        if (curve is not null)
        {
            folder.Write(row.CurveName, curve);
        }

        record.Rows.Add(row);
        if (clock.Elapsed.TotalSeconds >= due)
        {
            Save();
            due = 1 + 1.05 * clock.Elapsed.TotalSeconds;
        }
    }

    public void Save(bool isWhole = false)
    {
        save(record with { Seconds = clock.Elapsed.TotalSeconds, IsWhole = isWhole });
        Saved = record.Rows.Count;
    }

    /// <summary>
    /// Saves what it can after a failure. A curve without its row is of no use, so on a full disk the newest curves
    /// make room for the rows of the others.
    /// </summary>
    public void Salvage()
    {
        for (int batch = 1; record.Rows.Count > Saved; batch *= 2)
        {
            try
            {
                Save();
            }
            catch (Exception failure) when (OutputFolder.IsWriteFailure(failure))
            {
                DropNewest(Math.Min(batch, record.Rows.Count - Saved));
            }
        }
    }

    private void DropNewest(int count)
    {
        foreach (var row in record.Rows[^count..].Where(row => row.Converged))
        {
            File.Delete(folder.PathOf(row.CurveName));
        }

        record.Rows.RemoveRange(record.Rows.Count - count, count);
    }
}
