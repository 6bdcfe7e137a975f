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
    }
}
