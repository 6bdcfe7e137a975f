using System.Globalization;
using System.Text;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads when a recording began, from the formats that say so. No reader's header holds that.</summary>
internal static class StartTimes
{
    /// <summary>Where an EDF or BDF header has its date and time, as dd.mm.yyhh.mm.ss.</summary>
    private static readonly Range EdfField = 168..184;

    /// <summary>EDF's years run from 1985 to 2084, and an anonymised file has their first day.</summary>
    private static readonly DateTime EdfEpoch = new(1985, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    /// <summary>The day to which MNE moves a recording when it anonymises it.</summary>
    private static readonly DateTime AnonymousFifDay = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    /// <summary>Null for another format, and for a time that is absent or is no time.</summary>
    public static DateTime? Read(InputFile file) =>
        file.Extension switch
        {
            ".edf" or ".bdf" => InEdf(file),
            ".vhdr" => InBrainVision(file),
            ".fif" => InFif(file),
            ".raw" or ".egi" => InEgiRaw(file),
            ".mff" => MffTimes.Start(file)?.DateTime,
            _ => null,
        };

    private static DateTime? InFif(InputFile file)
    {
        using var stream = file.Open();
        if (new FifHeader(new FifTags(file, stream)).UnixSeconds is not (> 0 and var seconds))
            return null;
        var time = DateTime.UnixEpoch.AddSeconds(seconds);
        return time.Date == AnonymousFifDay ? null : time;
    }

    private static DateTime? InEgiRaw(InputFile file)
    {
        using var stream = file.OpenForwards();
        return Parse(new EgiRawHeader(file, stream).StartText, "yyyy M d H m s");
    }

    private static DateTime? InEdf(InputFile file)
    {
        var header = new byte[EdfField.End.Value];
        using var stream = file.OpenForwards();
        stream.ReadExactly(header);
        if (Parse(Encoding.ASCII.GetString(header[EdfField]), "dd.MM.yyHH.mm.ss") is not { } time)
            return null;
        return time.Date == EdfEpoch ? null : time.AddYears(time < EdfEpoch ? 100 : 0);
    }

    /// <summary>The first New Segment marker ends in the time, as yyyyMMddHHmmss and six digits more.</summary>
    private static DateTime? InBrainVision(InputFile header)
    {
        var named = new BrainVisionText(header, ReaderLimits.MetadataBytes)["Common Infos", "MarkerFile"];
        if ((header.Sibling(named ?? "") ?? header.Sibling($"{header.Stem}.vmrk")) is not { } markers)
            return null;
        var entries = new BrainVisionText(markers, ReaderLimits.MetadataBytes)["Marker Infos"];
        var segment = entries
            .Select(entry => BrainVisionText.Fields(entry.Value))
            .FirstOrDefault(fields => fields[0] == "New Segment");
        return segment is [_, _, _, _, _, var time, ..] ? Parse(time, "yyyyMMddHHmmssffffff") : null;
    }

    private static DateTime? Parse(string text, string format) =>
        DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;
}
