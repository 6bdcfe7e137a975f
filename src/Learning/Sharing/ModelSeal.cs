using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Sharing;

/// <summary>
/// The format version and the checksum that a model file's header starts with. The checksum is the XxHash128 of the
/// whole file, with zeros in place of its own digits.
/// </summary>
internal static partial class ModelSeal
{
    /// <summary>Metadata is sorted, and this key comes first of those that a model file has.</summary>
    private const string Key = "adhdeeg.checksum";

    /// <summary>The seal lies within so many bytes of the file's start.</summary>
    private const int StartBytes = 128;

    private const string Blank = "00000000000000000000000000000000";

    /// <summary>Writes the arrays to an empty file, with their seal.</summary>
    public static void Write(ArrayPack pack, FileStream file)
    {
        pack.Metadata[Key] = Blank;
        var checksum = pack.WriteTo(bytes => file.Write(bytes.Span));

        file.Position = Seal().Match(ReadStart(file)).Groups["checksum"].Index;
        file.Write(Encoding.Latin1.GetBytes(checksum));
    }

    public static bool IsOn(FileStream file) => Seal().IsMatch(ReadStart(file));

    /// <exception cref="InputException">It is no model file, or it is damaged, or it is of a newer format.</exception>
    public static void Check(FileStream file, string path)
    {
        var start = ReadStart(file);
        if (Seal().Match(start) is not { Success: true } seal)
            throw new InputException(path, "it is no model file, or its start is damaged. export RUN writes one.");

        var version = int.Parse(seal.Groups["version"].Value, CultureInfo.InvariantCulture);
        var isNewer = version > StoreJson.FormatVersion;
        var versions = $"format version {version}, and this adhdeeg reads up to version {StoreJson.FormatVersion}";

        // One flipped bit can make a version look newer, so the checksum comes first.
        var checksum = seal.Groups["checksum"];
        var blankedStart = start.Remove(checksum.Index, checksum.Length).Insert(checksum.Index, Blank);
        if (Hash(blankedStart, rest: file) != checksum.Value)
        {
            var claim = isNewer ? $" It also claims {versions}." : "";
            const string Damaged = "the file is damaged: its checksum does not match. Copy or export it again.";
            throw new InputException(path, Damaged + claim);
        }

        if (isNewer)
            throw new InputException(path, $"it has {versions}. Upgrade adhdeeg.");
    }

    /// <summary>The first bytes, as one letter each. The file's position is left after them.</summary>
    private static string ReadStart(FileStream file)
    {
        var bytes = new byte[StartBytes];
        file.Position = 0;
        var length = file.ReadAtLeast(bytes, StartBytes, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(bytes, 0, length);
    }

    private static string Hash(string start, FileStream rest)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.Latin1.GetBytes(start));
        hash.Append(rest);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    [GeneratedRegex(
        """
            "formatVersion":"(?<version>[0-9]{1,9})","adhdeeg\.checksum":"(?<checksum>[0-9a-f]{32})"
            """
    )]
    private static partial Regex Seal();
}
