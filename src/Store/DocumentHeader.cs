using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace AdhdEeg.Store;

/// <summary>The keys that every stored document has.</summary>
/// <param name="Version">Its format's version.</param>
/// <param name="Checksum">Where the text of its checksum lies. It is null in a document from before checksums.</param>
internal readonly record struct DocumentHeader(int Version, Range? Checksum)
{
    public const int ChecksumDigits = 32;

    /// <summary>Finds them among the document's top keys, without reading further.</summary>
    /// <exception cref="JsonException">It is not a JSON object with a version.</exception>
    public static DocumentHeader Of(byte[] document)
    {
        int? version = null;
        Range? checksum = null;

        var reader = new Utf8JsonReader(document);
        reader.Read();
        while ((version is null || checksum is null) && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isVersion = reader.ValueTextEquals("formatVersion");
            var isChecksum = reader.ValueTextEquals("checksum");
            reader.Read();

            if (isVersion && reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var number))
                version = number;

            if (isChecksum && reader.TokenType == JsonTokenType.String)
            {
                var afterQuote = (int)reader.TokenStartIndex + 1;
                checksum = afterQuote..(afterQuote + reader.ValueSpan.Length);
            }

            reader.Skip();
        }

        return new DocumentHeader(version ?? throw new JsonException("It has no formatVersion."), checksum);
    }

    public static byte[] DigitsOf(XxHash128 hash) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash.GetCurrentHash()));

    /// <summary>Whether the document's other bytes give its checksum. One without a checksum is believed.</summary>
    public bool Matches(ReadOnlySpan<byte> document)
    {
        if (Checksum is not { } digits)
            return true;

        var hash = new XxHash128();
        hash.Append(document[..digits.Start]);
        hash.Append(document[digits.End..]);
        return document[digits].SequenceEqual(DigitsOf(hash));
    }
}
