using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>The log of a node's process: one line an entry on standard error, as text or JSON.</summary>
internal static class NodeLogging
{
    private const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";

    public static ILoggerFactory Create(NodeOptions options) =>
        LoggerFactory.Create(builder => Configure(builder, options));

    private static void Configure(ILoggingBuilder builder, NodeOptions options)
    {
        builder.SetMinimumLevel(Enum.Parse<LogLevel>(options.LogLevel));

        // The host and the web server would log each request, and each probe of a node that is not ready yet.
        builder.AddFilter("Microsoft", LogLevel.Critical);
        builder.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (options.LogFormat == "json")
        {
            builder.AddJsonConsole(json =>
            {
                json.TimestampFormat = Timestamp;
                json.UseUtcTimestamp = true;
            });
        }
        else
        {
            builder.AddSimpleConsole(text =>
            {
                text.TimestampFormat = Timestamp + " ";
                text.UseUtcTimestamp = true;
                text.SingleLine = true;
            });
        }
    }
}
