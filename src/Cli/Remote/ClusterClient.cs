using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;

namespace AdhdEeg.Cli.Remote;

/// <summary>Sends commands to a seed. It learns of the other seeds from its answers, and turns to them when one fails.</summary>
internal sealed class ClusterClient : IDisposable
{
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(90),
        PollTimeout = TimeSpan.FromSeconds(10),
        CommandTimeout = TimeSpan.FromMinutes(5);

    private readonly HttpClient _http;
    private readonly List<Uri> _seeds;
    private int _current;
    private bool _reached;

    /// <param name="endpoints">One or more seeds, separated by commas.</param>
    /// <param name="token">The cluster's token, if it has one.</param>
    /// <param name="authority">A PEM file to trust for HTTPS.</param>
    public ClusterClient(string endpoints, string? token, string? authority)
    {
        _seeds =
        [
            .. endpoints
                .Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(text =>
                    Parse(text)
                    ?? throw new InputException(text, "it is not an address. Write HOST:PORT, or https://HOST:PORT.")
                ),
        ];
        if (token?.Any(letter => letter is <= ' ' or > '~') == true)
            throw new InputException("the token", "it has a blank or an unusual character. Check its file.");
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(5),
        };
        handler.SslOptions.CertificateChainPolicy = authority is null ? null : MutualTls.Trusting(authority);
        _http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(token)
            ? null
            : new AuthenticationHeaderValue("Bearer", token);
    }

    public bool IsLocal => _seeds[0].IsLoopback;

    /// <summary>Sends a first command. A seed that answers but is not ready is given time; an address where nobody answers is not.</summary>
    public async Task<CommandReply> Start(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        for (var (clock, tries) = (Stopwatch.StartNew(), 1); ; tries++)
        {
            var reply = await Send(palette, command, arguments, cancellation);
            if (!reply.Unavailable || (_reached ? clock.Elapsed > StartPatience : tries >= _seeds.Count))
                return reply;
            if (_reached)
                await Task.Delay(500, cancellation);
        }
    }

    public async Task<CommandReply> Send(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var reply = await Post(_seeds[_current], palette, command, arguments, cancellation);
        _seeds.AddRange(
            (reply.Job?.Endpoints ?? [])
                .Select(Parse)
                .OfType<Uri>()
                .Where(seed => seed.Scheme == _seeds[0].Scheme && (IsLocal || !seed.IsLoopback))
                .Except(_seeds)
                .ToList()
        );
        if (reply.Unavailable)
            _current = (_current + 1) % _seeds.Count;
        return reply;
    }

    public void Dispose() => _http.Dispose();

    private static Uri? Parse(string text) =>
        Uri.TryCreate(
            text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}",
            UriKind.Absolute,
            out var address
        )
            ? address
            : null;

    private async Task<CommandReply> Post(
        Uri seed,
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(palette == "job" ? PollTimeout : CommandTimeout);
        try
        {
            using var body = new StringContent(JsonSerializer.Serialize(arguments), Encoding.UTF8, "application/json");
            using var response = await _http.PostAsync(
                new Uri(seed, $"/commands/{palette}/{command}"),
                body,
                limit.Token
            );
            if (
                response.Content.Headers.ContentType?.MediaType == "application/json"
                && await response.Content.ReadFromJsonAsync<CommandReply>(StoreJson.Options, limit.Token)
                    is { Outcome: not null } reply
            )
            {
                _reached = true;
                return reply;
            }

            return Unreachable(seed, $"it answers {(int)response.StatusCode}, and is not a seed's command endpoint");
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or JsonException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            return Unreachable(
                seed,
                error is OperationCanceledException
                    ? "it does not answer"
                    : error.GetBaseException().Message.TrimEnd('.')
            );
        }
    }

    private static CommandReply Unreachable(Uri seed, string cause) =>
        CommandReply.Refusal(
            1,
            $"{seed.Authority}: no seed can be reached there: {cause}. Check the address, https:// and --ca, and that the cluster is up."
        ) with
        {
            Unavailable = true,
        };
}
