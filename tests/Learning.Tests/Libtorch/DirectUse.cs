using System.Runtime.CompilerServices;
using AdhdEeg.Learning.Libtorch;

namespace AdhdEeg.Learning.Tests.Libtorch;

/// <summary>A test may call TorchSharp before any code of Learning, which is what tells it where libtorch is.</summary>
internal static class DirectUse
{
    [ModuleInitializer]
    public static void StartLearningFirst() =>
        RuntimeHelpers.RunModuleConstructor(typeof(LibtorchLoader).Module.ModuleHandle);
}
