using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;
using AdhdEeg.Studies;

namespace AdhdEeg.Store;

/// <summary>
/// The JSON of manifests, records and command output. A stored document starts with its <c>formatVersion</c>
/// and its <c>checksum</c>.
/// </summary>
public static class StoreJson
{
    /// <summary>The version of every stored format that this program writes, and the newest that it reads.</summary>
    public const int FormatVersion = 1;

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new StudyJson() },
        };

    /// <summary>The hexadecimal XxHash128 of a value's JSON.</summary>
    public static string Hash<T>(T value) =>
        Convert.ToHexStringLower(XxHash128.Hash(JsonSerializer.SerializeToUtf8Bytes(value, Options)));

    internal static void Encode<T>(T document, StagedFile file)
    {
        using var stream = new DocumentStream(file);
        JsonSerializer.Serialize(stream, document, Options);
        stream.Seal();
    }

    internal static T Decode<T>(string path, byte[] bytes)
    {
        try
        {
            var header = DocumentHeader.Of(bytes);
            if (!header.Matches(bytes))
                throw ChecksumMismatch(path, header.Version);

            RefuseNewer(path, header.Version);
            return JsonSerializer.Deserialize<T>(bytes, Options)!;
        }
        catch (JsonException error)
        {
            throw StoreException.Damage(path, "it is not the JSON that was written.", error);
        }
    }

    internal static void RefuseNewer(string path, int version)
    {
        if (version <= FormatVersion)
            return;
        throw new StoreException(
            path,
            $"it has format version {version}, and this adhdeeg reads up to version {FormatVersion}. Upgrade adhdeeg."
        );
    }

    /// <summary>The checksum comes first, since one flipped bit can make a version look newer.</summary>
    private static StoreException ChecksumMismatch(string path, int version)
    {
        var claim = version > FormatVersion ? $", and it claims format version {version}" : "";
        return StoreException.Damage(path, $"its checksum does not match{claim}.");
    }
}
