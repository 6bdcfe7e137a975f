using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;
using AdhdEeg.Studies;

namespace AdhdEeg.Store;

/// <summary>
/// The JSON of manifests, records and command output. A stored document starts with its <c>formatVersion</c>.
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
    }

    internal static T Decode<T>(string path, byte[] bytes)
    {
        try
        {
            RefuseNewer(path, ReadVersion(bytes));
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

    /// <summary>Finds the version among the document's top keys, without reading the rest.</summary>
    private static int ReadVersion(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isVersion = reader.ValueTextEquals("formatVersion");
            reader.Read();
            if (isVersion && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var version))
                return version;
            reader.Skip();
        }

        throw new JsonException("It has no formatVersion.");
    }
}
