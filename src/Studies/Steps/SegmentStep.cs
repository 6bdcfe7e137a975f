namespace AdhdEeg.Studies.Steps;

/// <summary>Cuts the continuous signal into segments of one length.</summary>
public static class SegmentStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "segment",
            Settings = ["prepare.segment_seconds", "prepare.max_segments", "prepare.random_segments"],
            IsOn = _ => true,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.LastClause(Describe),
        };

    private static string Describe(StepSettings settings, int segments)
    {
        var kind = settings.Prepare.RandomSegments is null ? "segments" : "randomly placed segments";
        var seconds = Math.Round(settings.Prepare.SegmentSeconds, 2);
        return $"cut into {Prose.Number(segments)} {kind} of {Prose.Number(seconds)} s";
    }
}
