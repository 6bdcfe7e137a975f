using System.Net;
using System.Net.Http.Headers;
using System.Text;
using AdhdEeg.Cli.Tests.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>Looks at a seed's status page in a real browser.</summary>
internal sealed class StatusPageChecks(TestNode seed, string token)
{
    private static readonly LocatorAssertionsToContainTextOptions Patiently = new()
    {
        Timeout = (float)Child.TimeToWait.TotalMilliseconds,
    };

    private string Address => $"http://{seed.Endpoint}/";

    public async Task AssertNeedsToken()
    {
        foreach (var route in (string[])["", "runs/any/report.html", "runs/any/weights", "jobs/any/files"])
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await Status(HttpMethod.Get, route, password: null));
            Assert.Equal(HttpStatusCode.Unauthorized, await Status(HttpMethod.Get, route, password: "wrong"));
        }

        // A browser would send its password with another site's form too.
        Assert.Equal(HttpStatusCode.Unauthorized, await Status(HttpMethod.Post, "commands/dataset/prune", token));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, await Status(HttpMethod.Post, "", token));
        Assert.Equal(HttpStatusCode.NotFound, await Status(HttpMethod.Get, "runs/any/report.html", token));
    }

    /// <summary>A job that waits for a preprocess node goes on to its end, on a page that is never reloaded.</summary>
    /// <param name="usersTexts">What must be shown to the letter.</param>
    /// <param name="release">Starts that node.</param>
    public Task AssertFollowsJob(string id, string[] usersTexts, Action release) =>
        Browser.Visit(Address, token, async (page, events) =>
        {
            var row = page.Locator("#jobs tr", new() { HasText = id });
            await Expect(row).ToContainTextAsync("waiting for a preprocess node", Patiently);
            await Expect(row.Locator("progress")).ToBeVisibleAsync();

            release();
            await Expect(row).ToContainTextAsync("done", Patiently);
            await Expect(page.Locator("#nodes")).ToContainTextAsync("preprocess", Patiently);
            foreach (var text in usersTexts)
                await Expect(row).ToContainTextAsync(text);

            await Expect(page.Locator("img, i, form, button, input")).ToHaveCountAsync(0);
            Assert.All(events, each => Assert.Equal(Address, each));
        });

    /// <param name="failure">Part of why the last rebuild failed.</param>
    public Task AssertShowsStore(string run, string failure) => Browser.Visit(Address, token, async (page, events) =>
        {
            await Expect(page.Locator("#store")).ToContainTextAsync("free of");
            await Expect(page.Locator("#jobs .bad")).ToContainTextAsync(failure);
            await Expect(page.Locator("#datasets .bad")).ToContainTextAsync(failure);
            await Expect(page.Locator("#datasets")).ToContainTextAsync("derived");

            await page.GetByRole(AriaRole.Link, new() { Name = run }).ClickAsync();
            await Expect(page.Locator("header")).ToContainTextAsync($"Run {run}", Patiently);
            await page.Locator("a[href$='-quality.html']").First.ClickAsync();
            await Expect(page.Locator("h1")).ToContainTextAsync("Quality of", Patiently);
            Assert.All(events, each => Assert.StartsWith(Address, each, StringComparison.Ordinal));
        });

    private async Task<HttpStatusCode> Status(HttpMethod method, string route, string? password)
    {
        using var request = new HttpRequestMessage(method, Address + route);
        if (password is not null)
            request.Headers.Authorization = new AuthenticationHeaderValue(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{password}"))
            );

        using var response = await TestNode.Http.SendAsync(request);
        return response.StatusCode;
    }
}
