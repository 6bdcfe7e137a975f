namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class PublicCohortFileTests
{
    [Fact]
    public void Every_file_reads_as_19_channels_and_together_they_hold_3322_segments()
    {
        var segments = 0L;
        foreach (
            var path in Directory.GetFiles(TestEnvironment.Data("ieee-adhd"), "*.mat", SearchOption.AllDirectories)
        )
        {
            using var recording = RecordingFiles.Open(new RecordingSource(path) { RateHz = 128 }, DataRoots.Anywhere);
            var samples = new double[recording.Header.Samples];
            recording.Read([18], 0, samples.Length, samples);

            Assert.Equal(19, recording.Header.Channels.Count);
            Assert.InRange(samples.Average(), 50, 250);
            segments += samples.Length / 640;
        }

        Assert.Equal(3322, segments);
    }
}
