using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using AdhdEeg.Clustering;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace AdhdEeg.Seed.Commands;

/// <summary>
/// Serves the catalogue over HTTP: <c>GET /commands</c> lists it, and <c>POST /commands/PALETTE/COMMAND</c> runs one.
/// </summary>
internal static class CommandEndpoint
{
    public static void Map(IEndpointRouteBuilder routes, Node node)
    {
        routes.MapGet("/commands", context => List(context, node));
        routes.MapPost("/commands/{palette}/{command}", context => Post(context, node));
    }

    private static Task List(HttpContext context, Node node)
    {
        if (DenyAccess(context.Request, node.Options) is { } denial)
            return Write(context, denial.Status, denial.Reply);
        return Write(context, Status200OK, new { Catalogue.Commands });
    }

    private static async Task Post(HttpContext context, Node node)
    {
        var (status, reply) = DenyAccess(context.Request, node.Options) ?? await Run(context, node);

        // The reply's own stack trace stays on the seed.
        await Write(context, status, reply with { Outcome = reply.Outcome with { Detail = null } });
    }

    /// <summary>The response to a caller who may not give commands, or null for one who may.</summary>
    private static Response? DenyAccess(HttpRequest request, NodeOptions options)
    {
        if (options.Token is { } token)
        {
            if (HasToken(request, token))
                return null;
            return Refuse(
                Status401Unauthorized,
                "The token is missing or wrong. Set ADHDEEG_TOKEN, or give --token-file."
            );
        }

        // The host's name is checked, since a web page could otherwise point a name of its own at loopback.
        var host = request.Host.Host.Trim('[', ']');
        if (NodeOptions.IsLoopback(host))
            return null;
        return Refuse(Status403Forbidden, "Without a token, this seed answers only to a loopback address.");
    }

    /// <summary>Hashes are compared, so that the time taken shows neither the token nor its length.</summary>
    private static bool HasToken(HttpRequest request, string token)
    {
        var offered = SHA256.HashData(Encoding.UTF8.GetBytes(request.Headers.Authorization.ToString()));
        var expected = SHA256.HashData(Encoding.UTF8.GetBytes($"Bearer {token}"));
        return CryptographicOperations.FixedTimeEquals(offered, expected);
    }

    private static async Task<Response> Run(HttpContext context, Node node)
    {
        var request = context.Request;
        if (!request.HasJsonContentType())
            return Refuse(Status415UnsupportedMediaType, "Send the arguments as application/json.");

        Dictionary<string, string[]>? arguments;
        try
        {
            arguments = await JsonSerializer.DeserializeAsync<Dictionary<string, string[]>>(
                request.Body,
                StoreJson.Options,
                context.RequestAborted
            );
        }
        catch (BadHttpRequestException error)
        {
            return Refuse(error.StatusCode, $"The request was refused. {error.Message}");
        }
        catch (JsonException)
        {
            return Refuse(Status400BadRequest, "Send the arguments as one JSON object of lists of strings.");
        }

        var palette = (string)request.RouteValues["palette"]!;
        var command = (string)request.RouteValues["command"]!;

        // The cluster commands show why a seed is not ready, so they work as soon as it has started.
        var worksUnready = palette == "cluster" && !node.Coordinator.IsNobody();
        if (node.Unready is { } problem && !worksUnready)
            return Respond(CommandReply.NotNow(problem));
        return Respond(await Catalogue.On(node)(palette, command, arguments ?? [], context.RequestAborted));
    }

    private static Response Refuse(int status, string cause) =>
        new(status, CommandReply.Refusal(ExitCodes.BadInput, cause));

    private static Response Respond(CommandReply reply)
    {
        var status = reply switch
        {
            { Unavailable: true } => Status503ServiceUnavailable,
            { Outcome.Error: null } => Status200OK,
            { Outcome.ExitCode: ExitCodes.BadInput } => Status400BadRequest,
            _ => Status500InternalServerError,
        };
        return new Response(status, reply);
    }

    private static Task Write<T>(HttpContext context, int status, T body)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(body, StoreJson.Options, context.RequestAborted);
    }

    private sealed record Response(int Status, CommandReply Reply);
}
