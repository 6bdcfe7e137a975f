using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>init</c>: a commented study file to edit.</summary>
internal static class InitCommand
{
    public static Command Create()
    {
        var cohort = new Argument<string?>("cohort")
        {
            Description = "The cohort that the study is for. What it holds is noted in the file.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var target = new Option<string>("--out", "--output", "-o")
        {
            Description = "The file to write.",
            DefaultValueFactory = _ => "study.toml",
        };
        var command = new Command("init", "Writes a study file with every key and its meaning.") { cohort, target };
        var settings = new BoundArguments(command, Catalogue.StudyArguments);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (path, study) = (parsed.GetRequiredValue(target), settings.Study(parsed).Resolve());
                if (Path.Exists(path))
                    throw new InputException(path, "it exists, and is left as it is. Name another file with --out.");
                var notes = parsed.GetValue(cohort) is { } folder ? await NotesOn(folder, study, cancellation) : [];
                var heading = notes
                    .Prepend($"A study for AdhdEeg. Run it with: adhdeeg run COHORT --study {Path.GetFileName(path)}")
                    .SelectMany(note => Output.Plain(note).Split('\n'));
                var written = Output.Save(
                    path,
                    $"{string.Concat(heading.Select(line => $"# {line}\n"))}\n{StudyToml.Write(study, comments: true)}"
                );
                return new Output(parsed).Show(
                    string.Join('\n', notes.Append($"Wrote {written}")),
                    new { Study = written, notes }
                );
            }
        );
        return command;
    }

    /// <summary>A cohort that cannot be read yet is often why a study file is wanted, so that is a note and no error.</summary>
    private static async Task<List<string>> NotesOn(string path, Study study, CancellationToken cancellation)
    {
        if (!Path.Exists(path))
            throw new InputException(path, "there is no such folder or file. Check the path.");
        try
        {
            var (cohort, resolution, excluded) = await CohortInspection.Of(path, study, cancellation);
            return
            [
                $"{cohort.Root} has {resolution.Kept.Count} usable recordings.",
                .. cohort.Assumptions,
                .. resolution.Kept.Count == 0
                    ? []
                    : (string[])[$"With these settings: {resolution.Preparation.Describe()}"],
                .. excluded
                    .GroupBy(each => each.Reason)
                    .Take(5)
                    .Select(same => $"To do, for {same.Count()} such as {same.First().Path}: {same.Key}"),
            ];
        }
        catch (InputException error)
        {
            return [$"To do: {error.Message}"];
        }
    }
}
