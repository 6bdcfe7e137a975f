using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Text;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Steps;
using static AdhdEeg.Reports.Wording;
using TemplateValues = System.Collections.Generic.Dictionary<string, object>;

namespace AdhdEeg.Reports.Quality;

/// <summary>
/// One HTML file with a sortable row for each child, and figures of each one's cleaning. The figures stay packed until
/// a row is chosen, so the page is quick with a thousand children.
/// </summary>
/// <param name="cohort">What the page calls the cohort.</param>
public sealed class QualityPage(string cohort, ClassLabels classes, StepSettings settings)
{
    /// <summary>Beyond this many, only the children who lost most have figures, which bounds the file's size.</summary>
    internal int MostChildrenDrawn { get; init; } = 2000;

    private static readonly Template Whole = new("quality.liquid");

    private Column[] Columns =>
        [
            new("Child", child => child.Name, IsText: true),
            new("Class", child => child.Diagnosis is { } diagnosis ? classes.Of(diagnosis) : null, IsText: true),
            new("Kept (s)", child => child.KeptSeconds),
            new("Rejected (%)", child => 100 * child.RejectedShare),
            new("Bad channels", child => (double?)child.BadChannelCount) { Detail = child => child.BadChannels },
            new("Components removed", child => (double?)child.RemovedComponents),
            new("Their variance (%)", child => 100 * child.RemovedShare),
            new("Blinks a minute", child => child.BlinksPerMinute, Decimals: 1),
            new("Muscle (dB)", child => child.MuscleDb, Decimals: 1),
            new("Amplitude", child => child.Amplitude, Decimals: null),
        ];

    public string Html(IReadOnlyList<QualityEntry> entries, IReadOnlyList<Exclusion> excluded)
    {
        var children = ChildQuality.WorstFirst(entries, excluded, settings.Prepare.SegmentSeconds);
        var rows = children.AsParallel().AsOrdered().Select((child, rank) => Row(child, rank < MostChildrenDrawn));
        var segments = entries.Sum(entry => entry.Summary.Segments);
        var subtitle = $"{Prose.Number(children.Count)} children · AdhdEeg {ProgramVersion.Current}";
        return Whole.Render(
            new()
            {
                ["title"] = $"Quality of {cohort}",
                ["subtitle"] = subtitle,
                ["method"] = string.Join(' ', StepWording.Describe(settings, segments)),
                ["isCleaned"] = StepTable.Cleans(settings),
                ["header"] = Columns.Select(HeaderCell).ToList(),
                ["children"] = Unwrapped(() => rows.ToList()),
                ["csv"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(TableCsv(children))),
            }
        );
    }

    /// <summary>A damaged file must be reported as one, although it was met on another thread.</summary>
    private static T Unwrapped<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            throw;
        }
    }

    private static TemplateValues HeaderCell(Column column) =>
        new() { ["name"] = column.Name, ["isText"] = column.IsText };

    private static TemplateValues Cell(Column column, ChildQuality child)
    {
        var value = column.Value(child);
        var text = value switch
        {
            double number when column.Decimals is { } decimals => Fixed(number, decimals),
            double number and >= 1 => Fixed(number, 1),
            double number => number.ToString("G2", CultureInfo.InvariantCulture),
            _ => value as string ?? Missing,
        };
        return new()
        {
            ["text"] = text,
            ["key"] = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            ["detail"] = string.Join(' ', column.Detail?.Invoke(child) ?? []),
            ["isText"] = column.IsText,
        };
    }

    private TemplateValues Row(ChildQuality child, bool isDrawn)
    {
        var notes = child.LeftOut.Select(exclusion => $"Left out {exclusion.Path}: {exclusion.Reason}").ToList();
        if (!isDrawn)
            notes.Add($"Only the {Prose.Number(MostChildrenDrawn)} children who lost most have figures.");

        var drawn = isDrawn ? child.Recordings : [];
        return new()
        {
            ["name"] = child.Name,
            ["cells"] = Columns.Select(column => Cell(column, child)).ToList(),
            ["notes"] = notes,
            ["figures"] = string.Join(' ', drawn.Select(recording => recording.Figures().ToBase64())),
        };
    }

    private string TableCsv(List<ChildQuality> children)
    {
        var header = string.Join(',', Columns.Select(column => Csv.ColumnName(column.Name)));
        return Csv.Text(header, children.Select(child => Array.ConvertAll(Columns, column => column.Value(child))));
    }

    /// <param name="Value">A text, a double, or null where it is not known.</param>
    /// <param name="Decimals">Null keeps two digits of a small number, which may be in any unit.</param>
    private sealed record Column(string Name, Func<ChildQuality, object?> Value, bool IsText = false, int? Decimals = 0)
    {
        /// <summary>Names to show after the value.</summary>
        public Func<ChildQuality, IEnumerable<string>>? Detail { get; init; }
    }
}
