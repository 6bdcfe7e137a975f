using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>
/// Asks a preprocess node for work on one recording. It is sent again until it is answered, and the work stops when it
/// no longer is. The answer is a <see cref="Fault"/> if the work fails.
/// </summary>
public interface IWork : IMessage
{
    /// <summary>The build plan's name in the store.</summary>
    string Plan { get; }

    /// <summary>The recording's place in the plan.</summary>
    int Recording { get; }

    /// <summary>Its place in the window of work in flight, which decides the node that does it.</summary>
    int Slot { get; }
}

/// <summary>Work whose answer is a <typeparamref name="TAnswer"/>.</summary>
public interface IWork<TAnswer> : IWork
    where TAnswer : IMessage;

/// <summary>Asks a subject actor to measure a recording's rate, channels, hum and quality.</summary>
[MessagePackObject]
public sealed record SurveyRecording(
    [property: Key(0)] string Plan,
    [property: Key(1)] int Recording,
    [property: Key(2)] int Slot
) : IWork<RecordingSurveyed>;

/// <param name="Hash">The hash of the recording's files, under which the survey is stored.</param>
[MessagePackObject]
public sealed record RecordingSurveyed([property: Key(0)] string Hash) : IMessage;

/// <summary>Asks a subject actor to prepare a recording, and to have all its parts extracted.</summary>
/// <param name="Window">How many parts it may have in flight.</param>
[MessagePackObject]
public sealed record PrepareRecording(
    [property: Key(0)] string Plan,
    [property: Key(1)] int Recording,
    [property: Key(2)] int Window,
    [property: Key(3)] int Slot
) : IWork<RecordingPrepared>;

/// <param name="Reused">Whether the store had all its arrays already.</param>
[MessagePackObject]
public sealed record RecordingPrepared([property: Key(0)] bool Reused) : IMessage;

/// <summary>Asks a segment actor to extract the arrays of one part of a prepared recording.</summary>
/// <param name="Part">The part's number.</param>
/// <param name="PreparedFile">The prepared part's name in the store.</param>
[MessagePackObject]
public sealed record ExtractPart(
    [property: Key(0)] string Plan,
    [property: Key(1)] int Recording,
    [property: Key(2)] int Part,
    [property: Key(3)] string PreparedFile,
    [property: Key(4)] int Slot
) : IWork<PartExtracted>;

/// <param name="Files">The part's file for each extractor of the study, in the study's order.</param>
[MessagePackObject]
public sealed record PartExtracted([property: Key(0)] string[] Files) : IMessage;

/// <summary>Tells an entity that its work is no longer wanted. If this is lost, the entity stops in a while.</summary>
/// <param name="Entity">The id of the entity that has the work.</param>
[MessagePackObject]
public sealed record WithdrawWork([property: Key(0)] string Entity) : IMessage;
