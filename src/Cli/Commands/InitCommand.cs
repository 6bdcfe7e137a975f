using System.CommandLine;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Studies;
using AdhdEeg.TrainerNode.Errands;
using AdhdEeg.TrainerNode.Errands.Inspecting;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>init</c>: a commented study file to edit.</summary>
internal static class InitCommand
{
    private const int MostReasonsListed = 5;

    private static readonly Argument<string?> Cohort = new("cohort")
    {
        Description = "The cohort that the study is for. What it holds is noted in the file.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<string> Target = new("--out", "--output", "-o")
    {
        Description = "The file to write.",
        DefaultValueFactory = _ => "study.toml",
    };

    public static Command Create()
    {
        var command = new Command("init", "Writes a study file with every key and its meaning.") { Cohort, Target };
        var settings = new BoundArguments(command, Catalogue.StudyArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Target);
        var study = settings.Study(parsed).Resolve();
        if (Path.Exists(path))
            throw new InputException(path, "it exists, and is left as it is. Name another file with --out.");

        var notes = parsed.GetValue(Cohort) is { } cohort ? await NotesOn(cohort, study, cancellation) : [];
        var title = $"A study for AdhdEeg. Run it with: adhdeeg run COHORT --study {Path.GetFileName(path)}";
        var heading = AsComments([title, .. notes]);
        var written = OutputFiles.Save(path, $"{heading}\n{StudyToml.Write(study, comments: true)}");

        var text = string.Join('\n', notes.Append($"Wrote {written}"));
        return new Output(parsed).Show(text, new { Study = written, notes });
    }

    private static string AsComments(IEnumerable<string> notes)
    {
        var lines = notes.SelectMany(note => ReplyText.Plain(note).Split('\n'));
        return string.Concat(lines.Select(line => $"# {line}\n"));
    }

    private static async Task<List<string>> NotesOn(string cohort, Study study, CancellationToken cancellation)
    {
        if (!Path.Exists(cohort))
            throw new InputException(cohort, "there is no such folder or file. Check the path.");
        try
        {
            return NotesOn(
                await LocalErrand.Run(context => InspectedCohort.Survey(cohort, study, context), cancellation)
            );
        }
        catch (InputException error)
        {
            // A cohort that cannot be read yet is often why a study file is wanted, so that is no error.
            return [$"To do: {error.Message}"];
        }
    }

    private static List<string> NotesOn(InspectedCohort inspected)
    {
        var usable = inspected.Resolution.Kept.Count;
        List<string> notes = [$"{inspected.Cohort.Root} has {usable} usable recordings."];
        notes.AddRange(inspected.Cohort.Assumptions);
        if (usable > 0)
            notes.Add($"With these settings: {inspected.Resolution.Preparation.Describe()}");
        foreach (var sameReason in inspected.Excluded.GroupBy(exclusion => exclusion.Reason).Take(MostReasonsListed))
            notes.Add($"To do, for {sameReason.Count()} such as {sameReason.First().Path}: {sameReason.Key}");
        return notes;
    }
}
