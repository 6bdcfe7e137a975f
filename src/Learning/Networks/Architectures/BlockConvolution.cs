using AdhdEeg.Learning.Networks.Feeding;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// A fast causal convolution for many channels. It gives what torch's conv1d does after zeros are put before the
/// first step, by the overlap-save method: cut the steps into blocks, take the Fourier transform of each, multiply it
/// by the kernel's, and transform back. Each of those stages is one real matrix product, so torch finds the gradients.
/// </summary>
/// <remarks>
/// A window of 32 steps has 2 real Fourier coefficients and 15 complex ones, and Gauss's trick multiplies two complex
/// numbers in three real products. So a kernel of 8 gives 25 outputs for 47 products of channels by filters, where
/// the direct way takes 200.
/// </remarks>
internal sealed class BlockConvolution
{
    /// <summary>The length of the transform: a block, and the steps before it that the kernel reaches.</summary>
    private const int Window = 32;

    private readonly int _kernel;

    /// <summary>How many steps before a block the kernel reaches.</summary>
    private readonly int _overlap;

    private readonly int _blockSteps;

    // Each has a row for each real product, and a column for each step of the window, the kernel or the block.
    private readonly float[,] _signalTransform;
    private readonly float[,] _kernelTransform;
    private readonly float[,] _inverseTransform;

    /// <param name="kernel">The steps that a filter spans.</param>
    public BlockConvolution(int kernel)
    {
        _kernel = kernel;
        _overlap = kernel - 1;
        _blockSteps = Window - _overlap;

        var products = Enumerable.Range(0, Window / 2 + 1).SelectMany(ProductsAt).ToList();
        _signalTransform = Tabulate(products, product => product.Signal, Window);
        _kernelTransform = Tabulate(products, product => product.Kernel, kernel);
        _inverseTransform = Tabulate(products, product => product.Output, _blockSteps);
    }

    /// <summary>
    /// Lays batch x steps x channels out as "blocks": steps of a block x blocks x batch x channels.
    /// Zeros fill the last block.
    /// </summary>
    public Tensor ToBlocks(Tensor sequences)
    {
        var batch = sequences.shape[0];
        var steps = sequences.shape[1];
        var blockCount = (steps + _blockSteps - 1) / _blockSteps;

        // Padding is given as pairs of before and after, from the last axis backwards.
        var padded = nn.functional.pad(sequences, [0, 0, 0, blockCount * _blockSteps - steps]);
        return padded.reshape(batch, blockCount, _blockSteps, -1).permute(2, 1, 0, 3).contiguous();
    }

    /// <summary>Convolves blocks with weights of filters x channels x kernel, and gives blocks of filters.</summary>
    public Tensor Convolve(Tensor blocks, Tensor weights)
    {
        var blockCount = blocks.shape[1];
        var batch = blocks.shape[2];
        var channels = blocks.shape[3];
        var filters = weights.shape[0];

        // Products x windows x channels, and products x channels x filters.
        var signal = TransformSignal(blocks);
        var kernel = TransformKernel(weights);
        var products = signal.view(-1, blockCount * batch, channels).bmm(kernel.view(-1, channels, filters));

        var inverse = tensor(_inverseTransform).UploadTo(blocks.device).t();
        return inverse.mm(products.flatten(1)).view(_blockSteps, blockCount, batch, filters);
    }

    /// <summary>
    /// The real products at one frequency. With the signal's coefficient a + ib and the kernel's conjugate c + id,
    /// they are ac, bd and (a + b)(c + d). At the lowest and the highest frequency, b and d are zero.
    /// </summary>
    /// <remarks>
    /// A coefficient is the sum of x (cos - i sin), so a and c are waves of cos, b is one of -sin, and d one of sin.
    /// Call the products p1, p2 and p3. The complex product is (p1 - p2) + i (p3 - p1 - p2), and its inverse transform
    /// is the real part times cos, less the imaginary part times sin: p1 (cos + sin) + p2 (sin - cos) - p3 sin.
    /// </remarks>
    private static Product[] ProductsAt(int bin)
    {
        // The inverse transform's scale. A complex coefficient also stands for its mirror image.
        const double RealBinScale = 1.0 / Window;
        const double ComplexBinScale = 2.0 / Window;

        if (bin is 0 or Window / 2)
            return [new(bin, Signal: new(1, 0), Kernel: new(1, 0), Output: new(RealBinScale, 0))];
        return
        [
            new(bin, Signal: new(1, 0), Kernel: new(1, 0), Output: new(ComplexBinScale, ComplexBinScale)),
            new(bin, Signal: new(0, -1), Kernel: new(0, 1), Output: new(-ComplexBinScale, ComplexBinScale)),
            new(bin, Signal: new(1, -1), Kernel: new(1, 1), Output: new(0, -ComplexBinScale)),
        ];
    }

    /// <summary>One of each product's waves, sampled at each step.</summary>
    private static float[,] Tabulate(List<Product> products, Func<Product, Wave> chooseWave, int steps)
    {
        var matrix = new float[products.Count, steps];
        foreach (var (row, product) in products.Index())
        {
            var wave = chooseWave(product);
            for (var step = 0; step < steps; step++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * product.Bin * step / Window);
                matrix[row, step] = (float)(wave.Cos * cos + wave.Sin * sin);
            }
        }

        return matrix;
    }

    /// <summary>Transforms each window in two parts, the block and its overlap, to spare joining them.</summary>
    private Tensor TransformSignal(Tensor blocks)
    {
        // A block's overlap is the end of the block before it. The first block's is zeros.
        var blockEnds = blocks.narrow(0, _blockSteps - _overlap, _overlap);
        var allButLast = blockEnds.narrow(1, 0, blocks.shape[1] - 1);
        var overlaps = nn.functional.pad(allButLast, [0, 0, 0, 0, 1, 0]);

        var transform = tensor(_signalTransform).UploadTo(blocks.device);
        var ofBlocks = transform.narrow(1, _overlap, _blockSteps).mm(blocks.view(_blockSteps, -1));
        return ofBlocks.addmm_(transform.narrow(1, 0, _overlap), overlaps.view(_overlap, -1));
    }

    private Tensor TransformKernel(Tensor weights)
    {
        var byStep = weights.permute(2, 1, 0).reshape(_kernel, -1);
        return tensor(_kernelTransform).UploadTo(weights.device).mm(byStep);
    }

    /// <summary>So much of the cosine and so much of the sine, at one frequency.</summary>
    private readonly record struct Wave(double Cos, double Sin);

    /// <summary>One real product: the waves that give its factors, and the one that it adds to the output.</summary>
    /// <param name="Bin">Its frequency, in cycles a window.</param>
    private sealed record Product(int Bin, Wave Signal, Wave Kernel, Wave Output);
}
