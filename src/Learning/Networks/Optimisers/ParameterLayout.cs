using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>Where each of a network's parameters lies when all are laid end to end, as one row of a matrix.</summary>
internal sealed class ParameterLayout
{
    private readonly List<(string Name, long[] Shape)> _parameters;
    private readonly long[] _sizes;

    public ParameterLayout(nn.Module module)
    {
        _parameters = [.. module.named_parameters().Select(named => (named.name, named.parameter.shape))];
        _sizes = [.. module.parameters().Select(parameter => parameter.numel())];
    }

    public long Width => _sizes.Sum();

    /// <summary>Copies the parameters, or the gradients, of one network after another into a new matrix.</summary>
    public Tensor Join(IEnumerable<Tensor> parameters) =>
        cat([.. parameters.Select(parameter => parameter.reshape(-1))]).view(-1, Width);

    /// <summary>Each parameter's columns of a matrix, as views.</summary>
    public Tensor[] Columns(Tensor matrix) => matrix.split(_sizes, 1);

    /// <summary>Each parameter as a view of a matrix, with the networks first and then its own shape.</summary>
    public Dictionary<string, Tensor> ByName(Tensor matrix) =>
        _parameters
            .Zip(Columns(matrix))
            .ToDictionary(pair => pair.First.Name, pair => pair.Second.unflatten(1, pair.First.Shape));

    /// <summary>Each parameter as a view of one network's row, in its own shape.</summary>
    public Dictionary<string, Tensor> OfRow(Tensor matrix, int row) =>
        _parameters
            .Zip(matrix[row].split(_sizes, 0))
            .ToDictionary(pair => pair.First.Name, pair => pair.Second.view(pair.First.Shape));
}
