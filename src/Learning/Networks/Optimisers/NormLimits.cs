using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>
/// Scales gradients and filters down to a largest norm, without waiting for the device to say what it is.
/// </summary>
internal static class NormLimits
{
    /// <summary>Keeps the division finite, as in torch's clip_grad_norm_.</summary>
    private const double Epsilon = 1e-6;

    /// <summary>Limits the norm of each network's whole gradient, which is a row of the matrix.</summary>
    public static void LimitGradients(Tensor gradient, ParameterLayout layout, double maxNorm)
    {
        var ofParameters = layout.Columns(gradient).Select(columns => columns.norm(1, keepdim: true));
        var norms = cat([.. ofParameters], 1).norm(1, keepdim: true);
        gradient.mul_(ScaleDown(norms, maxNorm));
    }

    /// <summary>Limits the norm of each filter, in a parameter of networks x filters x ....</summary>
    public static void LimitFilters(Tensor parameter, double maxNorm)
    {
        var filters = parameter.view(parameter.shape[0], parameter.shape[1], -1);
        filters.mul_(ScaleDown(filters.norm(2, keepdim: true), maxNorm));
    }

    private static Tensor ScaleDown(Tensor norms, double maxNorm) =>
        norms.add_(Epsilon).reciprocal_().mul_(maxNorm).clamp_max_(1);
}
