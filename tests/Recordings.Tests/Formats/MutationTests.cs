using System.IO.Compression;
using System.Runtime.InteropServices;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Recordings.Tests.Formats;

public class MutationTests
{
    [Theory(Timeout = 240_000)]
    [InlineData("s.vhdr", "s.vhdr")]
    [InlineData("s.vhdr", "s.vmrk")]
    [InlineData("text.vhdr", "text.dat")]
    [InlineData("s.edf", "s.edf")]
    [InlineData("s.mat", "s.mat")]
    [InlineData("s.csv", "s.csv")]
    [InlineData("float32.mat", "float32.mat")]
    [InlineData("v73-rows.mat", "v73-rows.mat")]
    [InlineData("boundary.set", "boundary.set")]
    [InlineData("s.bdf", "s.bdf")]
    [InlineData("s.edf.gz", "s.edf.gz")]
    [InlineData("s_raw.fif", "s_raw.fif")]
    [InlineData("s_raw.fif", "s_raw-1.fif")]
    [InlineData("s-epo.fif", "s-epo.fif")]
    [InlineData("continuous.raw", "continuous.raw")]
    [InlineData("segmented.raw", "segmented.raw")]
    [InlineData("s.mff", "s.mff/signal1.bin")]
    [InlineData("s.mff", "s.mff/epochs.xml")]
    [InlineData("s.mff", "s.mff/info1.xml")]
    [InlineData("s.mff", "s.mff/Events_ECI.xml")]
    [InlineData("short.cnt", "short.cnt")]
    [InlineData("long.cnt", "long.cnt")]
    [InlineData("cohort.zip", "cohort.zip")]
    [InlineData("labels.xlsx", "labels.xlsx")]
    [InlineData("labels.tsv", "labels.tsv")]
    public Task A_damaged_file_gives_a_result_or_a_named_error(string opened, string damaged) =>
        Task.Run(
            () =>
            {
                using var folder = new TempFolder();
                WriteAll(folder);
                var whole = File.ReadAllBytes(folder[damaged]);
                var random = SeededRandom.Derive(1, damaged);
                var refused = 0;
                Use(folder, opened);
                for (var trial = 0; trial < 400; trial++)
                {
                    File.WriteAllBytes(folder[damaged], Mutate(whole, random));
                    try
                    {
                        Use(folder, opened);
                    }
                    catch (InputException error)
                    {
                        Assert.NotEmpty(error.Cause);
                        refused++;
                    }
                }

                Assert.InRange(refused, 1, 399);
            },
            TestContext.Current.CancellationToken
        );

    private static byte[] Mutate(byte[] whole, SeededRandom random)
    {
        var bytes = whole.ToList();
        for (var change = random.Next(3); change >= 0 && bytes.Count > 8; change--)
        {
            var at = random.Next(random.Next(2) == 0 ? Math.Min(1100, bytes.Count - 8) : bytes.Count - 8);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, 4);
                    break;
                case 2:
                    "99999999"u8.CopyTo(CollectionsMarshal.AsSpan(bytes)[at..]);
                    break;
                case 3:
                    CollectionsMarshal.AsSpan(bytes).Slice(at, 4).Fill(random.Next(2) == 0 ? (byte)0 : (byte)255);
                    break;
                default:
                    bytes[at] = (byte)random.Next(256);
                    break;
            }
        }

        return [.. bytes];
    }

    private static void Use(TempFolder folder, string name)
    {
        var sources = name switch
        {
            "cohort.zip" => CohortScanner
                .Scan(folder[name], new CohortSettings(), DataRoots.Anywhere)
                .Recordings.Select(recording => recording.Source),
            "labels.xlsx" or "labels.tsv" => CohortScanner
                .Scan(folder["cohort"], new CohortSettings { Labels = folder[name] }, DataRoots.Anywhere)
                .Recordings.Select(recording => recording.Source),
            _ => [new RecordingSource(folder[name]) { RateHz = 200 }],
        };
        foreach (var source in sources)
        {
            RecordingFiles.Hash(source, DataRoots.Anywhere);
            using var recording = RecordingFiles.Open(source, DataRoots.Anywhere);
            Assert.NotEmpty(Surveyor.Survey(recording).Channels);
        }
    }

    private static void WriteAll(TempFolder folder)
    {
        var signal = SampleFiles.Made();
        BrainVisionWriter.Write(folder["s.vhdr"], signal, [new Annotation(1, 1, "bad")]);
        EdfWriter.Write(folder["s.edf"], signal);
        EdfWriter.Write(folder["cohort/ADHD/007.edf"], signal);
        MatWriter.Write(folder["s.mat"], signal);
        ZipFile.CreateFromDirectory(folder["cohort"], folder["cohort.zip"]);
        var rows = Enumerable
            .Range(0, 300)
            .Select(time => string.Join(',', SampleFiles.Samples.Select(channel => channel[time])))
            .ToList();
        File.WriteAllLines(
            folder["s.csv"],
            rows.Select((row, time) => $"{5 * time},{row}").Prepend("time_ms,Fz,Cz,Pz")
        );
        File.WriteAllLines(folder["text.dat"], rows);
        File.WriteAllText(
            folder["text.vhdr"],
            File.ReadAllText(folder["s.vhdr"]).Swap("=BINARY", "=ASCII").Swap("s.eeg", "text.dat")
        );
        File.WriteAllText(folder["labels.tsv"], "subject\tgroup\tnote\n007\tADHD\t\"a, b\"\n008\tControl\t\n");
        foreach (var name in (string[])["float32.mat", "v73-rows.mat", "boundary.set", "labels.xlsx"])
            File.Copy(Oracle.PathOf(name), folder[name]);
        File.WriteAllBytes(folder["s.edf.gz"], WithComment(SampleFiles.Packed(File.ReadAllBytes(folder["s.edf"]))));
        WriteFif(folder);
        WriteDevicesFormats(folder);
    }

    /// <summary>A comment is the one part of a .gz file that its checksum does not cover.</summary>
    private static byte[] WithComment(byte[] packed) =>
        [.. packed[..3], 0x10, .. packed[4..10], .. Enumerable.Repeat((byte)'c', 200), 0, .. packed[10..]];

    private static void WriteFif(TempFolder folder)
    {
        var notes = MadeFif.Annotations([0.5, 2], [1, 2], "BAD:EDGE boundary");
        var skip = MadeFif.Number(301, 1);
        var data = MadeFif.Block(102, MadeFif.Buffer(0), skip, MadeFif.Buffer(100), MadeFif.NextPart("s_raw-1.fif"));
        File.WriteAllBytes(folder["s_raw.fif"], MadeFif.Measurement(MadeFif.Info(), notes, data));
        File.WriteAllBytes(folder["s_raw-1.fif"], MadeFif.Raw(MadeFif.PreviousPart("s_raw.fif"), MadeFif.Buffer(200)));
        File.WriteAllBytes(folder["s-epo.fif"], MadeFif.Epochs());
    }

    private static void WriteDevicesFormats(TempFolder folder)
    {
        int[] padded = [.. Enumerable.Range(0, 300).Select(time => time < 280 ? 1000 + time : 0)];
        int[] status = [.. Enumerable.Range(0, 300).Select(time => time / 50 * 0x8001)];
        MadeEdf.Write(folder["s.bdf"], new MadeSignal("Fz", 100, padded), new MadeSignal("Status", 100, status));
        File.WriteAllBytes(folder["continuous.raw"], MadeEgiRaw.Bytes(4));
        File.WriteAllBytes(folder["segmented.raw"], MadeEgiRaw.Bytes(3));
        MadeMff.Write(folder["s.mff"]);
        MadeMff.AddPhysiology(folder["s.mff"], 299);
        File.WriteAllBytes(folder["short.cnt"], new MadeCnt(2) { BlockSamples = 20 }.Bytes());
        File.WriteAllBytes(folder["long.cnt"], new MadeCnt(4).Bytes());
    }
}
