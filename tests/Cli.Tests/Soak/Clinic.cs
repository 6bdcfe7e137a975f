using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Soak;

/// <summary>Keeps a cohort whose recordings change, and whose copying sometimes goes wrong for a night.</summary>
internal sealed class Clinic
{
    public const string Cohort = "clinic";

    private static readonly SyntheticOptions Children = new()
    {
        SubjectsPerClass = 4,
        Seconds = 15,
        Electrodes = ["Fz", "Cz", "Pz", "O1", "O2"],
    };

    private readonly Lab _lab;
    private readonly Random _random;
    private readonly Action<string> _count;

    private Action _putRight = () => { };

    public Clinic(Lab lab, Random random, Action<string> count)
    {
        _lab = lab;
        _random = random;
        _count = count;
        lab.Cohort(Children, $"data/{Cohort}");
    }

    private string Folder => _lab[$"data/{Cohort}"];

    /// <summary>Does one day's changes. Returns what the night must refuse the cohort with, or null.</summary>
    public string? ChangeRecordings()
    {
        _putRight();
        _putRight = () => { };

        switch (_random.Next(40))
        {
            case 0:
                return CopyHalf();
            case 1:
                return Unmount(Path.Combine(Folder, "Control"), "Control recordings can be used now");
            case 2:
                return Unmount(Folder, "no such folder");
            case < 16:
                RecordAgain();
                return null;
            default:
                return null;
        }
    }

    private string AnyRecording()
    {
        var recordings = Directory.GetFiles(Folder, "*.edf", SearchOption.AllDirectories).Order().ToList();
        return recordings[_random.Next(recordings.Count)];
    }

    private void RecordAgain()
    {
        var replaced = AnyRecording();
        _lab.Cohort(Children with { Seed = _random.Next() }, "fresh");
        File.Copy(_lab[$"fresh/{Path.GetRelativePath(Folder, replaced)}"], replaced, overwrite: true);
        _count("recordings changed");
    }

    private string CopyHalf()
    {
        var recording = AnyRecording();
        var whole = File.ReadAllBytes(recording);
        Damage.CutShort(recording);
        _putRight = () => File.WriteAllBytes(recording, whole);
        return "as if half copied";
    }

    private string Unmount(string folder, string refusal)
    {
        Directory.Move(folder, _lab["away"]);
        _putRight = () => Directory.Move(_lab["away"], folder);
        return refusal;
    }
}
