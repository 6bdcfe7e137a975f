using System.Globalization;
using System.IO.Compression;
using System.Text;
using AdhdEeg.Recordings.Formats;
using CsvHelper;
using CsvHelper.Configuration;
using ExcelDataReader;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A table of text with named columns, from a CSV, TSV or Excel file. Cells stay as they were typed.</summary>
internal sealed record SmallTable(IReadOnlyList<string> Header, IReadOnlyList<string[]> Rows)
{
    private const int MaxBytes = 64 << 20;
    private const int TitleRows = 50;

    /// <summary>
    /// The first sheet or delimiter under which a row near the top is a header by <paramref name="isHeader"/>, or null.
    /// </summary>
    public static SmallTable? Read(RecordingSource source, DataRoots roots, Func<string[], bool> isHeader) =>
        InputFile.Use(source, roots, file =>
        {
            var bytes = file.ReadAll(MaxBytes);
            foreach (
                var rows in bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..]
                    ? Sheets(file, bytes)
                    : Readings(TextDecoding.Decode(bytes))
            )
            {
                var at = rows.FindIndex(0, Math.Min(rows.Count, TitleRows), row => isHeader(row));
                if (at < 0)
                    continue;
                var header = rows[at];
                if (
                    rows.Skip(at + 1)
                        .FirstOrDefault(row =>
                            row.Any(cell =>
                                cell.Count(letter => letter == '\n') > 1
                                && cell.Count(letter => letter is ',' or ';' or '\t') >= 2 * (header.Length - 1)
                            )
                        ) is
                    { } swallowed
                )
                    throw file.Fault(
                        "a quotation mark in the row that starts "
                            + $"'{swallowed[0].Split('\n')[0]}' is never closed. Remove it."
                    );
                return new SmallTable(
                    header,
                    [
                        .. rows.Skip(at + 1)
                            .Where(row => !row.SequenceEqual(header))
                            .Select(row => header.Select((_, i) => row.ElementAtOrDefault(i) ?? "").ToArray()),
                    ]
                );
            }

            return null;
        });

    /// <summary>A row's cell under the column of that name, or an empty one.</summary>
    public string Cell(string[] row, string column) =>
        Header.ToList().FindIndex(name => ColumnNames.Key(name) == column) is >= 0 and var at ? row[at] : "";

    private static IEnumerable<List<string[]>> Readings(string text) =>
        ((string[])["\t", ";", ",", "|"]).Select(delimiter =>
        {
            var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
            };
            using var parser = new CsvParser(new StringReader(text), configuration);
            var rows = new List<string[]>();
            while (parser.Read())
                Add(rows, parser.Record!);
            return rows;
        });

    private static List<List<string[]>> Sheets(InputFile file, byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (bytes[0] == 'P')
            {
                using var archive = new ZipArchive(new MemoryStream(bytes));
                if (archive.Entries.Sum(entry => (double)entry.Length) > ReaderLimits.MetadataBytes)
                    throw file.Fault(
                        $"it would unpack to more than the limit of {ReaderLimits.MetadataBytes >> 20} MiB. "
                            + "Save the labels alone."
                    );
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<List<string[]>>();
            do
            {
                sheets.Add([]);
                while (reader.Read())
                    Add(
                        sheets[^1],
                        Enumerable
                            .Range(0, Math.Min(reader.FieldCount, ReaderLimits.Channels))
                            .Select(column => TextOf(reader, column))
                    );
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault("it is damaged, or protected by a password. Save it from Excel again, or as CSV.", error);
        }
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

    private static void Add(List<string[]> rows, IEnumerable<string> cells)
    {
        string[] row = [.. cells.Select(cell => cell.Trim().Trim('\u200b', '\ufeff', '\u001a'))];
        if (row.Any(cell => cell != ""))
            rows.Add(row);
    }
}
