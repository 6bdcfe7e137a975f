using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// A causal convolution by overlap-save, as three real matrix products. A block of 32 steps has 15 complex Fourier coefficients, each multiplied
/// in Gauss's three products, and two real ones. So a kernel of 8 gives 25 outputs for 47 products of channels by filters, in place of 200.
/// Sequences are laid out as steps of a block x blocks x batch x channels.
/// </summary>
internal sealed class BlockConvolution
{
    private const int Window = 32;

    private readonly float[,] _ofSignal,
        _ofKernel,
        _toSteps;
    private readonly int _kernel;

    public BlockConvolution(int kernel)
    {
        _kernel = kernel;
        List<Product> products = [.. Enumerable.Range(0, Window / 2 + 1).SelectMany(ProductsOf)];
        float[,] Matrix(int steps, Func<Product, (double Cos, double Sin)> wave)
        {
            var matrix = new float[products.Count, steps];
            foreach (var (row, product) in products.Index())
            {
                for (var step = 0; step < steps; step++)
                {
                    var (sin, cos) = double.SinCosPi(2.0 * product.Bin * step / Window);
                    matrix[row, step] = (float)(wave(product).Cos * cos + wave(product).Sin * sin);
                }
            }

            return matrix;
        }

        (_ofSignal, _ofKernel, _toSteps) = (
            Matrix(Window, product => product.Signal),
            Matrix(kernel, product => product.Kernel),
            Matrix(Hop, product => product.Output)
        );
    }

    /// <summary>The steps of a block. Its window also holds the steps before it that the kernel reaches.</summary>
    public int Hop => Window - _kernel + 1;

    /// <summary>Lays batch x steps x channels out in blocks, with zeros after the last step.</summary>
    public Tensor ToBlocks(Tensor steps)
    {
        var blocks = (steps.shape[1] + Hop - 1) / Hop;
        return torch
            .nn.functional.pad(steps, [0, 0, 0, blocks * Hop - steps.shape[1]])
            .reshape(steps.shape[0], blocks, Hop, -1)
            .permute(2, 1, 0, 3)
            .contiguous();
    }

    /// <summary>Convolves blocks with weights of filters x channels x kernel, as if zeros came before the first step.</summary>
    public Tensor Apply(Tensor blocks, Tensor weights)
    {
        var (count, batch, channels, filters, reach) = (
            blocks.shape[1],
            blocks.shape[2],
            blocks.shape[3],
            weights.shape[0],
            _kernel - 1
        );
        Tensor On(float[,] matrix) => torch.tensor(matrix, device: blocks.device);
        var before = torch.nn.functional.pad(
            blocks.narrow(0, Hop - reach, reach).narrow(1, 0, count - 1),
            [0, 0, 0, 0, 1, 0]
        );
        var signal = On(_ofSignal)
            .narrow(1, reach, Hop)
            .mm(blocks.view(Hop, -1))
            .addmm_(On(_ofSignal).narrow(1, 0, reach), before.view(reach, -1));
        var kernel = On(_ofKernel).mm(weights.permute(2, 1, 0).reshape(_kernel, -1));
        var products = signal.view(-1, count * batch, channels).bmm(kernel.view(-1, channels, filters));
        return On(_toSteps).t().mm(products.flatten(1)).view(Hop, count, batch, filters);
    }

    /// <summary>With the signal's coefficient a + ib and the kernel's conjugate c + id, these are ac, bd and (a + b)(c + d).</summary>
    private static Product[] ProductsOf(int bin)
    {
        const double Share = 2.0 / Window;
        return bin is 0 or Window / 2
            ? [new(bin, (1, 0), (1, 0), (Share / 2, 0))]
            :
            [
                new(bin, (1, 0), (1, 0), (Share, Share)),
                new(bin, (0, -1), (0, 1), (-Share, Share)),
                new(bin, (1, -1), (1, 1), (0, -Share)),
            ];
    }

    /// <summary>The waves at one frequency that give a product's two factors, and the wave that it adds to the output.</summary>
    private sealed record Product(
        int Bin,
        (double Cos, double Sin) Signal,
        (double Cos, double Sin) Kernel,
        (double Cos, double Sin) Output
    );
}
