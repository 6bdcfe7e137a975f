using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>The pages of docs/reference are what the code gives. ADHDEEG_TEST_REWRITE=1 writes them again.</summary>
public class ReferenceTests
{
    private const string Rewrite =
        "ADHDEEG_TEST_REWRITE=1 dotnet run -c Release --project tests/Cli.Tests -- -class '*.ReferenceTests'";

    [Fact]
    public void The_reference_of_study_keys_is_current()
    {
        var page = Start("Reference of study keys");
        new StudyKeysPage(page).Write();
        AssertCurrent("study-keys.md", page);
    }

    [Fact]
    public async Task The_reference_of_commands_is_current()
    {
        using var lab = new Lab();
        var page = Start("Reference of commands");
        await new CommandsPage(lab, page).Write();
        AssertCurrent("commands.md", page);
    }

    private static MarkdownPage Start(string title)
    {
        var page = new MarkdownPage();
        page.Heading(1, title);
        page.Paragraph("This page is generated from the code, and this command writes it again:");
        page.CodeBlock(Rewrite);
        return page;
    }

    private static void AssertCurrent(string name, MarkdownPage page)
    {
        var path = Path.Combine(TestEnvironment.RepositoryRoot, "docs", "reference", name);
        if (Environment.GetEnvironmentVariable("ADHDEEG_TEST_REWRITE") == "1")
            File.WriteAllText(path, page.ToString());

        var committed = File.ReadAllText(path).ReplaceLineEndings("\n");
        Assert.True(committed == page.ToString(), $"docs/reference/{name} is out of date. To rewrite it:\n{Rewrite}");
    }
}
