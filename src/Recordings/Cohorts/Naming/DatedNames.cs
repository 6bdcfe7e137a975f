using System.Globalization;
using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Names subjects so that no date or time does.
/// Where a number could be either, the rest of the cohort's names decide.
/// </summary>
internal sealed partial class DatedNames
{
    public const string OnlyADate =
        "only what reads as a date or a time sets it apart, and that does not say whose it is. "
        + "Put each child's files in a folder of their own, "
        + "or name a table of files, subjects and classes with cohort.labels.";

    /// <summary>Fewer words than this beside a doubtful number are sites or tasks, and not children.</summary>
    private const int FewestNames = 4;

    private readonly IReadOnlyList<PlacedFile> _files;
    private readonly Timestamps _timestamps;

    private DatedNames(IReadOnlyList<PlacedFile> files)
    {
        _files = files;
        _timestamps = new Timestamps(files.Select(file => file.Path));
    }

    /// <summary>Each file's subject. It is null where only a date or a time sets the file apart.</summary>
    public static List<string?> SubjectsOf(IReadOnlyList<PlacedFile> files, CohortNotes notes)
    {
        var undated = new DatedNames(files).Undated(notes);
        var wasDated = files.Zip(undated, (file, plain) => file.Path != plain.Path).ToList();
        var subjects = SubjectNames.Of(wasDated.Contains(true) ? WithoutSharedCodes(undated) : undated);

        // A word that is all that a class's files are called, such as OpenBCI, is the recorder's.
        var recorders = files
            .Zip(subjects)
            .GroupBy(each => each.First.Diagnosis, each => SubjectNames.Fold(each.Second))
            .Where(names => names.Count() > 1 && names.Distinct().Count() == 1 && !names.First().Any(char.IsDigit))
            .Select(names => names.First())
            .ToHashSet();
        bool IsNameless(string subject) =>
            !SubjectNames.NamesAChild(subject) || recorders.Contains(SubjectNames.Fold(subject));
        return [.. subjects.Select((subject, index) => wasDated[index] && IsNameless(subject) ? null : subject)];
    }

    /// <summary>A word such as EEG32 that every name has is the device's, and would hide the child's code.</summary>
    private static List<PlacedFile> WithoutSharedCodes(List<PlacedFile> files)
    {
        var isOneName = files.DistinctBy(file => file.Stem).Count() == 1;
        if (isOneName)
            return files;

        var inEveryName = files.Select(file => file.Stem.Split('_').AsEnumerable()).Aggregate(Enumerable.Intersect);
        var shared = inEveryName.Where(word => word.Any(char.IsDigit)).ToList();
        string WithoutShared(string stem) => string.Join('_', stem.Split('_').Where(word => !shared.Contains(word)));
        return files.ConvertAll(file => file with { Stem = WithoutShared(file.Stem) });
    }

    /// <summary>Subjects are numbered one after another, and the times of recordings are scattered.</summary>
    private static bool AreSerial(IEnumerable<string> names)
    {
        var numbers = names
            .Where(name => FourDigits().IsMatch(name))
            .Select(name => int.Parse(name, CultureInfo.InvariantCulture))
            .Distinct()
            .Order()
            .ToList();
        var steps = numbers.Zip(numbers.Skip(1), (first, next) => next - first).Order().ToList();
        var someAreNoTimes = numbers.Exists(number => number % 100 >= 60 || number >= 2400);
        var areClose = steps.Count > 0 && steps[steps.Count / 2] <= 2;
        return someAreNoTimes || areClose;
    }

    private static List<int> Differing(List<PlacedFile> first, List<PlacedFile> second) =>
        [.. Enumerable.Range(0, first.Count).Where(index => first[index].Path != second[index].Path)];

    private List<PlacedFile> Each(Func<string, string> change) =>
        [.. _files.Select(file => file.At(change(file.Path)))];

    private List<PlacedFile> Undated(CohortNotes notes)
    {
        var withoutDates = Each(_timestamps.WithoutDates);
        var withoutTimes = Each(_timestamps.WithoutTimes);
        var withoutDoubtful = Each(_timestamps.WithoutDoubtful);
        if (Differing(withoutTimes, withoutDoubtful) is [var example, ..] doubtful)
        {
            if (RestNamesChildren(withoutDoubtful, doubtful))
                return withoutDoubtful;
            notes.Warnings.Add(
                $"The number in a name such as {_files[example].Path} could be a date or a time, "
                    + "and is taken for the child's. If it is not, one child's visits are several subjects: "
                    + "name a table of files, subjects and classes with cohort.labels."
            );
        }

        // 2020-01-11_1001 is a date and a child, where 2020-01-11_0915_K001 is a date, a time and a child.
        var timed = Differing(withoutDates, withoutTimes);
        var isSerial =
            timed.Count > 0 && !RestNamesChildren(withoutTimes, timed) && AreSerial(SubjectNames.Of(withoutDates));
        return isSerial ? withoutDates : withoutTimes;
    }

    /// <summary>
    /// Whether what is left of some files' names tells children apart: K001 and ali do, and IST, cpt and 7y do not.
    /// </summary>
    private bool RestNamesChildren(List<PlacedFile> rests, List<int> among)
    {
        var subjects = SubjectNames.Of(rests);
        var children = among
            .Select(index => (_files[index].Diagnosis, Name: SubjectNames.Fold(subjects[index])))
            .Distinct()
            .ToList();
        if (!children.TrueForAll(child => SubjectNames.NamesAChild(child.Name)))
            return false;

        var classes = children.DistinctBy(child => child.Diagnosis).Count();
        var names = children.DistinctBy(child => child.Name).Count();
        var isSharedByClasses = names < children.Count;
        if (children.TrueForAll(child => Code().IsMatch(child.Name)))
            return children.Count > classes && (!isSharedByClasses || names >= FewestNames);

        var followTheNumber = among.TrueForAll(index => char.IsDigit(_files[index].Path[0]));
        var areWords = children.TrueForAll(child => Word().IsMatch(child.Name));
        return followTheNumber && areWords && !isSharedByClasses && names >= FewestNames;
    }

    [GeneratedRegex("^[0-9]{4}$")]
    private static partial Regex FourDigits();

    [GeneratedRegex(@"\d\d\p{L}?$(?<!\dy)|\p{L}[-_ ]?\d$")]
    private static partial Regex Code();

    [GeneratedRegex(@"^\p{L}{3}\D*$")]
    private static partial Regex Word();
}
