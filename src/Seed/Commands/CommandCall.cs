using System.Globalization;
using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>One use of a command: its checked arguments, and the seed that it runs on.</summary>
public sealed class CommandCall(
    Node node,
    IReadOnlyDictionary<string, string[]> arguments,
    CancellationToken cancellation
)
{
    public Node Node => node;

    public CancellationToken Cancellation => cancellation;

    public string? this[string name] => All(name).LastOrDefault();

    /// <summary>The study that the usual arguments ask for.</summary>
    public StudyRequest Study => StudyOf(arguments);

    public static StudyRequest StudyOf(IReadOnlyDictionary<string, string[]> arguments) =>
        new()
        {
            Method = arguments.GetValueOrDefault("method")?.LastOrDefault(),
            FileName = arguments.GetValueOrDefault("study") is [var name, _] ? name : null,
            FileText = arguments.GetValueOrDefault("study")?.LastOrDefault(),
            Set = arguments.GetValueOrDefault("set") ?? [],
            Quick = IsSet(arguments.GetValueOrDefault("quick")),
        };

    public string[] All(string name) => arguments.GetValueOrDefault(name) ?? [];

    public bool Flag(string name) => IsSet(arguments.GetValueOrDefault(name));

    public double Number(string name, double otherwise, double least) =>
        this[name] is not { } text ? otherwise
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= 1e6
            ? number
        : throw new InputException($"--{name}", Invariant($"it cannot be \"{text}\". It takes a number from {least}."));

    public Task<T> OnDisk<T>(Func<T> work) => node.Disk.Run(work, cancellation);

    private static bool IsSet(string[]? values) => values is not (null or [.., "false"]);
}
