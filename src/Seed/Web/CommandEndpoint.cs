using System.Text.Json;
using AdhdEeg.Clustering;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace AdhdEeg.Seed.Web;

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
    private static Response? DenyAccess(HttpRequest request, NodeOptions options) =>
        Access.Check(request, options) is { } denial ? Refuse(denial.Status, denial.Cause) : null;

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

        var catalogue = Catalogue.On(node, Access.UserOf(context));
        return Respond(await catalogue(palette, command, arguments ?? [], context.RequestAborted));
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
