using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using AdhdEeg.Clustering;
using AdhdEeg.Store;
using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace AdhdEeg.Seed.Commands;

/// <summary>Serves the catalogue over HTTP: <c>GET /commands</c> lists it, and <c>POST /commands/PALETTE/COMMAND</c> runs one.</summary>
internal static class CommandEndpoint
{
    public static void Map(IEndpointRouteBuilder routes, Node node)
    {
        var catalogue = Catalogue.On(node);
        routes.MapGet("/commands", context =>
            Refusal(context, node) is var (status, cause)
                ? Write(context, status, CommandReply.Refusal(2, cause))
                : Write(context, StatusCodes.Status200OK, new { Catalogue.Commands })
        );
        routes.MapPost("/commands/{palette}/{command}", async context =>
        {
            var (status, reply) = Refusal(context, node) is var (refused, cause)
                ? (refused, CommandReply.Refusal(2, cause))
                : await Run(context, node, catalogue);
            await Write(context, status, reply with { Outcome = reply.Outcome with { Detail = null } });
        });
    }

    /// <summary>Without a token, the host's name is checked, since a web page could otherwise point a name of its own at loopback.</summary>
    private static (int Status, string Cause)? Refusal(HttpContext context, Node node)
    {
        if (node.Options.Token is not { } token)
            return NodeOptions.IsLoopback(context.Request.Host.Host.Trim('[', ']'))
                ? null
                : (StatusCodes.Status403Forbidden, "Without a token, this seed answers only to a loopback address.");
        var offered = SHA256.HashData(Encoding.UTF8.GetBytes(context.Request.Headers.Authorization.ToString()));
        return CryptographicOperations.FixedTimeEquals(
            offered,
            SHA256.HashData(Encoding.UTF8.GetBytes($"Bearer {token}"))
        )
            ? null
            : (
                StatusCodes.Status401Unauthorized,
                "The token is missing or wrong. Set ADHDEEG_TOKEN, or give --token-file."
            );
    }

    private static async Task<(int Status, CommandReply Reply)> Run(
        HttpContext context,
        Node node,
        CommandChannel catalogue
    )
    {
        if (!context.Request.HasJsonContentType())
            return (
                StatusCodes.Status415UnsupportedMediaType,
                CommandReply.Refusal(2, "Send the arguments as application/json.")
            );
        Dictionary<string, string[]>? arguments;
        try
        {
            arguments = await JsonSerializer.DeserializeAsync<Dictionary<string, string[]>>(
                context.Request.Body,
                StoreJson.Options,
                context.RequestAborted
            );
        }
        catch (BadHttpRequestException error)
        {
            return (error.StatusCode, CommandReply.Refusal(2, $"The request was refused. {error.Message}"));
        }
        catch (JsonException)
        {
            return (
                StatusCodes.Status400BadRequest,
                CommandReply.Refusal(2, "Send the arguments as one JSON object of lists of strings.")
            );
        }

        var (palette, command) = (
            (string)context.Request.RouteValues["palette"]!,
            (string)context.Request.RouteValues["command"]!
        );
        var reply =
            node.Unready is { } problem && (palette != "cluster" || node.Coordinator.IsNobody())
                ? CommandReply.Refusal(1, problem) with
                {
                    Unavailable = true,
                }
                : await catalogue(palette, command, arguments ?? [], context.RequestAborted);
        return (
            reply switch
            {
                { Unavailable: true } => StatusCodes.Status503ServiceUnavailable,
                { Outcome.Error: null } => StatusCodes.Status200OK,
                { Outcome.ExitCode: 2 } => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status500InternalServerError,
            },
            reply
        );
    }

    private static Task Write<T>(HttpContext context, int status, T body)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(body, StoreJson.Options, context.RequestAborted);
    }
}
