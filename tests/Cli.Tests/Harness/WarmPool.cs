using System.Collections.Concurrent;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Gives each command an idle <see cref="WarmProgram"/>, or a new one if all are busy.</summary>
internal sealed class WarmPool(Dictionary<string, string> environment)
{
    private readonly ConcurrentStack<WarmProgram> _idle = new();

    public static WarmPool Default { get; } = new([]);

    /// <summary>
    /// Programs whose .NET code is held to AVX2, so that it rounds alike on every x64 processor.
    /// t-SNE grows a difference in the last bit into another map.
    /// </summary>
    public static WarmPool Avx2 { get; } = new(new() { ["DOTNET_EnableAVX512"] = "0" });

    public async Task<CommandResult> Run(CommandRequest request)
    {
        var program = _idle.TryPop(out var idle) ? idle : new WarmProgram(environment);
        var result = await program.Run(request);
        _idle.Push(program);
        return result;
    }
}
