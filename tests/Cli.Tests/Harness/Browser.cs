using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Opens the program's pages in a real browser.</summary>
internal static class Browser
{
    /// <summary>Hands over the loaded page, with every error, message, dialog and request that it causes.</summary>
    public static Task Open(string file, Func<IPage, IEnumerable<string>, Task> use) =>
        Visit(AddressOf(file), password: null, use);

    /// <inheritdoc cref="Open"/>
    /// <param name="password">What the user answers if the server asks for one.</param>
    public static async Task Visit(string address, string? password, Func<IPage, IEnumerable<string>, Task> use)
    {
        var options = new BrowserTypeLaunchOptions { ExecutablePath = TestEnvironment.Program("chromium") };
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(options);
        var credentials = password is null ? null : new HttpCredentials { Username = "anyone", Password = password };
        var page = await browser.NewPageAsync(new BrowserNewPageOptions { HttpCredentials = credentials });
        var events = new ConcurrentQueue<string>();
        page.PageError += (_, error) => events.Enqueue(error);
        page.Console += (_, message) => events.Enqueue(message.Text);
        page.Dialog += (_, dialog) => events.Enqueue(dialog.Message);
        page.Request += (_, request) => events.Enqueue(request.Url);

        await page.GotoAsync(address);
        await use(page, events);
    }

    public static string AddressOf(string file)
    {
        var address = new UriBuilder("file", "") { Path = file };
        return address.Uri.AbsoluteUri;
    }
}
