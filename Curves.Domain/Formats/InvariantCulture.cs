using System.Globalization;

namespace Curves.Domain;

/// <summary>Until it is disposed, this thread writes and reads numbers as files have them, whatever the user's language.</summary>
internal sealed class InvariantCulture : IDisposable
{
    private readonly CultureInfo own = CultureInfo.CurrentCulture;

    public InvariantCulture() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = own;
}
