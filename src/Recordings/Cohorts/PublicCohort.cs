using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// The cohort of Nasrabadi et al. (2020), doi:10.21227/rzfh-zn36, whose files name neither rate nor channels.
/// </summary>
internal static partial class PublicCohort
{
    private const double RateHz = 128;

    private static readonly string[] Columns = "Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T7 T8 P7 P8 Fz Cz Pz".Split(' ');

    /// <summary>Fills in what a recording of this cohort does not say. Any other source is returned as it is.</summary>
    public static RecordingSource Complete(
        RecordingSource source,
        string subject,
        DataRoots roots,
        ICollection<string> assumptions
    )
    {
        if ((source.RateHz is not null && source.Labels is not null) || !Recognises(source, subject, roots))
            return source;
        var assumed = new[]
        {
            source.RateHz is null ? "128 Hz" : null,
            source.Labels is null ? $"the channel order {string.Join(' ', Columns)}" : null,
        };
        var note =
            "Recognised as the public cohort of Nasrabadi et al. (2020): "
            + $"assumed {string.Join(" and ", assumed.OfType<string>())}.";
        if (!assumptions.Contains(note))
            assumptions.Add(note);
        return source with { RateHz = source.RateHz ?? RateHz, Labels = source.Labels ?? Columns };
    }

    private static bool Recognises(RecordingSource source, string subject, DataRoots roots)
    {
        try
        {
            if (source.Rows is not null)
                return Name().IsMatch(subject)
                    && InputFile
                        .Use(source, roots, TableLayout.Detect)
                        ?.Header?.Count(name => ElectrodeNames.Resolve(name) is not null) == Columns.Length;
            return (source.Entry ?? source.Path).EndsWith(".mat", StringComparison.OrdinalIgnoreCase)
                && MatReader.Describe(source, roots) is (var variable, [_, var columns])
                && columns == Columns.Length
                && Name().IsMatch(variable);
        }
        catch (InputException)
        {
            // Opening the file will report it.
            return false;
        }
    }

    [GeneratedRegex(@"^v\d+p?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();
}
