using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Follows a recording through its files, since one FIF file holds 2 GiB at most.</summary>
internal static partial class FifParts
{
    public const string LaterPartProblem = "it is a later part of a split FIF recording. Name the first part.";

    /// <summary>Whether a name is that of a second or later part, as MNE and BIDS give them.</summary>
    public static bool IsLater(string name) => LaterName().IsMatch(name);

    /// <summary>The headers of <paramref name="first"/> and of the parts that follow it.</summary>
    public static List<FifHeader> Open(InputFile first, OpenFiles files, List<string> warnings)
    {
        FifHeader HeaderOf(InputFile part) => new(new FifTags(part, files.Open(part)));

        List<FifHeader> parts = [HeaderOf(first)];
        while (parts[^1].NextPart is { } name)
        {
            var next = Find(first, name, parts.Count, warnings);
            if (parts.Exists(part => part.Tags.File.Name == next.Name))
                throw first.Damaged("its parts run in a circle");
            if (parts.Count == ReaderLimits.Parts)
                throw first.Fault($"it has more parts than the limit of {ReaderLimits.Parts}. Save it in larger ones.");
            parts.Add(HeaderOf(next));
            if (parts[^1].RateHz != parts[0].RateHz || !parts[^1].Channels.SequenceEqual(parts[0].Channels))
                throw next.Fault($"it should continue {first.Name}, but has other channels. Save the recording again.");
        }

        return parts;
    }

    private static InputFile Find(InputFile first, string name, int number, List<string> warnings)
    {
        if (first.Sibling(name) is { } named)
            return named;
        var usualName = $"{first.Stem}-{number}.fif";
        var usual = first.Sibling(usualName)
            ?? throw first.Fault(
                $"its next part {(name == "" ? usualName : name)} is missing. Put it beside this one."
            );
        if (name != "")
            warnings.Add($"It names {name} as its next part, which is missing. {usual.Name} is read in its place.");
        return usual;
    }

    [GeneratedRegex(
        @"([-_](raw|eeg|meg|epo|t?sss)-\d+\.fif|_split-0*([2-9]|[1-9]\d+)_.*\.fif|\.fif-\d+)(\.gz)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LaterName();
}
