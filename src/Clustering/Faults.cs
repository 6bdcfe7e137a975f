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

/// <summary>Sorts exceptions by whose fault they are.</summary>
public static class Faults
{
    private const int MaxLength = 4000;

    public static Fault Of(Exception error) =>
        error switch
        {
            FaultException remote => remote.Fault,
            AggregateException { InnerException: { } inner } => Of(inner),
            _ => new Fault(
                KindOf(error),
                Cut(KindOf(error) == FaultKind.Unexpected ? error.Message.Split('\n')[0].Trim() : error.Message),
                Cut(error.ToString())
            ),
        };

    /// <summary>2 for bad usage or input, and 1 for any other failure.</summary>
    public static int ExitCode(Fault fault) =>
        fault.Kind is FaultKind.Input or FaultKind.UnreadableInput or FaultKind.Settings ? 2 : 1;

    private static FaultKind KindOf(Exception error) =>
        error switch
        {
            InputException
            {
                InnerException: (IOException and not EndOfStreamException) or UnauthorizedAccessException
            } => FaultKind.UnreadableInput,
            InputException => FaultKind.Input,
            StudyException => FaultKind.Settings,
            StoreException or ScratchSpaceException => FaultKind.Store,
            _ => FaultKind.Unexpected,
        };

    private static string Cut(string text) => text.Length > MaxLength ? text[..MaxLength] : text;
}
