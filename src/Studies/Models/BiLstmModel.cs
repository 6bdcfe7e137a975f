namespace AdhdEeg.Studies.Models;

/// <summary>A bidirectional LSTM that reads a vector of features as one time step.</summary>
public static class BiLstmModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "bilstm",
            Reads = InputKind.Features,
            Optimisation = new(LearningRate: 0.05, BatchSize: 384) { MaxGradientNorm = 1 },
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    "a network that reads the features as one time step: a convolution with batch normalisation, "
                        + "a bidirectional LSTM of 50 units each way, a dense layer of 50 units, and two outputs"
                ),
            ScalesToUnitRange = true,
        };
}
