using System.Globalization;
using System.IO.Compression;
using System.Text;
using AdhdEeg.Recordings.Formats;
using ExcelDataReader;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Reads the cells of an Excel file as text.</summary>
internal static class Workbook
{
    /// <summary>Whether a file starts as .xlsx or .xls does.</summary>
    public static bool Recognises(byte[] bytes) => IsZipped(bytes) || bytes is [0xD0, 0xCF, ..];

    /// <summary>The rows of each sheet.</summary>
    public static List<List<string[]>> Sheets(InputFile file, byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (IsZipped(bytes))
                CheckUnpackedSize(file, bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<List<string[]>>();
            do
            {
                sheets.Add(RowsOf(reader));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault("it is damaged, or protected by a password. Save it from Excel again, or as CSV.", error);
        }
    }

    private static bool IsZipped(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static void CheckUnpackedSize(InputFile file, byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > ReaderLimits.MetadataBytes)
            throw file.Fault(
                $"it would unpack to more than the limit of {ReaderLimits.MetadataBytes >> 20} MiB. "
                    + "Save the labels alone."
            );
    }

    /// <summary>A sheet's rows without the empty ones, of which formatting can leave a million.</summary>
    private static List<string[]> RowsOf(IExcelDataReader reader)
    {
        var rows = new List<string[]>();
        while (reader.Read())
        {
            var columns = Enumerable.Range(0, Math.Min(reader.FieldCount, ReaderLimits.Channels));
            var row = columns.Select(column => TextOf(reader, column)).ToArray();
            if (row.Any(cell => cell != ""))
                rows.Add(row);
        }

        return rows;
    }

    /// <summary>A number that is formatted as 000 shows as 007, and that is what its author meant.</summary>
    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number
                when reader.GetNumberFormatString(column) is { Length: > 1 } format
                    && format.All(digit => digit == '0') => number.ToString(format, CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
