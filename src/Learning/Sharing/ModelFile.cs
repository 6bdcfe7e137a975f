using System.Text.Json;
using System.Text.Json.Serialization;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Sharing;

/// <summary>
/// A model in one file, which needs no store. It is a safetensors file of the weights, whose header also holds a
/// <see cref="ModelCard"/> as JSON and a <see cref="ModelSeal"/>. So it is numbers and text, and holds no code.
/// </summary>
public sealed class ModelFile : IFinalModel
{
    public const string Extension = ".adhdeeg";

    /// <summary>Its name in a run's export.</summary>
    public const string UsualName = $"model{Extension}";

    private const string CardKey = "adhdeeg.model";

    private static readonly JsonSerializerOptions StrictStudy = RefusingUnknownKeys(StudyJson.Options);
    private static readonly JsonSerializerOptions StrictPreparation = RefusingUnknownKeys(StoreJson.Options);

    private readonly string _path;

    /// <exception cref="InputException">It cannot be read, is damaged, or needs a newer program.</exception>
    public ModelFile(string path)
    {
        _path = path;
        using (var file = OpenToRead(path))
            ModelSeal.Check(file, path);

        using var arrays = OpenWeights();
        Card = ReadCard(arrays.Metadata.GetValueOrDefault(CardKey, ""));
    }

    public ModelCard Card { get; }

    public string? Run => Card.Run;

    public Study Study => Card.Study;

    public Preparation Preparation => Card.Preparation;

    public TrainingData TrainingData => Card.TrainingData;

    public double Threshold => Card.Threshold;

    /// <summary>Whether a file is meant as a model file, by its name or its start. It may still be damaged.</summary>
    public static bool Recognises(string path)
    {
        if (path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            return true;
        if (!File.Exists(path))
            return false;

        using var file = OpenToRead(path);
        return ModelSeal.IsOn(file);
    }

    public static void Write(string path, ModelCard card, ArrayFile weights)
    {
        using var pack = new ArrayPack();
        pack.PutAll(weights);
        pack.Metadata[CardKey] = JsonSerializer.Serialize(card, StoreJson.Options);

        using var file = File.Create(path);
        ModelSeal.Write(pack, file);
    }

    public TrackRecord ReadTrackRecord() => Card.TrackRecord;

    public ArrayFile OpenWeights() => new(File.OpenHandle(_path), _path);

    public Familiarity? ReadFamiliarity(CancellationToken cancellation) => Card.Familiarity;

    /// <summary>The file knows no signal, so it does not recognise a copy in another format.</summary>
    public string? Recognise(DatasetRecording recording, IReadOnlyList<string> hashes) =>
        Card.TrainingHashes.Intersect(hashes).Any() ? "the same file" : null;

    private static FileStream OpenToRead(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, "there is no such model file. Check the path.");

        try
        {
            var file = File.OpenRead(path);
            if (file.CanSeek)
                return file;
            file.Dispose();
            throw new InputException(path, "it is a pipe or a device. Save the model as a file, and name that.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read: {error.Message}", error);
        }
    }

    private static JsonSerializerOptions RefusingUnknownKeys(JsonSerializerOptions options) =>
        new(options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    /// <summary>The file is whole, so what cannot be understood in it was written by a later release.</summary>
    private ModelCard ReadCard(string json)
    {
        try
        {
            // A setting that this program does not know may change how a recording must be prepared.
            using var document = JsonDocument.Parse(json);
            document.RootElement.GetProperty("study").Deserialize<Study>(StrictStudy);
            document.RootElement.GetProperty("preparation").Deserialize<Preparation>(StrictPreparation);

            // Resolving the study checks that its method, its model and its values are known.
            var card = document.Deserialize<ModelCard>(StoreJson.Options)!;
            new StudyRequest().Resolve(card.Study);
            return card;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or StudyException)
        {
            const string Newer = "a newer adhdeeg wrote it, with a model or a setting that this one does not know.";
            throw new InputException(_path, $"{Newer} Upgrade adhdeeg.", error);
        }
    }
}
