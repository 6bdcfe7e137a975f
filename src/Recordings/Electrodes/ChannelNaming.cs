using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Electrodes;

/// <summary>Names a recording's channels together, since what one label means can depend on the others.</summary>
internal static partial class ChannelNaming
{
    /// <summary>Each channel's electrode and kind.</summary>
    /// <param name="labels">The labels in stored order.</param>
    /// <param name="declared">The kinds that the file or a sidecar states, which override the labels.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    public static (string? Electrode, ChannelKind Kind)[] Identify(
        IReadOnlyList<string> labels,
        IReadOnlyList<ChannelKind?> declared,
        List<string> warnings
    )
    {
        var named = labels
            .Select(label => (Electrode: ElectrodeNames.Resolve(label), Kind: ElectrodeNames.KindOf(label)))
            .ToArray();

        // The 10-10 system has no A3 or B1. Caps that do have them number their holders, and their C3 is not the
        // electrode C3.
        var holders = labels.Select(label => Holder().Match(label).Groups[1].Value.ToUpperInvariant()).ToArray();
        if (holders.Contains("A3") && holders.Contains("A4") && holders.Contains("B1"))
        {
            warnings.Add(
                "Labels such as A3 and B1 number the holders of a cap, so none of that form is taken as a 10-20 name."
            );
            for (var i = 0; i < named.Length; i++)
                if (holders[i] != "")
                    named[i] = (null, ChannelKind.Eeg);
        }

        // Beside a set of named electrodes, an unknown label is an extra sensor. Without one, it is the lab's own name
        // for an electrode.
        var electrodes = named.Count(channel => channel.Electrode is not null);
        var unknown =
            electrodes >= 2 && 2 * electrodes >= named.Count(channel => channel.Kind is null)
                ? ChannelKind.Other
                : ChannelKind.Eeg;

        var taken = new Dictionary<string, int>(StringComparer.Ordinal);
        var result = new (string?, ChannelKind)[named.Length];
        for (var i = 0; i < named.Length; i++)
        {
            // Sidecars have no word for a mastoid, and call it EEG.
            var kind =
                declared[i] == ChannelKind.Eeg && named[i].Kind == ChannelKind.Mastoid
                    ? ChannelKind.Mastoid
                    : declared[i] ?? named[i].Kind ?? unknown;
            var name = named[i].Electrode ?? labels[i];
            var first = taken.TryAdd(name, i);
            result[i] = first ? (named[i].Electrode, kind) : (null, ChannelKind.Other);
            if (!first)
                warnings.Add(
                    $"Channels {taken[name] + 1} and {i + 1} have the duplicate name '{name}'. "
                        + "Only the first is analysed."
                );
        }

        return result;
    }

    [GeneratedRegex(@"^(?:EEG ?|\d-)?([A-Ia-i]\d{1,2})$")]
    private static partial Regex Holder();
}
