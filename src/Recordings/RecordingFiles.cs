using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings;

/// <summary>Opens a recording in any supported format.</summary>
public static class RecordingFiles
{
    private sealed record Format(
        Func<InputFile, RecordingSource, FileContents> Read,
        Func<InputFile, IEnumerable<InputFile>>? Companions = null
    );

    private static readonly Dictionary<string, Format> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".vhdr"] = new(
            (file, _) => new BrainVisionReader(file).Read(),
            file => new BrainVisionReader(file).Companions()
        ),
        [".edf"] = new((file, _) => EdfReader.Read(file)),
        [".bdf"] = new((file, _) => EdfReader.Read(file)),
        [".set"] = new(ReadMat, EeglabReader.Companions),
        [".mat"] = new(ReadMat),
        [".csv"] = new(TableReader.Read),
        [".tsv"] = new(TableReader.Read),
        [".txt"] = new(TableReader.Read),
        [".easy"] = new(TableReader.Read),
    };

    /// <summary>
    /// Whether a file of this name is one to open, and not a companion such as .eeg or .fdt, or macOS's "._" twin of a
    /// file. The name may end in .gz.
    /// </summary>
    public static bool IsRecording(string fileName) =>
        Formats.ContainsKey(InputFile.ExtensionOf(fileName))
        && !Path.GetFileName(fileName.Replace('\\', '/')).StartsWith("._", StringComparison.Ordinal);

    /// <summary>Reads the header, and leaves the samples to be read on demand.</summary>
    /// <exception cref="InputException">
    /// A file is missing, unreadable, damaged, beyond a limit or outside <paramref name="roots"/>.
    /// </exception>
    public static Recording Open(RecordingSource source, DataRoots roots) => InputFile.Use(source, roots, file =>
        {
            var contents = FormatOf(file).Read(file, source);
            try
            {
                return new FileRecording(file, contents, source);
            }
            catch
            {
                contents.Samples.Dispose();
                throw;
            }
        });

    /// <summary>
    /// A hex XxHash128 of all that decides what <see cref="Open"/> gives. Moving the files does not change it.
    /// </summary>
    /// <exception cref="InputException">A file is missing, unreadable or outside <paramref name="roots"/>.</exception>
    public static string Hash(RecordingSource source, DataRoots roots) => InputFile.Use(source, roots, file =>
        {
            var hash = new RecordingHash(source, file.Extension);
            if (source.Rows is { } rows)
                hash.AddRows(file, rows);
            else
                hash.AddFile(file);
            foreach (var companion in FormatOf(file).Companions?.Invoke(file) ?? [])
                hash.AddFile(companion);
            return hash.Finish();
        });

    /// <summary>The names of the other files that belong to a recording.</summary>
    internal static List<string> CompanionsOf(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file =>
            (FormatOf(file).Companions?.Invoke(file) ?? []).Select(companion => companion.Name).ToList()
        );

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
            file.Extension switch
            {
                ".eeg" or ".vmrk" or ".dat" =>
                    "it is not a recording by itself. If it is part of a BrainVision recording, name the .vhdr file.",
                ".fdt" => "it is part of an EEGLAB recording. Name the .set file.",
                _ => UnreadFormats.Problem(file.Name)
                    ?? $"its format is not known. Export it as one of {string.Join(", ", Formats.Keys)}.",
            }
        );
}
