using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using AdhdEeg.Clustering;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace AdhdEeg.Seed.Web;

/// <summary>Why a request is refused.</summary>
internal sealed record Denial(int Status, string Cause);

/// <summary>Decides who may use a seed's endpoint, and who they say they are.</summary>
public static class Access
{
    /// <summary>The header in which a client names its user, percent-encoded.</summary>
    public const string UserHeader = "AdhdEeg-User";

    private const int LongestUser = 100;

    /// <summary>Null for a caller who may go on.</summary>
    internal static Denial? Check(HttpRequest request, NodeOptions options)
    {
        if (options.Token is { } token)
        {
            return IsSame(OfferedToken(request), token)
                ? null
                : new(Status401Unauthorized, "The token is missing or wrong. Set ADHDEEG_TOKEN, or give --token-file.");
        }

        // The host's name is checked, since a web page could otherwise point a name of its own at loopback.
        return NodeOptions.IsLoopback(request.Host.Host.Trim('[', ']'))
            ? null
            : new(Status403Forbidden, "Without a token, this seed answers only to a loopback address.");
    }

    /// <summary>
    /// All share one token, so this is the caller's own word. One who gives none is named by address.
    /// </summary>
    internal static string? UserOf(HttpContext context)
    {
        var named = Uri.UnescapeDataString(context.Request.Headers[UserHeader].ToString())
            .ReplaceLineEndings(" ")
            .Trim();
        if (named == "")
            return context.Connection.RemoteIpAddress?.ToString();

        return string.Concat(named.EnumerateRunes().Take(LongestUser));
    }

    /// <summary>
    /// A browser gives the token as a password, and then sends it unasked, even for another site's form. So a password
    /// opens only what reads.
    /// </summary>
    private static string OfferedToken(HttpRequest request)
    {
        const string Bearer = "Bearer ";
        var header = request.Headers.Authorization.ToString();
        if (header.StartsWith(Bearer, StringComparison.Ordinal))
            return header[Bearer.Length..];

        var isBasic = AuthenticationHeaderValue.TryParse(header, out var parsed) && parsed.Scheme == "Basic";
        return isBasic && HttpMethods.IsGet(request.Method) ? PasswordIn(parsed!.Parameter ?? "") : "";
    }

    /// <summary>The credentials are USER:PASSWORD in Base64.</summary>
    private static string PasswordIn(string credentials)
    {
        var bytes = new byte[credentials.Length];
        if (!Convert.TryFromBase64String(credentials, bytes, out var length))
            return "";

        return Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2) is [_, var password] ? password : "";
    }

    /// <summary>Hashes are compared, so that the time taken shows neither the token nor its length.</summary>
    private static bool IsSame(string offered, string token) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(offered)),
            SHA256.HashData(Encoding.UTF8.GetBytes(token))
        );
}
