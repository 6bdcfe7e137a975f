using System.Text;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class AcquisitionOrderTests : IDisposable
{
    private static readonly SyntheticOptions Tiny = new()
    {
        SubjectsPerClass = 2,
        Seconds = 1,
        Electrodes = ["Fz"],
    };

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("01.02.2409.00.00 31.01.2410.00.00 31.01.2409.30.00 05.06.9812.00.00", "4 3 2 1")]
    [InlineData("01.02.2409.00.00 01.02.2409.00.03 01.02.2409.00.01 01.02.2409.00.02", "   ")]
    [InlineData("01.02.2409.00.00 02.02.2409.00.00 03.02.2409.00.00 01.01.8500.00.00", "   ")]
    [InlineData("01.02.2409.00.00 02.02.2409.00.00 03.02.2409.00.00 xx.xx.xx00.00.00", "   ")]
    public void EDF_headers_give_the_order_unless_they_are_exported_or_anonymised(string times, string ranks)
    {
        foreach (var (path, time) in SyntheticCohort.Write(_folder.Path, Tiny).Zip(times.Split(' ')))
        {
            using var file = File.OpenWrite(path);
            file.Position = 168;
            file.Write(Encoding.ASCII.GetBytes(time));
        }

        Assert.Equal(ranks, Ranks());
    }

    [Fact]
    public void BrainVision_s_first_segment_gives_the_order()
    {
        var headers = SyntheticCohort.Write(_folder.Path, Tiny with { Format = SyntheticFormat.BrainVision });
        foreach (var (header, day) in headers.Zip([20, 11, 14, 12]))
            File.WriteAllText(
                Path.ChangeExtension(header, ".vmrk"),
                $"[Marker Infos]\nMk1=New Segment,,1,1,0,202403{day}093000000000\n"
            );

        Assert.Equal("4 1 3 2", Ranks());
    }

    [Fact]
    public void BIDS_tables_of_scans_or_sessions_give_the_order()
    {
        File.WriteAllText(
            _folder["participants.tsv"],
            "participant_id\tgroup\nsub-1\tADHD\nsub-2\tcontrol\nsub-3\tcontrol\n"
        );
        for (var number = 1; number <= 3; number++)
            EdfWriter.Write(
                _folder[$"sub-{number}/ses-a/eeg/sub-{number}_ses-a_eeg.edf"],
                SyntheticCohort.Subject(Tiny, number, adhd: false)
            );
        File.WriteAllText(
            _folder["sub-1/ses-a/sub-1_ses-a_scans.tsv"],
            "filename\tacq_time\nanat/x.nii\t1900-01-01T00:00:00\neeg/sub-1_ses-a_eeg.edf\t2021-05-01T10:00:00.5Z\n"
        );
        File.WriteAllText(_folder["sub-2/sub-2_sessions.tsv"], "session_id\tacq_time\nses-a\t2020-05-01T10:00:00\n");
        Assert.Equal("  ", Ranks());

        File.WriteAllText(_folder["sub-3/sub-3_sessions.tsv"], "session_id\tacq_time\nses-a\t2020-12-24\n");
        Assert.Equal("3 1 2", Ranks());
    }

    public void Dispose() => _folder.Dispose();

    private string Ranks()
    {
        var cohort = CohortScanner.Scan(_folder.Path, new CohortSettings(), DataRoots.Anywhere);
        return string.Join(' ', cohort.Recordings.Select(recording => recording.AcquisitionRank));
    }
}
