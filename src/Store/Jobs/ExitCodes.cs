namespace AdhdEeg.Store.Jobs;

/// <summary>What a command exits with.</summary>
public static class ExitCodes
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>The work is done, but some recordings could not be used.</summary>
    public const int RecordingsLeftOut = 3;

    /// <summary>The night is done, but found damage that only a person can mend.</summary>
    public const int DamageLeft = RecordingsLeftOut;
}
