using System.Runtime.InteropServices;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Notices when a node's process is told to stop: by SIGTERM, by Ctrl-C, or by the end of its input.</summary>
internal sealed class StopRequest : IDisposable
{
    private readonly TaskCompletionSource _received = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration _terminate;
    private readonly PosixSignalRegistration _interrupt;

    public StopRequest(bool stopWithInput)
    {
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        if (stopWithInput)
            _ = WaitForEndOfInput();
    }

    public Task Received => _received.Task;

    public void Dispose()
    {
        _terminate.Dispose();
        _interrupt.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _received.TrySetResult();
    }

    private async Task WaitForEndOfInput()
    {
        await Console
            .OpenStandardInput()
            .CopyToAsync(Stream.Null)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _received.TrySetResult();
    }
}
