using System.IO.Hashing;
using System.Text;

namespace AdhdEeg.Store;

/// <summary>
/// Passes a JSON object on to a file as it is serialised, with <c>formatVersion</c> and <c>checksum</c> as its first
/// keys. A large manifest is never whole in memory.
/// </summary>
internal sealed class DocumentStream(StagedFile file) : StagedStream(file)
{
    private static readonly byte[] BeforeChecksum = Encoding.UTF8.GetBytes(
        $"{{\"formatVersion\":{StoreJson.FormatVersion},\"checksum\":\""
    );

    private readonly XxHash128 _hash = new();

    /// <summary>
    /// The serialiser writes only after a whole value, so its first bytes show whether the object is empty.
    /// </summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (File.Length > 0)
        {
            HashAndWrite(buffer);
            return;
        }

        if (buffer.Length < 2 || buffer[0] != '{')
            throw new ArgumentException("A stored document is a JSON object.", nameof(buffer));

        HashAndWrite(BeforeChecksum);
        File.Append(new byte[DocumentHeader.ChecksumDigits]);
        HashAndWrite(buffer[1] == '}' ? "\""u8 : "\","u8);
        HashAndWrite(buffer[1..]);
    }

    /// <summary>Fills in the checksum, which covers every byte but its own digits.</summary>
    public void Seal() => File.Overwrite(BeforeChecksum.Length, DocumentHeader.DigitsOf(_hash));

    private void HashAndWrite(ReadOnlySpan<byte> bytes)
    {
        _hash.Append(bytes);
        base.Write(bytes);
    }
}
