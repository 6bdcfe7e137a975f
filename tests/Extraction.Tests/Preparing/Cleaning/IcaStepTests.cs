using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Extraction.Tests.Preparing.Prepared;

namespace AdhdEeg.Extraction.Tests.Preparing.Cleaning;

[Trait("Fits", "LargeIca")]
public class IcaStepTests
{
    private static readonly PrepareSettings Plain = new();
    private static readonly PrepareSettings Eyes = new() { Ica = true };
    private static readonly PrepareSettings AllKinds = Eyes with { IcaRemove = ["heart", "eye", "muscle"] };

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 15)]
    [InlineData(3, 40)]
    public void Blinks_go_without_an_eog_channel_and_the_frontal_rhythm_stays(int seed, double perMinute)
    {
        var truth = Run(new MadeHead(seed), Plain);
        var head = new MadeHead(seed);
        head.Add(head.Blinks(perMinute), MadeHead.BlinkShare);

        var cleaned = Run(head, Eyes);

        Assert.Equal(["eye"], Kinds(cleaned));
        AssertRemoved(truth, Run(head, Plain), cleaned, "Fp1");
        Assert.InRange(RhythmPower(cleaned) / RhythmPower(truth), 0.95, 1.05);
    }

    [Fact]
    public void An_eog_channel_tells_the_blinks_where_the_electrodes_have_no_names()
    {
        var head = new MadeHead(seed: 4);
        var blinks = head.Blinks(perMinute: 15);
        head.Add(blinks, MadeHead.BlinkShare).With("VEOG", [.. blinks.Zip(head.Noise("eog", 10), (a, b) => a + b)]);
        using var unnamed = head.Record(label => label == "VEOG" ? label : $"x{label}");

        Assert.Equal(["eye"], Kinds(Prepare(unnamed, Eyes)));
    }

    [Fact]
    public void A_jolt_of_the_reference_is_not_taken_for_the_eyes()
    {
        var head = new MadeHead(seed: 11);
        head.Add(head.Blinks(perMinute: 5), electrode => 3 + 0.1 * MadeHead.BlinkShare(electrode));

        Assert.Empty(Kinds(Run(head, Eyes)));
    }

    [Fact]
    public void Glances_go_too()
    {
        var head = new MadeHead(seed: 5);
        head.Add(head.Glances(), electrode =>
            MadeHead.Reach("F8", electrode, 0.7) - MadeHead.Reach("F7", electrode, 0.7)
        );

        AssertRemoved(Run(new MadeHead(seed: 5), Plain), Run(head, Plain), Run(head, Eyes), "F8");
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void A_recording_without_artefacts_is_left_as_it_is(int seed)
    {
        var cleaned = Run(new MadeHead(seed), AllKinds);

        Assert.Empty(Kinds(cleaned));
        Assert.Equal(Run(new MadeHead(seed), Plain).Segments, cleaned.Segments);
    }

    [Fact]
    public void Muscle_and_heart_go_only_on_request()
    {
        var head = new MadeHead(seed: 8);
        var tension = MadeHead.Over(time => Math.Sin(time) > 0.5 ? 1 : 0.2);
        head.Add([.. head.Noise("jaw", 50).Zip(tension, (noise, size) => noise * size)], electrode =>
            MadeHead.Reach("T7", electrode, 0.4)
        );
        head.Add(head.Pulse(), electrode => MadeHead.Reach("P8", electrode, 1.5) - 0.3);

        var cleaned = Run(head, AllKinds);

        Assert.Empty(Kinds(Run(head, Eyes)));
        Assert.Equal(["heart", "muscle"], Kinds(cleaned).Order());
        foreach (var electrode in new[] { "T7", "P8" })
            AssertRemoved(Run(new MadeHead(seed: 8), Plain), Run(head, Plain), cleaned, electrode);
    }

    [Fact]
    public void A_flat_channel_and_a_copied_one_lower_the_rank_and_do_no_harm()
    {
        var head = new MadeHead(seed: 9);
        head.Add(head.Blinks(perMinute: 15), MadeHead.BlinkShare);
        head.With("P3", MadeHead.Over(_ => 7)).With("O1", head.Background("both")).With("O2", head.Background("both"));

        var cleaned = Run(head, Eyes);

        Assert.Equal(["eye"], Kinds(cleaned));
        Assert.All(cleaned.Signal("P3"), sample => Assert.Equal(0, sample, 1e-3));
    }

    [Fact]
    public void The_fit_does_not_depend_on_how_many_segments_are_kept()
    {
        var head = new MadeHead(seed: 10);
        head.Add(head.Blinks(perMinute: 15), MadeHead.BlinkShare);
        var all = Run(head, Eyes);

        var few = Run(head, Eyes with { MaxSegments = 1 });

        Assert.Equal(all.Segments[all.Starts.IndexOf(few.Starts[0])], few.Segments[0]);
    }

    [Fact]
    public void With_few_electrodes_it_warns_that_brain_activity_goes_too()
    {
        var head = new MadeHead(seed: 12);
        using var recording = head.Add(head.Blinks(perMinute: 15), MadeHead.BlinkShare).Record();

        var cleaned = Prepare(recording, Eyes, electrodes: ["Fp1", "Fp2", "T7", "T8"]);

        Assert.Equal(["eye"], Kinds(cleaned));
        Assert.Contains("so few electrodes", Assert.Single(cleaned.Summary.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Fp1 Cz Pz")]
    [InlineData("C3 C4 O1 O2")]
    public void Where_the_study_chose_the_electrodes_it_says_to_add_some(string labels)
    {
        using var recording = new MadeHead(seed: 12).Record();
        var chosen = labels.Split(' ');

        var error = Assert.Throws<InputException>(() =>
            Prepare(recording, Eyes with { Electrodes = chosen }, electrodes: chosen)
        );

        Assert.Contains("to prepare.electrodes", error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Fp1 Cz Pz", "ICA needs 4 electrodes")]
    [InlineData("C3 C4 O1 O2", "cannot be told without an EOG channel")]
    public void It_says_what_it_lacks(string labels, string cause)
    {
        using var recording = new MadeRecording(labels, 128, 10, (channel, time) => Math.Sin((40 + channel) * time));

        var error = Assert.Throws<InputException>(() => Prepare(recording, Eyes));

        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    private static Prepared Run(MadeHead head, PrepareSettings settings)
    {
        using var recording = head.Record();
        return Prepare(recording, settings);
    }

    private static IEnumerable<string> Kinds(Prepared prepared) =>
        prepared.Summary.RemovedComponents!.Select(each => each.Kind);

    /// <summary>
    /// Nine tenths of the artefact's power must go, and less brain activity than that may go with it.
    /// </summary>
    private static void AssertRemoved(Prepared truth, Prepared before, Prepared after, string electrode)
    {
        double[] ErrorOf(Prepared prepared) =>
            [.. prepared.Signal(electrode).Zip(truth.Signal(electrode), (sample, right) => sample - right)];

        var artefact = ErrorOf(before);
        var error = ErrorOf(after);
        var power = TensorPrimitives.SumOfSquares<double>(artefact);
        var amplitudeLeft = TensorPrimitives.Dot<double>(error, artefact) / power;
        Assert.InRange(amplitudeLeft * amplitudeLeft, 0, 0.1);
        Assert.InRange(TensorPrimitives.SumOfSquares<double>(error), 0, power);
    }

    private static double RhythmPower(Prepared prepared) =>
        Math.Pow(prepared.Signal("Fz").Zip(MadeHead.Rhythm, (sample, rhythm) => sample * rhythm).Sum(), 2);
}
