using System.CommandLine;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>doctor</c>: which libtorch and device the networks will use, and how to get CUDA.</summary>
internal static class DoctorCommand
{
    private const string PrintFolder = "import torch; print(torch.__path__[0] + '/lib')";

    public static Command Create()
    {
        var command = new Command("doctor", "Says which libtorch and device networks will use, and how to get CUDA.");
        command.SetAction(parsed => new Output(parsed).Show(Examine()));
        return command;
    }

    private static JobOutcome Examine()
    {
        var gpus = LibtorchStatus.FindGpus();
        try
        {
            return Report(LibtorchStatus.Load(), gpus);
        }
        catch (StudyException error)
        {
            var text = string.Join('\n', [GpusLine(gpus), .. HowToGetCuda(), ""]);
            var json = ReplyText.Json(new { gpus, Error = error.Message });
            return FaultReply.For(error) with { Text = text, Json = json };
        }
    }

    private static JobOutcome Report(LibtorchStatus status, IReadOnlyList<string> gpus)
    {
        var hasGpu = status.UsableGpus > 0;
        var build = status.IsCudaBuild ? "with CUDA" : "for the CPU alone";
        var origin = status.IsNamed ? $"named by {LibtorchStatus.Variable}" : $"{LibtorchStatus.Variable} is not set";
        var device = hasGpu
            ? $"cuda, {Prose.Count(status.UsableGpus, "GPU")}"
            : $"cpu, {Prose.Count(Environment.ProcessorCount, "thread")}";
        List<string> lines =
        [
            $"libtorch:    {status.Version}, {build} ({origin})",
            $"Folder:      {status.Folder}",
            GpusLine(gpus),
            $"Device:      {device}",
        ];
        if (!status.IsCudaBuild)
            lines.AddRange(HowToGetCuda());
        else if (status.WhyNoGpu is { } cause)
            lines.AddRange(["", cause]);

        var json = new
        {
            Libtorch = new
            {
                status.Folder,
                status.Version,
                Cuda = status.IsCudaBuild,
                Named = status.IsNamed,
            },
            Device = hasGpu ? "cuda" : "cpu",
            gpus,
            status.UsableGpus,
            status.WhyNoGpu,
        };
        return new JobOutcome(ExitCodes.Done, string.Join('\n', lines), ReplyText.Json(json));
    }

    private static string GpusLine(IReadOnlyList<string> gpus) =>
        $"NVIDIA GPUs: {(gpus.Count == 0 ? "none found" : string.Join(", ", gpus))}";

    private static string[] HowToGetCuda()
    {
        if (OperatingSystem.IsMacOS())
            return ["", "macOS has no CUDA, so networks run on the CPU."];

        const string Heading = "To train on an NVIDIA GPU, install PyTorch with CUDA in a venv, and name it:";
        var install = $"  python -m pip install \"{LibtorchStatus.PipRequirement}\"";
        if (!OperatingSystem.IsWindows())
            return ["", Heading, install, $"  export {LibtorchStatus.Variable}=$(python -c \"{PrintFolder}\")"];

        // PyPI's PyTorch for Windows has no CUDA.
        return
        [
            "",
            Heading,
            $"{install} --index-url URL, with the URL that pytorch.org gives for your CUDA",
            $"  $env:{LibtorchStatus.Variable} = python -c \"{PrintFolder}\"",
        ];
    }
}
