using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Mizan.Reports.Html;

/// <summary>A piece of HTML in one language. Razor escapes whatever it prints, so a user's text stays text.</summary>
public abstract class Part : ComponentBase
{
    // The default encoder would write every Arabic letter as an entity.
    internal static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    [Inject]
    protected Wording Words { get; set; } = null!;

    /// <summary>The part as HTML.</summary>
    /// <param name="model">What it and the parts inside it inject.</param>
    public static string Render<TPart>(Wording words, params object[] model)
        where TPart : Part
    {
        var services = new ServiceCollection().AddSingleton(Encoder).AddSingleton(words);
        Array.ForEach(model, one => services.AddSingleton(one.GetType(), one));
        using var provider = services.BuildServiceProvider();
        using var renderer = new HtmlRenderer(provider, NullLoggerFactory.Instance);

        // No part awaits anything, so the task is complete at once.
        return renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<TPart>())
            .ToHtmlString()).GetAwaiter().GetResult();
    }

    /// <summary>A file that the assembly of this part embeds, as it is.</summary>
    protected static MarkupString Embedded<TPart>(string name)
    {
        using var reader = new StreamReader(typeof(TPart).Assembly.GetManifestResourceStream(name)!);
        return new MarkupString(reader.ReadToEnd());
    }

    /// <summary>The text, translated.</summary>
    protected MarkupString T(Message text) => Words.Html(Words.Language.Template(text), text.Arguments);
}

/// <summary>A part of the report.</summary>
public abstract class ReportPart : Part
{
    [Inject]
    protected ReportView View { get; set; } = null!;

    protected InventoryResult Result => View.Report.Result;
}
