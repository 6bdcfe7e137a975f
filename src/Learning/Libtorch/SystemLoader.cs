using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>Loads native libraries, and finds their functions.</summary>
internal static class SystemLoader
{
    /// <summary>RTLD_NOW. See dlopen(3).</summary>
    private const int BindNow = 2;

    private delegate nint Dlopen([MarshalAs(UnmanagedType.LPUTF8Str)] string path, int flags);

    private delegate nint Dlerror();

    /// <summary>
    /// Loads a library. On Linux it looks every symbol up at once, where .NET would leave each to its first call,
    /// and a missing one would then end the process.
    /// </summary>
    /// <exception cref="DllNotFoundException">It does not load. The message is the system's.</exception>
    /// <exception cref="BadImageFormatException">On Windows, the file is no library for this processor.</exception>
    public static nint Load(string path)
    {
        if (!OperatingSystem.IsLinux())
            return NativeLibrary.Load(path);

        var libdl = NativeLibrary.Load("libdl.so.2");
        var dlopen = Function<Dlopen>(libdl, "dlopen")!;
        var dlerror = Function<Dlerror>(libdl, "dlerror")!;
        var handle = dlopen(path, BindNow);
        return handle != 0 ? handle : throw new DllNotFoundException(Marshal.PtrToStringUTF8(dlerror()));
    }

    /// <summary>Returns null where the library has no such function.</summary>
    public static TFunction? Function<TFunction>(nint library, string name)
        where TFunction : Delegate =>
        NativeLibrary.TryGetExport(library, name, out var address)
            ? Marshal.GetDelegateForFunctionPointer<TFunction>(address)
            : null;
}
