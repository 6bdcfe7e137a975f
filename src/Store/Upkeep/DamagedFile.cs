using System.Text.Json.Serialization;

namespace AdhdEeg.Store.Upkeep;

/// <summary>A file that is missing, or whose bytes are not those that were written.</summary>
public sealed record DamagedFile(string File, string Problem)
{
    /// <summary>What was done about it, or what the user can do.</summary>
    public string Remedy { get; init; } = "";

    /// <summary>Whether nothing is lost any longer, so that nobody has to act.</summary>
    public bool Settled { get; init; }

    /// <summary>Whether it holds a recording's arrays, which can be computed again from that recording.</summary>
    [JsonIgnore]
    public bool IsPart { get; init; }

    public static DamagedFile Missing(string file) => new(file, "it is missing");
}
