using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings;

/// <summary>Opens a recording in any supported format.</summary>
public static class RecordingFiles
{
    /// <summary>What a recording's hash covers besides its own file and its source.</summary>
    private sealed record Makeup(int Revision, IEnumerable<InputFile> Companions);

    private sealed record Format(
        Func<InputFile, RecordingSource, FileContents> Read,
        Func<InputFile, RecordingSource, Makeup> Examine
    )
    {
        public Format(Func<InputFile, RecordingSource, FileContents> read, int revision = Revisions.First)
            : this(read, (_, _) => new Makeup(revision, [])) { }

        /// <summary>Whether a file with the format's extension is a recording, by its name.</summary>
        public Func<string, bool> Accepts { get; init; } = _ => true;
    }

    private static readonly Dictionary<string, Format> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".vhdr"] = new((file, _) => new BrainVisionReader(file).Read(), ExamineBrainVision),
        [".edf"] = new((file, _) => EdfReader.Read(file), Revisions.Edf),
        [".bdf"] = new((file, _) => EdfReader.Read(file), Revisions.Edf),
        [".set"] = new(ReadMat, ExamineEeglab),
        [".mat"] = new(ReadMat, Revisions.Mat),
        [".csv"] = new(TableReader.Read, Revisions.Tables),
        [".tsv"] = new(TableReader.Read, Revisions.Tables),
        [".txt"] = new(TableReader.Read, Revisions.Tables),
        [".easy"] = new(TableReader.Read, Revisions.Tables),
        [".fif"] = new((file, _) => FifReader.Read(file), ExamineFif) { Accepts = FifReader.IsRecording },
        [".raw"] = new((file, _) => EgiRawReader.Read(file)),
        [".egi"] = new((file, _) => EgiRawReader.Read(file)),
        [".mff"] = new((folder, _) => MffReader.Read(folder), ExamineMff),
        [".cnt"] = new((file, _) => CntReader.Read(file)),
    };

    /// <summary>
    /// Whether a file of this name is one to open, and not a companion such as .eeg or .fdt, or macOS's "._" twin of a
    /// file. The name may end in .gz, or be that of an .mff folder.
    /// </summary>
    public static bool IsRecording(string fileName) =>
        Formats.GetValueOrDefault(InputFile.ExtensionOf(fileName))?.Accepts(fileName) == true
        && !Path.GetFileName(fileName.Replace('\\', '/')).StartsWith("._", StringComparison.Ordinal);

    /// <summary>Reads the header, and leaves the samples to be read on demand.</summary>
    /// <exception cref="InputException">
    /// A file is missing, unreadable, damaged, beyond a limit or outside <paramref name="roots"/>.
    /// </exception>
    public static Recording Open(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file => OpenFile(file, source));

    /// <summary>
    /// A hex XxHash128 of all that decides what <see cref="Open"/> gives. Moving the files does not change it.
    /// </summary>
    /// <exception cref="InputException">A file is missing, unreadable or outside <paramref name="roots"/>.</exception>
    public static string Hash(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file => HashFile(file, source, FormatOf(file).Examine(file, source)));

    /// <summary>The hashes that a recording had under the earlier revisions of its format.</summary>
    /// <exception cref="InputException">A file is missing, unreadable or outside <paramref name="roots"/>.</exception>
    public static IReadOnlyList<string> EarlierHashes(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file =>
        {
            var makeup = FormatOf(file).Examine(file, source);
            var revisions = Enumerable.Range(Revisions.First, makeup.Revision - Revisions.First);
            return revisions.Select(revision => HashFile(file, source, makeup with { Revision = revision })).ToList();
        });

    /// <summary>The names of the other files that belong to a recording.</summary>
    internal static List<string> CompanionsOf(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file =>
            FormatOf(file).Examine(file, source).Companions.Select(companion => companion.Name).ToList()
        );

    private static string HashFile(InputFile file, RecordingSource source, Makeup makeup)
    {
        var hash = new RecordingHash(source, file.Extension, makeup.Revision);
        if (source.Rows is { } rows)
            hash.AddRows(file, rows);
        else
            hash.AddFile(file);
        foreach (var companion in makeup.Companions)
            hash.AddFile(companion);
        return hash.Finish();
    }

    private static FileRecording OpenFile(InputFile file, RecordingSource source)
    {
        var contents = FormatOf(file).Read(file, source);
        try
        {
            return new FileRecording(file, SidecarGaps.AddTo(contents, source), source);
        }
        catch
        {
            contents.Samples.Dispose();
            throw;
        }
    }

    private static Makeup ExamineBrainVision(InputFile file, RecordingSource source)
    {
        var header = new BrainVisionReader(file);
        return new Makeup(Revisions.OfBrainVision(header, source, () => IsRenamed(file, source)), header.Companions());
    }

    private static Makeup ExamineEeglab(InputFile file, RecordingSource source)
    {
        using var stream = file.Open();
        if (EeglabReader.Find(MatFile.ReadVariables(file, stream)) is not { } dataset)
            return new Makeup(Revisions.First, []);
        var revision = Revisions.OfEeglab(dataset, source, () => IsRenamed(file, source));

        // A file that holds its own samples is large, and is not parsed a second time.
        return new Makeup(revision, dataset["data"].Text is null ? [] : EeglabReader.Companions(file));
    }

    private static Makeup ExamineFif(InputFile file, RecordingSource source) =>
        new(Revisions.First, FifReader.Companions(file));

    private static Makeup ExamineMff(InputFile folder, RecordingSource source) =>
        new(Revisions.First, MffReader.Companions(folder));

    /// <summary>Whether the source's names make a difference to a file that has labels of its own.</summary>
    private static bool IsRenamed(InputFile file, RecordingSource source)
    {
        using var renamed = OpenFile(file, source);
        using var plain = OpenFile(file, source with { Labels = null });
        return !renamed.Header.Channels.SequenceEqual(plain.Header.Channels);
    }

    private static FileContents ReadMat(InputFile file, RecordingSource source) => OwningReader.Keep(file, stream =>
        {
            var variables = MatFile.ReadVariables(file, stream);
            if (EeglabReader.Find(variables) is { } dataset)
                return EeglabReader.Read(file, dataset);
            return file.Extension == ".mat"
                ? MatReader.Read(file, variables, source)
                : throw file.Fault("it is not an EEGLAB dataset. Save it from EEGLAB again.");
        });

    private static Format FormatOf(InputFile file) =>
        Formats.GetValueOrDefault(file.Extension)
        ?? throw file.Fault(
            UnreadFormats.Problem(file)
                ?? $"its format is not known. Export it as one of {string.Join(", ", Formats.Keys)}."
        );
}
