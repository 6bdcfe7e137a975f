using AdhdEeg.Clustering.Wire;
using Microsoft.Extensions.Logging;
using AkkaLogLevel = Akka.Event.LogLevel;

namespace AdhdEeg.Clustering.Tests.Wire;

public class AkkaLogLevelsTests
{
    private const string SlowShards =
        "subjects: Requested shard homes [0] from coordinator at [x]. [8] total buffered messages.";

    [Theory]
    [InlineData(SlowShards, true, LogLevel.Debug)]
    [InlineData(SlowShards, false, LogLevel.Warning)]
    [InlineData("Cluster Node [x] - Scheduled sending of heartbeat was delayed.", false, LogLevel.Information)]
    [InlineData("heartbeat interval is growing too large for address x: 5237 millis", false, LogLevel.Information)]
    [InlineData("AssociationError [x] -> y: Error [connection timed out]", false, LogLevel.Warning)]
    [InlineData("subjects: Dropping [8] buffered messages to shard [0]", true, LogLevel.Warning)]
    public void Only_the_waits_of_a_healthy_node_stop_being_warnings(string message, bool embedded, LogLevel expected)
    {
        Assert.Equal(expected, AkkaLogLevels.Choose(AkkaLogLevel.WarningLevel, message, embedded));
    }

    [Fact]
    public void An_error_stays_one_whatever_it_says() =>
        Assert.Equal(LogLevel.Error, AkkaLogLevels.Choose(AkkaLogLevel.ErrorLevel, SlowShards, embedded: true));
}
