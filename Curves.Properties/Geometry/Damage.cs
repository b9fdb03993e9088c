using LanguageExt;

namespace Curves.Properties;

/// <summary>Damages files the ways that disks, transfers and editors do.</summary>
internal static class Damage
{
    public static byte[] Of(byte[] file, Random random)
    {
        int at = random.Next(file.Length), to = Math.Min(file.Length, at + random.Next(1, 30));
        string[] intruders = ["-", "\n", " ", "99999999999", "2000000000", "nan", "1e999", ",", "\"", "\0", "-1 ", "(", "\\\n"];
        return random.Next(5) switch
        {
            0 => file[..at],
            1 => [.. file[..at], .. file[to..]],
            2 => [.. file[..to], .. file[at..]],
            3 => [.. file[..at], .. System.Text.Encoding.UTF8.GetBytes(intruders[random.Next(intruders.Length)]), .. file[at..]],
            _ => [.. file.Select(value => random.Next(file.Length) < 3 ? (byte)random.Next(256) : value)],
        };
    }

    /// <summary>Damage may leave a valid file. If not, the result is a refusal with a remedy; an exception fails the test by itself.</summary>
    public static void IsValueOrAdvice<T>(Fin<T> result) => Assert.All(
        result.Match(_ => [], CurveError.ListOf), error => Assert.True(error is { Kind: ErrorKind.BadInput, Remedy.Length: > 0, Cause.Length: < 400 }, error.Message));
}
