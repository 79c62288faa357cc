using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;
using ShelterPlan.Reports.Components;

namespace ShelterPlan.Reports;

/// <summary>Renders Razor components to text. Razor encodes every value, so users' text stays text.</summary>
internal static class Html
{
    public static string Style { get; } =
        new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd();

    public static void Write(Stream stream, Report report) =>
        stream.Write(Encoding.UTF8.GetBytes(Render<ReportPage, Report>(report)));

    public static string Render<TView, TModel>(TModel model)
        where TView : IComponent
    {
        using var renderer = new HtmlRenderer(new NoServices(), NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(View.Of)] = model });
        return renderer
            .Dispatcher.InvokeAsync(async () =>
                (await renderer.RenderComponentAsync<TView>(parameters).ConfigureAwait(true)).ToHtmlString()
            )
            .GetAwaiter()
            .GetResult();
    }

    private sealed class NoServices : IServiceProvider
    {
        public object? GetService(Type serviceType) => null;
    }
}

/// <summary>
/// A component that shows one model. Razor makes components public, so the model, which is internal, is passed as an
/// object.
/// </summary>
public abstract class View : ComponentBase
{
    [Parameter]
    public object Of { get; set; } = "";

    [Parameter]
    public object? In { get; set; }

    internal Words Words => (Words)In!;
}
