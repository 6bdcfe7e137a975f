namespace AdhdEeg.Recordings.Formats;

/// <summary>Writes epochs of EEG, one at a time, as the FIF file that <c>mne.read_epochs</c> opens.</summary>
internal sealed class FifEpochsWriter
{
    /// <summary>FIF counts bytes in 32 signed bits. This leaves a margin below that.</summary>
    public const long MostBytes = 2_000_000_000;

    private const int MatrixDimensions = 3;

    private readonly Stream _stream;
    private readonly FifTagWriter _tags;
    private readonly FifMeasurement _measurement;

    /// <summary>Where the tag of the samples starts. Its size is filled in at the end.</summary>
    private readonly long _matrixPosition;

    private int _epochs;
    private int _samples;

    /// <summary>Starts the file in a stream that can seek.</summary>
    public FifEpochsWriter(Stream stream, FifMeasurement measurement)
    {
        _stream = stream;
        _tags = new FifTagWriter(stream);
        _measurement = measurement;

        _tags.StartFile();
        _tags.Start(FifBlock.Measurement);
        new FifInfoWriter(_tags).Write(measurement);
        _tags.Start(FifBlock.Processed);
        _tags.Start(FifBlock.Epochs);
        _matrixPosition = stream.Position;
        _tags.Header(FifKind.Epochs, FifType.FloatMatrix, bytes: 0);
    }

    /// <summary>Adds an epoch, which has one electrode after another. All must be equally long.</summary>
    public void Add(ReadOnlySpan<float> microvolts)
    {
        _samples = microvolts.Length / _measurement.Electrodes.Count;
        _epochs++;
        _tags.Numbers(microvolts);
    }

    /// <summary>Ends the file.</summary>
    /// <param name="eventName">What every epoch's event is called.</param>
    /// <param name="eventCode">Its number.</param>
    /// <param name="metadataJson">An array with an object for each epoch, which MNE makes into a table.</param>
    public void Finish(string eventName, int eventCode, string metadataJson)
    {
        FinishMatrix();
        _tags.Integers(FifKind.FirstSample, 0);
        _tags.Integers(FifKind.LastSample, _samples - 1);
        _tags.Float(FifKind.EventRate, _measurement.RateHz);
        WriteEvents(eventName, eventCode);

        _tags.Start(FifBlock.Metadata);
        _tags.Text(FifKind.Comment, metadataJson);
        _tags.End(FifBlock.Metadata);

        _tags.End(FifBlock.Epochs);
        _tags.End(FifBlock.Processed);
        _tags.End(FifBlock.Measurement);
        _tags.EndFile();
    }

    /// <summary>A matrix's lengths follow it, innermost first, and then how many they are.</summary>
    private void FinishMatrix()
    {
        _tags.Numbers([_samples, _measurement.Electrodes.Count, _epochs, MatrixDimensions]);
        var end = _stream.Position;
        var bytes = checked((int)(end - _matrixPosition - FifTagWriter.HeaderBytes));

        _stream.Position = _matrixPosition;
        _tags.Header(FifKind.Epochs, FifType.FloatMatrix, bytes);
        _stream.Position = end;
    }

    /// <summary>
    /// An event is its sample, the code before it and its own. The epochs are timed as if they lay end to end, since
    /// MNE refuses two that start together.
    /// </summary>
    private void WriteEvents(string name, int code)
    {
        int[] events = [.. Enumerable.Range(0, _epochs).SelectMany(epoch => new[] { epoch * _samples, 0, code })];
        _tags.Start(FifBlock.Events);
        _tags.Integers(FifKind.Events, events);

        // A semicolon would start another event's name.
        _tags.Text(FifKind.Comment, $"{name.Replace(';', ',')}:{code}");
        _tags.End(FifBlock.Events);
    }
}
