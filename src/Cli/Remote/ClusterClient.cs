using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Net.Mime;
using System.Text;
using System.Text.Json;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Web;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Remote;

/// <summary>
/// Sends commands to a seed. It learns of the other seeds from its answers, and turns to them when one fails.
/// </summary>
internal sealed class ClusterClient : IDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PollTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan CommandTimeout = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan ReadyTimeout = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(500);

    private readonly HttpClient _http;
    private readonly List<Uri> _seeds;
    private int _currentSeed;
    private bool _hasReachedASeed;

    /// <param name="endpoints">One or more seeds, separated by commas.</param>
    /// <param name="token">The cluster's token, if it has one.</param>
    /// <param name="authority">A PEM file to trust for HTTPS.</param>
    /// <param name="user">Who the cluster is to record as a job's submitter.</param>
    public ClusterClient(string endpoints, string? token, string? authority, string user)
    {
        _seeds = [.. endpoints.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(ParseAddress)];
        if (token is not null && !token.All(IsVisibleAscii))
            throw new InputException("the token", "it has a blank or an unusual character. Check its file.");

        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            ConnectTimeout = ConnectTimeout,
        };
        if (authority is not null)
            handler.SslOptions.CertificateChainPolicy = MutualTls.Trusting(authority);
        _http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.Add(Access.UserHeader, Uri.EscapeDataString(user));
        if (!string.IsNullOrEmpty(token))
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    /// <summary>Whether the seed that the user named first is on this machine.</summary>
    public bool IsLocal => _seeds[0].IsLoopback;

    /// <summary>
    /// Sends a first command. A seed that answers but is not ready is given time.
    /// </summary>
    /// <param name="waits">
    /// Whether an address where nothing answers is given time too. A new pod's first connections are often refused,
    /// until the network policy has caught up with it.
    /// </param>
    public async Task<CommandReply> Start(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        bool waits,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        for (var tries = 1; ; tries++)
        {
            var reply = await Send(palette, command, arguments, cancellation);
            var isPatient = waits || _hasReachedASeed;
            var givesUp = isPatient ? clock.Elapsed > ReadyTimeout : tries >= _seeds.Count;
            if (!reply.Unavailable || givesUp)
                return reply;

            if (tries == _seeds.Count)
                await Console.Error.WriteLineAsync(
                    ReplyText.Plain($"{reply.Outcome.Error}\nTrying again for {ReadyTimeout.TotalSeconds} s.")
                );

            if (isPatient)
                await Task.Delay(BetweenTries, cancellation);
        }
    }

    /// <summary>Sends a command once. If the seed is unavailable, the next command goes to another.</summary>
    public async Task<CommandReply> Send(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var address = new Uri(_seeds[_currentSeed], $"/commands/{palette}/{command}");
        var timeout = palette == "job" ? PollTimeout : CommandTimeout;
        var reply = await Post(address, arguments, timeout, cancellation);
        LearnSeeds(reply.Job?.Endpoints ?? []);
        if (reply.Unavailable)
            _currentSeed = (_currentSeed + 1) % _seeds.Count;
        return reply;
    }

    /// <summary>Copies what the current seed serves at a route.</summary>
    /// <exception cref="InvalidOperationException">The seed refuses, or the connection is lost.</exception>
    public async Task Fetch(string route, Stream destination, CancellationToken cancellation)
    {
        // The route comes from the network, and the token must go to this seed alone.
        var address = new UriBuilder(_seeds[_currentSeed]) { Path = route }.Uri;
        try
        {
            using var response = await _http.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (!response.IsSuccessStatusCode)
                throw new InvalidOperationException(await response.Content.ReadAsStringAsync(cancellation));

            await using var body = await response.Content.ReadAsStreamAsync(cancellation);
            await body.CopyToAsync(destination, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or HttpIOException)
        {
            throw new InvalidOperationException($"{address}: the download failed: {error.Message} Try again.", error);
        }
    }

    public void Dispose() => _http.Dispose();

    private static bool IsVisibleAscii(char letter) => letter is > ' ' and <= '~';

    private static Uri ParseAddress(string text) =>
        TryParseAddress(text)
        ?? throw new InputException(text, "it is not an address. Write HOST:PORT, or https://HOST:PORT.");

    private static Uri? TryParseAddress(string text)
    {
        var withScheme = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";
        return Uri.TryCreate(withScheme, UriKind.Absolute, out var address) ? address : null;
    }

    /// <summary>The reply in a response, or null if it holds none.</summary>
    private static async Task<CommandReply?> ReadReply(HttpResponseMessage response, CancellationToken cancellation)
    {
        if (response.Content.Headers.ContentType?.MediaType != MediaTypeNames.Application.Json)
            return null;
        var reply = await response.Content.ReadFromJsonAsync<CommandReply>(StoreJson.Options, cancellation);
        return reply?.Outcome is null ? null : reply;
    }

    private static bool IsConnectionFailure(Exception error) =>
        error is HttpRequestException or IOException or JsonException or OperationCanceledException;

    private static CommandReply Unreachable(Uri address, string cause)
    {
        var message =
            $"{address.Authority}: no seed can be reached there: {cause}. "
            + "Check the address, https:// and --ca, and that the cluster is up.";
        return CommandReply.Refusal(ExitCodes.Failed, message) with { Unavailable = true };
    }

    private void LearnSeeds(IEnumerable<string> endpoints)
    {
        foreach (var seed in endpoints.Select(TryParseAddress).OfType<Uri>())
        {
            // The token must not go from HTTPS to HTTP, nor to this machine because another named its own loopback.
            var isSafe = seed.Scheme == _seeds[0].Scheme && (IsLocal || !seed.IsLoopback);
            if (isSafe && !_seeds.Contains(seed))
                _seeds.Add(seed);
        }
    }

    private async Task<CommandReply> Post(
        Uri address,
        IReadOnlyDictionary<string, string[]> arguments,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeout);
        try
        {
            var json = JsonSerializer.Serialize(arguments);
            using var body = new StringContent(json, Encoding.UTF8, MediaTypeNames.Application.Json);
            using var response = await _http.PostAsync(address, body, limit.Token);
            var reply = await ReadReply(response, limit.Token);
            var status = (int)response.StatusCode;
            if (reply is null)
                return Unreachable(address, $"it answers {status}, and is not a seed's command endpoint");
            _hasReachedASeed = true;
            return reply;
        }
        catch (Exception error) when (IsConnectionFailure(error) && !cancellation.IsCancellationRequested)
        {
            var timedOut = error is OperationCanceledException;
            var cause = timedOut ? "it does not answer" : error.GetBaseException().Message.TrimEnd('.');
            return Unreachable(address, cause);
        }
    }
}
