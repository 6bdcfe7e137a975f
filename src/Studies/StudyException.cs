namespace AdhdEeg.Studies;

/// <summary>
/// A setting is unknown, has a bad value or does not suit the data. The message names the key and what to do.
/// </summary>
public sealed class StudyException(string message, Exception? inner = null) : Exception(message, inner);
