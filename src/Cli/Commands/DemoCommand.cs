using System.CommandLine;
using System.Diagnostics;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>demo</c>: a generated cohort through the real pipeline.</summary>
internal static class DemoCommand
{
    /// <summary>
    /// The study file of a demo that trains on images. At the published rate of 0.001, a fit of so few steps often
    /// leaves a network that says the same of everyone.
    /// </summary>
    private const string Budget = "[train]\nexamples_per_subject = 48\nepochs = 3\nlearning_rate = 0.0003\n";

    /// <summary>The length of each recording, unless the study needs more.</summary>
    private const int UsualSeconds = 30;

    private static readonly Option<PlantedDifference> Difference = new("--difference")
    {
        Description = "What sets the generated ADHD group apart.",
        DefaultValueFactory = _ => PlantedDifference.Rhythm,
    };

    private static readonly Option<bool> Batches = new("--batches")
    {
        Description = "Generate twice as many children, in four hidden batches that are each mostly one class.",
    };

    public static Command Create()
    {
        const string Description = "Generates a cohort of 40 made-up children, and runs a whole study on it.";
        var command = new Command("demo", Description) { Switches.Store, Difference, Batches };
        var settings = new BoundArguments(command, Catalogue.StudyArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        await using var cluster = new EmbeddedCluster(parsed);
        var study = settings.Study(parsed).Resolve();
        var options = new SyntheticOptions
        {
            Seed = study.Seed,
            Difference = parsed.GetValue(Difference),
            Region = "posterior",
            Seconds = (int)Math.Ceiling(Math.Max(UsualSeconds, study.Prepare.SameSeconds ?? 0)),
        };
        if (parsed.GetValue(Batches))
            options = options with { Batches = 4, SubjectsPerClass = 2 * options.SubjectsPerClass };
        var subjects = 2 * options.SubjectsPerClass;
        await Console.Error.WriteLineAsync($"Generating {subjects} made-up subjects. {DescribeDifference(options)}");

        var arguments = settings.Read(parsed);
        var store = Switches.StoreOf(parsed);
        var cohort = StoreException.Guard(store.Root, () => Generate(store, options, cancellation));
        arguments["cohort"] = [cohort];
        arguments.TryAdd("study", NeedsBudget(study) ? ["the demo's budget", Budget] : []);
        return await StudyCommands.BuildAndTrain(cluster, new Output(parsed), arguments, cancellation);
    }

    /// <summary>A method that stops early would learn nothing in the budget's few steps.</summary>
    private static bool NeedsBudget(Study study)
    {
        var preset = new StudyRequest { Method = study.Method }.Resolve();
        return study.Model.Descriptor.Reads == InputKind.Images && preset.Train.Patience is null;
    }

    private static string DescribeDifference(SyntheticOptions options) =>
        options.Difference switch
        {
            PlantedDifference.Rhythm => Invariant(
                $"The ADHD group has a {options.RhythmHz} Hz rhythm at the back of the head."
            ),
            PlantedDifference.Coupling =>
                $"In the ADHD group, {options.Pair.First} and {options.Pair.Second} are coupled.",
            PlantedDifference.Complexity => "The ADHD group's background is less predictable.",
            PlantedDifference.None => "The groups do not differ.",
            _ => throw new UnreachableException(),
        };

    /// <summary>Writes the cohort unless it exists. Its folder appears whole, so two demos can share a store.</summary>
    /// <returns>The folder.</returns>
    private static string Generate(StoreFolder store, SyntheticOptions options, CancellationToken cancellation)
    {
        var folder = store.PathOf($"generated/{FolderName(options)}");
        if (Directory.Exists(folder))
            return folder;

        var staged = store.PathOf($"generated/.{Guid.NewGuid():N}");
        try
        {
            SyntheticCohort.Write(staged, options, cancellation);
            Directory.Move(staged, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another demo wrote the same bytes meanwhile.
        }
        finally
        {
            if (Directory.Exists(staged))
                Directory.Delete(staged, recursive: true);
        }

        return folder;
    }

    private static string FolderName(SyntheticOptions options)
    {
        if (options is { Seed: 1, Difference: PlantedDifference.Rhythm, Seconds: UsualSeconds, Batches: 1 })
            return "demo";
        var difference = options.Difference.ToString().ToLowerInvariant();
        var batches = options.Batches > 1 ? "-batches" : "";
        return $"demo-{difference}{batches}-{options.Seconds}s-{options.Seed}";
    }
}
