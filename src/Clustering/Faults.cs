using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.Clustering;

/// <summary>A failure that happened elsewhere in the cluster.</summary>
public sealed class FaultException(Fault fault) : Exception(fault.Cause)
{
    public Fault Fault { get; } = fault;
}

/// <summary>Turns exceptions into faults that can cross the wire, and back.</summary>
public static class Faults
{
    /// <summary>A cause and a stack trace of this length together fit a message.</summary>
    private const int MaxLength = 4000;

    public static Fault Of(Exception error)
    {
        if (error is FaultException remote)
            return remote.Fault;
        if (error is AggregateException { InnerException: { } inner })
            return Of(inner);

        // Our own errors are written for users. A library's may go on for many lines.
        var kind = KindOf(error);
        var cause = kind == FaultKind.Unexpected ? LibraryErrors.FirstLine(error) : error.Message;
        return new Fault(kind, Shorten(cause), Shorten(error.ToString()));
    }

    /// <summary>Gives an actor's answer as the type that was asked for.</summary>
    /// <exception cref="FaultException">The answer is a fault.</exception>
    public static TAnswer Unwrap<TAnswer>(object answer) =>
        answer is Fault fault ? throw new FaultException(fault) : (TAnswer)answer;

    private static FaultKind KindOf(Exception error) =>
        error switch
        {
            InputException input when CouldNotBeRead(input) => FaultKind.UnreadableInput,
            InputException => FaultKind.Input,
            StudyException => FaultKind.Settings,
            StoreException or ScratchSpaceException => FaultKind.Store,
            _ => FaultKind.Unexpected,
        };

    /// <summary>A file that ends too soon was read well enough: it is damaged.</summary>
    private static bool CouldNotBeRead(InputException error) =>
        error.InnerException is (IOException and not EndOfStreamException) or UnauthorizedAccessException;

    private static string Shorten(string text) => text.Length > MaxLength ? text[..MaxLength] : text;
}
