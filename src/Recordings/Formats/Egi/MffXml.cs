using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads the XML files of an MFF folder, whatever their namespace.</summary>
internal static class MffXml
{
    /// <summary>Without a DTD, a file can neither name another nor expand.</summary>
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit };

    /// <summary>The root of one of the folder's files. It is empty where there is no such file.</summary>
    public static XElement Load(InputFile folder, string name)
    {
        if (folder.Sibling(name) is not { IsEmpty: false } file)
            return new XElement("absent");
        var bytes = file.ReadAll(ReaderLimits.XmlBytes);
        try
        {
            CheckNesting(file, bytes);
            using var reader = XmlReader.Create(new MemoryStream(bytes), Settings);
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw file.Damaged("it is not plain, well-formed XML", error);
        }
    }

    /// <summary>The elements of a name, at any depth.</summary>
    public static IEnumerable<XElement> All(this XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>A child's text, or null where it is absent or empty.</summary>
    public static string? Text(this XElement parent, string child)
    {
        var text = parent.Elements().FirstOrDefault(element => element.Name.LocalName == child)?.Value.Trim();
        return text == "" ? null : text;
    }

    public static double? Number(this XElement parent, string child) => Numbers.Parse(parent.Text(child));

    public static DateTimeOffset? Time(this XElement parent, string child) =>
        DateTimeOffset.TryParse(
            parent.Text(child),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : null;

    /// <summary>An element's text is gathered by recursion, which deep nesting would overflow.</summary>
    private static void CheckNesting(InputFile file, byte[] bytes)
    {
        using var reader = XmlReader.Create(new MemoryStream(bytes), Settings);
        while (reader.Read())
            if (reader.Depth > ReaderLimits.Nesting)
                throw file.Damaged($"its elements are nested deeper than the limit of {ReaderLimits.Nesting}");
    }
}
