using System.Numerics.Tensors;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>The generated inputs of the test data's folder "cases" that are one recording each.</summary>
public class CaseTests
{
    [Fact]
    public void Each_single_file_reads_with_its_right_values()
    {
        var cases = JsonNode.Parse(File.ReadAllText(TestEnvironment.Data("cases/expected.json")))!.AsObject();
        var files = cases.Where(each => each.Value!["samples"] is not null).ToList();
        Assert.NotEmpty(files);
        Assert.All(files, each => AssertRight(each.Value!));
    }

    private static void AssertRight(JsonNode expected)
    {
        var (header, samples) = SampleFiles.Read(SourceOf(expected));
        var rateHz = (double)expected["sampleRate"]!;
        Assert.Equal(rateHz, header.RateHz, 0.005 * rateHz);
        Assert.Equal((long)expected["samples"]!, header.Samples);
        Assert.Equal((int?)expected["gaps"] ?? 0, header.BreakSeconds.Count);

        var scalp = MadeTable.Scalp(header);
        var names = expected["eeg"].Deserialize<string[]>() ?? [];
        Assert.Equal((int?)expected["eegCount"] ?? names.Length, scalp.Count);
        Assert.All(names.Zip(scalp), pair => Assert.True(IsCalled(pair.Second, pair.First), pair.ToString()));
        foreach (var (name, deviation) in expected["sd"].Deserialize<Dictionary<string, double>>() ?? [])
        {
            var channel = header.Channels.ToList().FindIndex(channel => IsCalled(channel, name));
            Assert.Equal(deviation, TensorPrimitives.StdDev<double>(samples[channel]), 0.005 * deviation);
        }
    }

    private static bool IsCalled(Channel channel, string name) => channel.Label == name || channel.Electrode == name;

    private static RecordingSource SourceOf(JsonNode expected)
    {
        var settings = (expected["set"].Deserialize<string[]>() ?? [])
            .Select(setting => setting.Split('=', 2))
            .ToDictionary(setting => setting[0], setting => JsonNode.Parse(setting[1]));
        return new RecordingSource(TestEnvironment.Data($"cases/{expected["path"]}"))
        {
            RateHz = (double?)settings.GetValueOrDefault("cohort.sample_rate"),
            Labels = settings.GetValueOrDefault("cohort.channels").Deserialize<string[]>(),
        };
    }
}
