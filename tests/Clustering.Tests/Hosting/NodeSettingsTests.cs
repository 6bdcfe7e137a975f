using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Recordings;

namespace AdhdEeg.Clustering.Tests.Hosting;

public class NodeSettingsTests
{
    [Fact]
    public void Arguments_go_over_the_file_whose_lists_may_be_arrays()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["node.json"], """{ "HttpPort": 1234, "Port": 1, "Data": ["/a", "/b"] }""");
        var options = NodeSettingsReader.Read(
            ["--settings", folder["node.json"], "--port=9", "--insecure-remoting"],
            isSeed: true
        );
        Assert.Equal(
            (1234, 9, "/a,/b", true),
            (options.HttpPort, options.Port, options.Data, options.InsecureRemoting)
        );
    }

    [Theory]
    [InlineData("--host 10.1.2.3", "mutual TLS")]
    [InlineData("--http-host 0.0.0.0", "need a token")]
    [InlineData("--http-host 0.0.0.0 --token short", "16 characters")]
    [InlineData("--prot 1", "Did you mean port")]
    [InlineData("--seeds other:4053", "must be in the list")]
    public void Settings_that_expose_recordings_or_cannot_work_are_refused(string arguments, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    NodeSettingsReader.Read(arguments.Split(' '), isSeed: true).Check(takesCommands: true)
                )
                .Message,
            StringComparison.Ordinal
        );
}
