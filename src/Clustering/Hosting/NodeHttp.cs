using System.Net;
using System.Security.Cryptography.X509Certificates;
using AdhdEeg.Clustering.Wire;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>A node's web server, with its health checks, its metrics and the routes of its roles.</summary>
internal static class NodeHttp
{
    /// <summary>Room for a study file, and no more.</summary>
    private const int MaxRequestBytes = 256 * 1024;

    private const string Readiness = "ready";

    public static void AddNodeHttp(
        this IHostBuilder host,
        Node node,
        IReadOnlyList<Action<IEndpointRouteBuilder>> roleRoutes
    )
    {
        var options = node.Options;
        var certificate = options.HttpCertificate is null
            ? null
            : MutualTls.LoadCertificate(options.HttpCertificate, options.HttpKey);
        if (certificate is null && !string.IsNullOrEmpty(options.HttpKey))
            node.Log.LogWarning("http-key is set without http-certificate, so this node serves plain HTTP.");

        void ConfigureWeb(IWebHostBuilder web)
        {
            web.UseKestrel(kestrel => Listen(kestrel, options, certificate));
            web.Configure(app => app.UseRouting().UseEndpoints(routes => MapRoutes(routes, node, roleRoutes)));
        }

        // Only the node's own settings say where it listens, and ASPNETCORE_ variables do not.
        host.ConfigureWebHost(ConfigureWeb, web => web.SuppressEnvironmentConfiguration = true);
        host.ConfigureServices(services =>
        {
            services.AddRoutingCore();
            services.AddHealthChecks().AddCheck(Readiness, () => CheckReadiness(node));
        });
    }

    /// <summary>Where others reach a server that has started.</summary>
    public static string Endpoint(IServer server, NodeOptions options)
    {
        var bound = new Uri(server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First());
        var isEveryAddress = bound.Host is "0.0.0.0" or "[::]";
        var host = isEveryAddress ? Addresses.BeforePort(options.Host) : bound.Host;
        return $"{bound.Scheme}://{host}:{bound.Port}";
    }

    private static void Listen(KestrelServerOptions kestrel, NodeOptions options, X509Certificate2? certificate)
    {
        kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
        kestrel.AddServerHeader = false;

        void UseCertificate(ListenOptions listener)
        {
            if (certificate is not null)
                listener.UseHttps(certificate);
        }

        // "::" means every address of both families. ListenAnyIP makes do with IPv4 where the kernel has no IPv6.
        var address = options.HttpHost == "localhost" ? IPAddress.Loopback : IPAddress.Parse(options.HttpHost);
        if (address.Equals(IPAddress.IPv6Any))
            kestrel.ListenAnyIP(options.HttpPort, UseCertificate);
        else
            kestrel.Listen(address, options.HttpPort, UseCertificate);
    }

    private static void MapRoutes(
        IEndpointRouteBuilder routes,
        Node node,
        IReadOnlyList<Action<IEndpointRouteBuilder>> roleRoutes
    )
    {
        // A node that answers is live, so that route runs no check.
        MapHealth(routes, "live", _ => false);
        MapHealth(routes, Readiness, check => check.Name == Readiness);
        routes.MapGet("/metrics", context => WriteMetrics(context, node));
        foreach (var map in roleRoutes)
            map(routes);
    }

    /// <summary>
    /// The route answers with <paramref name="state"/> or what is wrong, and with 503 if that is fatal.
    /// </summary>
    private static void MapHealth(
        IEndpointRouteBuilder routes,
        string state,
        Func<HealthCheckRegistration, bool> isIncluded
    )
    {
        Task WriteAnswer(HttpContext context, HealthReport report)
        {
            var answer = report.Status == HealthStatus.Healthy ? state : report.Entries.Values.Single().Description;
            return context.Response.WriteAsync($"{answer}\n");
        }

        var health = new HealthCheckOptions
        {
            Predicate = isIncluded,
            ResponseWriter = WriteAnswer,
            AllowCachingResponses = true,
        };
        routes.MapHealthChecks($"/health/{state}", health).WithMetadata(new HttpMethodMetadata([HttpMethods.Get]));
    }

    private static HealthCheckResult CheckReadiness(Node node) =>
        node switch
        {
            { Unready: { } problem } => HealthCheckResult.Unhealthy(problem),
            { IsStoreFull: true } => HealthCheckResult.Degraded("The store is full. Make room with dataset prune."),
            _ => HealthCheckResult.Healthy(),
        };

    private static Task WriteMetrics(HttpContext context, Node node)
    {
        context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return node.Metrics.WriteTo(context.Response.Body, context.RequestAborted);
    }
}
