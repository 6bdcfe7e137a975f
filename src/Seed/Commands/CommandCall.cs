using System.Globalization;
using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>One use of a command: its arguments, and the seed that it runs on.</summary>
/// <param name="Arguments">The values of each argument, by its name. Where one value is meant, the last counts.</param>
public sealed record CommandCall(
    Node Node,
    IReadOnlyDictionary<string, string[]> Arguments,
    CancellationToken Cancellation
)
{
    private const double LargestNumber = 1e6;

    /// <inheritdoc cref="JobRecord.SubmittedBy"/>
    public string? User { get; init; }

    /// <summary>The study that <see cref="Catalogue.StudyArguments"/> ask for.</summary>
    public StudyRequest Study => StudyOf(Arguments);

    /// <inheritdoc cref="Study"/>
    public static StudyRequest StudyOf(IReadOnlyDictionary<string, string[]> arguments)
    {
        // A file comes as its name and its text, or over HTTP as its text alone.
        var file = arguments.GetValueOrDefault("study") ?? [];
        return new StudyRequest
        {
            Method = arguments.GetValueOrDefault("method")?.LastOrDefault(),
            FileName = file.Length == 2 ? file[0] : null,
            FileText = file.LastOrDefault(),
            Set = arguments.GetValueOrDefault("set") ?? [],
            Quick = IsOn(arguments.GetValueOrDefault("quick")),
        };
    }

    /// <summary>The argument's value, or null if it was not given.</summary>
    public string? Optional(CommandArgument argument) => Arguments.GetValueOrDefault(argument.Name)?.LastOrDefault();

    /// <summary>The value of a required argument, which the catalogue has checked to be there.</summary>
    public string Required(CommandArgument argument) => Arguments[argument.Name][^1];

    public IReadOnlyList<string> All(CommandArgument argument) => Arguments.GetValueOrDefault(argument.Name) ?? [];

    public bool Flag(CommandArgument argument) => IsOn(Arguments.GetValueOrDefault(argument.Name));

    /// <summary>The argument's number, or null if it was not given.</summary>
    public double? Number(CommandArgument argument, double least, double most = LargestNumber)
    {
        if (Optional(argument) is not { } text)
            return null;

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= least && number <= most)
            return number;

        var range = Invariant($"from {least} to {most:N0}");
        throw new InputException($"--{argument.Name}", $"it cannot be \"{text}\". It takes a number {range}.");
    }

    /// <summary>Runs work that waits for the store, on the pool that is kept for that.</summary>
    public Task<T> OnDisk<T>(Func<T> work) => Node.Disk.Run(work, Cancellation);

    /// <summary>A flag is on if it is there, unless its value is "false".</summary>
    internal static bool IsOn(string[]? values) => values is not null && values.LastOrDefault() != "false";
}
