using System.Runtime.InteropServices;
using AdhdEeg.Cli.Terminal;

namespace AdhdEeg.Cli;

/// <summary>Cancels a command on Ctrl-C or SIGTERM, so that it can stop in good order.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT];

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations = Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, OnSignal));

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
        _source.Dispose();
    }

    /// <summary>A second signal ends the process at once, and so does the first of Ctrl-\.</summary>
    private void OnSignal(PosixSignalContext context)
    {
        var endsAtOnce = _source.IsCancellationRequested || context.Signal == PosixSignal.SIGQUIT;
        context.Cancel = !endsAtOnce;
        if (endsAtOnce)
            ProgressDisplay.RestoreCursor();
        _ = _source.CancelAsync();
    }
}
