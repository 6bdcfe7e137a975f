using System.Net.Mime;
using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace AdhdEeg.Seed.Web;

/// <summary>Serves the status page, the runs' pages and downloads. None of these routes changes anything.</summary>
internal static class ReadingRoutes
{
    private const string Html = "text/html; charset=utf-8";

    /// <summary>A stored page has its own policy. This one also keeps it from using the seed as its reader.</summary>
    private const string Sandbox = "sandbox allow-scripts allow-downloads allow-modals";

    public static void Map(IEndpointRouteBuilder routes, Node node)
    {
        void Get(string pattern, Func<HttpContext, Node, Task> serve) =>
            routes.MapGet(pattern, context => ServeIfAllowed(context, node, serve));

        Get("/", ServeStatus);
        Get("/status", ServeStatus);
        Get("/runs/{run}/weights", ServeWeights);
        Get("/runs/{run}/{page}.html", ServePage);
        Get("/jobs/{job}/files", ServeFiles);
    }

    private static async Task ServeIfAllowed(HttpContext context, Node node, Func<HttpContext, Node, Task> serve)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";

        if (Access.Check(context.Request, node.Options) is { } denial)
        {
            if (denial.Status == Status401Unauthorized)
                headers.WWWAuthenticate =
                    "Basic realm=\"AdhdEeg: any name, and the token as the password\", charset=\"UTF-8\"";

            await Fail(context, denial.Status, denial.Cause);
            return;
        }

        try
        {
            await serve(context, node);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var fault = Faults.Of(error);
            await Fail(
                context,
                fault.Kind == FaultKind.Input ? Status404NotFound : Status500InternalServerError,
                fault.Cause
            );
        }
    }

    private static Task Fail(HttpContext context, int status, string cause)
    {
        context.Response.StatusCode = status;
        return Write(context, "text/plain; charset=utf-8", $"{cause}\n");
    }

    private static Task Write(HttpContext context, string type, string text)
    {
        context.Response.ContentType = type;
        return context.Response.WriteAsync(text, context.RequestAborted);
    }

    private static string RouteValue(HttpContext context, string name) => (string)context.Request.RouteValues[name]!;

    private static async Task ServeStatus(HttpContext context, Node node)
    {
        var status = await ClusterStatus.Read(node, context.RequestAborted);
        var (html, policy) = StatusPage.Render(status);
        context.Response.Headers.ContentSecurityPolicy = policy;
        await Write(context, Html, html);
    }

    private static async Task ServePage(HttpContext context, Node node)
    {
        string Read()
        {
            var run = RunFolder.Existing(node.Store, RouteValue(context, "run"));
            var name = $"{run.Name}/{RouteValue(context, "page")}{StoredPages.Extension}";
            var isServed = (name == run.ReportName || name == run.QualityName) && node.Store.Exists(name);
            return isServed ? node.Store.ReadPage(name) : throw new InputException(run.Id, "the run has no such page.");
        }

        var html = await node.Disk.Run(Read, context.RequestAborted);
        context.Response.Headers.ContentSecurityPolicy = Sandbox;
        await Write(context, Html, html);
    }

    private static Task ServeWeights(HttpContext context, Node node) =>
        SendFile(context, node, MediaTypeNames.Application.Octet, () =>
        {
            var results = RunResults.Finished(node.Store, RouteValue(context, "run"));
            var weights = results.WeightsOf(results.Final);
            Checksum.Require(node.Store, weights);
            return weights;
        });

    private static Task ServeFiles(HttpContext context, Node node) =>
        SendFile(context, node, MediaTypeNames.Application.Zip, () =>
            FindArchive(node.Store, RouteValue(context, "job"))
        );

    private static string FindArchive(StoreFolder store, string id)
    {
        var jobs = new StoredJobs(store);
        string? Find() => jobs.Downloads(id).FirstOrDefault();

        // This seed's listing may not show yet what a trainer has just written.
        var record = jobs.Find(id);
        var isFresh = record is { Outcome.Download: not null } && DateTimeOffset.UtcNow - record.Ended < store.Patience;
        if (isFresh)
            return store.Await($"jobs/{id}", Find);

        return Find() ?? throw new InputException(id, "the job has no files. They are kept for a day, so ask again.");
    }

    /// <param name="find">Gives the file's name in the store.</param>
    private static async Task SendFile(HttpContext context, Node node, string type, Func<string> find)
    {
        var file = new FileInfo(node.Store.PathOf(await node.Disk.Run(find, context.RequestAborted)));
        context.Response.ContentLength = file.Length;
        context.Response.ContentType = type;
        await context.Response.SendFileAsync(file.FullName, context.RequestAborted);
    }
}
