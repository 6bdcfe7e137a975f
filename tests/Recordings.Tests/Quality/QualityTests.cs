using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Recordings.Tests.Quality;

public class QualityTests
{
    private static readonly SyntheticOptions Options = new() { Seconds = 20, MainsHz = 60 };

    private static RecordingSurvey Survey(string path)
    {
        using var recording = RecordingFiles.Open(new RecordingSource(path), DataRoots.Anywhere);
        return Surveyor.Survey(recording);
    }

    [Fact]
    public void Flat_clipped_and_noisy_channels_and_hum_are_found()
    {
        using var folder = new TempFolder();
        var clean = SyntheticCohort.Subject(Options, 1, adhd: false);
        MatWriter.Write(
            folder["s.mat"],
            clean with
            {
                Fill = (channel, start, samples) =>
                {
                    clean.Fill(channel, start, samples);
                    foreach (ref var sample in samples)
                        sample = channel switch
                        {
                            3 => 5,
                            4 => Math.Clamp(sample, -20, 20),
                            5 => 20 * sample,
                            _ => sample,
                        };
                },
            }
        );
        var survey = Survey(folder["s.mat"]);
        Assert.Equal(
            [(3, true, false, false), (4, false, true, false), (5, false, false, true)],
            survey
                .Channels.Select((each, index) => (index, each.Flat, each.Clipped, each.Noisy))
                .Where(each => each.Flat || each.Clipped || each.Noisy)
        );
        Assert.Equal(60, Mains.Detect([survey]));
    }

    [Fact]
    public void A_copy_is_found_in_another_format_and_other_subjects_are_not()
    {
        using var folder = new TempFolder();
        var paths = SyntheticCohort.Write(folder.Path, Options with { SubjectsPerClass = 4 });
        BrainVisionWriter.Write(folder["copy.vhdr"], SyntheticCohort.Subject(Options, 3, adhd: true));
        Assert.Equal([2, 8], Assert.Single(Copies.Find([.. paths.Append(folder["copy.vhdr"]).Select(Survey)])));
    }
}
