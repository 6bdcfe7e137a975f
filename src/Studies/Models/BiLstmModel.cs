namespace AdhdEeg.Studies.Models;

/// <summary>A bidirectional LSTM that reads a vector of features as one time step.</summary>
public static class BiLstmModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "bilstm",
            Reads = InputKind.Features,
            IsNetwork = true,
            Sentence = ModelSentence.NameAndInputs,
            ScalesToUnitRange = true,
        };
}
