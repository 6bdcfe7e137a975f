using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>Reads the table of an outside model's predictions. A run's exported predictions.csv is one.</summary>
public sealed class PredictionsTable
{
    private static readonly string[] KnownProtocols =
    [
        Protocols.SubjectWise,
        Protocols.AcrossBatches,
        Protocols.TestCohort,
        Protocols.Published,
    ];

    private readonly TextTable _table;
    private readonly string _path;

    private PredictionsTable(TextTable table, string path)
    {
        _table = table;
        _path = path;
    }

    /// <exception cref="InputException">It cannot be read, lacks a column, or has a bad cell.</exception>
    public static List<PredictionRow> Read(PredictionsSource source, DataRoots roots)
    {
        const string Columns =
            "it needs the columns subject, fold and probability, with a row for each test subject of the folds.csv "
            + "that export DATASET writes.";
        var table = TextTable.Read(source.Path, roots, ["subject", "fold", "probability"])
            ?? throw new InputException(source.Path, Columns);
        if (table.RowCount == 0)
            throw new InputException(source.Path, "it has a header and no predictions.");

        var predictions = new PredictionsTable(table, source.Path);
        return predictions.RowsOfCell(source.Cell).ConvertAll(predictions.ReadRow);
    }

    /// <summary>A sweep's export holds the predictions of all its cells.</summary>
    private List<int> RowsOfCell(string? chosen)
    {
        var rows = Enumerable.Range(0, _table.RowCount).ToList();
        var cells = rows.Select(row => _table.Cell(row, "cell")).Distinct().ToList();
        if (chosen is null && cells.Count == 1)
            return rows;
        if (chosen is not null && cells.Contains(chosen))
            return rows.FindAll(row => _table.Cell(row, "cell") == chosen);

        var problem = chosen is null
            ? $"it holds the predictions of {cells.Count} cells. Name one with --cell."
            : $"it has no cell '{chosen}'.";
        var named = cells.Where(cell => cell != "").Select(cell => $"'{cell}'");
        throw new InputException(_path, $"{problem} {Choices.List(named)}");
    }

    private PredictionRow ReadRow(int row)
    {
        var subject = _table.Cell(row, "subject");
        if (subject == "")
            throw new InputException(_path, $"its row {row + 1} below the header names no subject.");

        var repeat = WholeNumber(row, "repeat", least: 1) ?? 1;
        var fold = WholeNumber(row, "fold", least: 1) ?? throw Bad(row, "fold", "Take it from folds.csv.");
        return new PredictionRow(Protocol(row), repeat, fold, subject, Probability(row))
        {
            Class = _table.Cell(row, "class"),
            Recording = _table.Cell(row, "recording"),
            Segment = WholeNumber(row, "segment", least: 0),
            Electrode = _table.Cell(row, "electrode"),
        };
    }

    private string Protocol(int row)
    {
        var protocol = _table.Cell(row, "protocol").ToLowerInvariant();
        if (protocol == "")
            return Protocols.SubjectWise;
        if (!KnownProtocols.Contains(protocol))
            throw Bad(row, "protocol", Choices.Advice(protocol, KnownProtocols));
        return protocol;
    }

    private float Probability(int row)
    {
        if (TextTable.Number(_table.Cell(row, "probability")) is >= 0 and <= 1 and var probability)
            return (float)probability;
        throw Bad(row, "probability", "It must be a number from 0 to 1, and no percentage or decision value.");
    }

    /// <summary>Null for an empty cell. 3.0 counts, as pandas writes that in a column with gaps.</summary>
    private int? WholeNumber(int row, string column, int least)
    {
        var cell = _table.Cell(row, column);
        if (cell == "")
            return null;

        var number = TextTable.Number(cell) ?? double.NaN;
        var isInRange = number >= least && number < int.MaxValue;
        if (isInRange && double.IsInteger(number))
            return (int)number;
        throw Bad(row, column, $"It must be a whole number from {least}, as in the export.");
    }

    private InputException Bad(int row, string column, string advice)
    {
        var cell = _table.Cell(row, column);
        var value = cell == "" ? $"no {column}" : $"the {column} '{cell}'";
        var subject = _table.Cell(row, "subject");
        return new InputException(_path, $"its row {row + 1} below the header, of {subject}, has {value}. {advice}");
    }
}
