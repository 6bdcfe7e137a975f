using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace AdhdEeg.Reports.Document;

/// <summary>One of the project's Liquid files. Any number of threads may use it.</summary>
internal sealed class Template(string fileName)
{
    /// <summary>Markup is escaped, while letters of every alphabet stay as they are.</summary>
    private static readonly HtmlEncoder Escaping = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly Lazy<IFluidTemplate> _parsed = new(() => Load(fileName));

    public string Render(Dictionary<string, object> values)
    {
        var context = new TemplateContext();
        foreach (var (name, value) in values)
            context.SetValue(name, value);
        return _parsed.Value.Render(context, Escaping);
    }

    private static IFluidTemplate Load(string fileName)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream(fileName)!);
        return new FluidParser().Parse(reader.ReadToEnd());
    }
}
