using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>Each hash here is the one that the first revision of its format gave.</summary>
public sealed class RevisionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("named", "8b9b2afb497e1d2a796c98c276cedb38")]
    [InlineData("numbered", "7498079bcdc534fe1a2eb9baa1d9d6f4")]
    [InlineData("named, and listed too", "b3afce70b5c8322078484e006667378e")]
    [InlineData("with a sidecar", "d19cac7c84a1b028259d1c5586a9b251")]
    [InlineData("EEGLAB", "b46c075e861194500cabd3b8294fb62d")]
    public void A_recording_that_yields_what_it_did_keeps_its_hash(string kind, string first) =>
        Assert.Equal(first, RecordingFiles.Hash(Make(kind), DataRoots.Anywhere));

    [Theory]
    [InlineData("segmented", "297ac5a21be8bdf3b7ab04b945ab0618")]
    [InlineData("holders", "cd54d01f929641b8b4dc9d7fd06ece11")]
    [InlineData("EGI's net", "888e3c2c8f0c25c659a263370a0abba4")]
    [InlineData("renamed", "b01dbe51dbed5deabb04a2ad458f1d2c")]
    [InlineData("with a sidecar's gap", "3fac18894031c92441f491d44abd8bec")]
    [InlineData("EEGLAB with a sidecar's gap", "68b96ddde4a2b7f6fcd13ab80f33b459")]
    [InlineData("EDF", "529b77a365294bf1eda5e6952fbf930a")]
    [InlineData("MAT", "200806739e1aaf15ab11c8cddd5c6b43")]
    [InlineData("table", "105671a0bd368dcc502d67d079821e32")]
    public void A_recording_that_may_yield_something_else_gets_another(string kind, string first)
    {
        var source = Make(kind);
        Assert.NotEqual(first, RecordingFiles.Hash(source, DataRoots.Anywhere));
        Assert.Equal([first], RecordingFiles.EarlierHashes(source, DataRoots.Anywhere));
    }

    private RecordingSource Make(string kind) =>
        kind switch
        {
            "named" => BrainVision(Labels),
            "numbered" => BrainVision(["1", "2", "3"]),
            "named, and listed too" => BrainVision(Labels) with { Labels = Labels },
            "with a sidecar" => BrainVision(Labels) with { BadChannels = ["Cz"], Annotations = [new(1, 0, "go")] },
            "EEGLAB" => Fixture("boundary.set"),
            "segmented" => BrainVision(Labels, "SegmentationType=FIXTIME\r\nSegmentDataPoints=100\r\n"),
            "holders" => BrainVision(Numbered("A", 32)),
            "EGI's net" => BrainVision(Numbered("E", 128)),
            "renamed" => BrainVision(["1", "2", "3"]) with { Labels = Labels },
            "with a sidecar's gap" => BrainVision(Labels) with { Annotations = [new(1, 0, "boundary")] },
            "EEGLAB with a sidecar's gap" => Fixture("boundary.set") with { Annotations = [new(1, 0, "boundary")] },
            "EDF" => Written("s.edf", path => EdfWriter.Write(path, Made())),
            "MAT" => Fixture("float32.mat"),
            _ => Written("s.csv", path => File.WriteAllText(path, "Fz,Cz\n1,2\n3,4\n")),
        };

    private static string[] Numbered(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];

    private static RecordingSource Fixture(string name) => new(Oracle.PathOf(name));

    private RecordingSource Written(string name, Action<string> write)
    {
        write(_folder[name]);
        return new RecordingSource(_folder[name]);
    }

    private RecordingSource BrainVision(string[] labels, string moreKeys = "") => Written("s.vhdr", path =>
        {
            BrainVisionWriter.Write(path, Waveforms.Of(labels, 100, [.. labels.Select(_ => Samples[0])]));
            Edit(path, text => text.Swap("DataFormat", moreKeys + "DataFormat"));
        });
}
