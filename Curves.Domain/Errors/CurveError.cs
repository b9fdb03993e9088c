using LanguageExt.Common;

namespace Curves.Domain;

/// <summary>What kind of thing went wrong.</summary>
public enum ErrorKind
{
    /// <summary>The data cannot be used; no work was done.</summary>
    BadInput,

    /// <summary>The computation could not go on from its last good state.</summary>
    Breakdown,

    /// <summary>The solver stopped short of an equilibrium or of its tolerance.</summary>
    NotConverged,
}

/// <summary>A cause of failure that the solver itself acts on.</summary>
internal enum FailureReason
{
    Other,

    /// <summary>A tube has too little room for its radius.</summary>
    TightKnot,
}

/// <summary>An expected failure, with its cause and its remedy. Every failed <c>Fin</c> of this library holds one or more.</summary>
public sealed record CurveError : Expected
{
    /// <summary>Describes a failure. Cause and remedy are whole sentences.</summary>
    public CurveError(ErrorKind kind, string cause, string remedy)
        : base($"{cause} {remedy}", (int)kind + 1, default) => (Kind, Cause, Remedy) = (kind, cause, remedy);

    /// <summary>What kind of thing went wrong.</summary>
    public ErrorKind Kind { get; }

    /// <summary>What went wrong.</summary>
    public string Cause { get; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; }

    /// <summary>The setting at fault, as a problem file names it: <c>flow.tau</c>, <c>pin[0].at</c>, <c>curve</c>.</summary>
    public string? Setting { get; init; }

    /// <summary>The line at fault, from 1, where text was being parsed.</summary>
    public int? Line { get; init; }

    internal FailureReason Reason { get; init; }

    /// <summary>Lists the single errors in one that may hold many.</summary>
    public static ImmutableArray<CurveError> ListOf(Error error) => error switch
    {
        CurveError single => [single],
        ManyErrors many => [.. many.Errors.AsEnumerable().SelectMany(inner => ListOf(inner))],
        _ => [new CurveError(ErrorKind.Breakdown, error.Message, "Check the input that led to this.")],
    };

    /// <summary>The cause and the remedy.</summary>
    public override string ToString() => Message;

    internal static CurveError BadInput(string? setting, FormattableString cause, FormattableString remedy) =>
        new(ErrorKind.BadInput, FormattableString.Invariant(cause), FormattableString.Invariant(remedy)) { Setting = setting };

    internal static CurveError Breakdown(FormattableString cause, FormattableString remedy) =>
        new(ErrorKind.Breakdown, FormattableString.Invariant(cause), FormattableString.Invariant(remedy));

    internal static CurveError NotConverged(FormattableString cause, FormattableString remedy) =>
        new(ErrorKind.NotConverged, FormattableString.Invariant(cause), FormattableString.Invariant(remedy));

    /// <summary>All the errors as one, or null where there is none.</summary>
    internal static Error? Gather(IEnumerable<CurveError> errors) => errors.ToArray<Error>() switch
    {
        [] => null,
        [var single] => single,
        var many => Many(many),
    };
}
