using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds the BIDS subject that a table names with more or fewer leading zeros, as sub-1 for sub-01.</summary>
internal static partial class PaddedNumbers
{
    /// <summary>The dataset's spelling of each such subject, where nothing else could be meant.</summary>
    /// <param name="subjects">The table's subjects, as written.</param>
    /// <param name="files">All the dataset's files, since a subject without EEG could be the one that is meant.</param>
    public static Dictionary<string, string> Spellings(IEnumerable<string> subjects, IEnumerable<CohortFile> files)
    {
        var names = files.SelectMany(file => file.Folders.Append(file.Stem.Split('_')[0]));
        var inDataset = names.Distinct().DistinctBy(LabelsTable.KeyOf).ToLookup(Unpadded);
        var spellings = new Dictionary<string, string>();
        foreach (var same in subjects.GroupBy(Unpadded))
        {
            if (same.ToList() is not [var subject] || inDataset[same.Key].ToList() is not [var name])
                continue;
            if (BidsNames.IsSubject(name) && LabelsTable.KeyOf(name) != LabelsTable.KeyOf(subject))
                spellings[subject] = name;
        }

        return spellings;
    }

    private static string Unpadded(string name) => LeadingZeros().Replace(LabelsTable.KeyOf(name), "");

    [GeneratedRegex(@"(?<!\d)0+(?=\d)")]
    private static partial Regex LeadingZeros();
}
