using System.Text.Json;
using ShelterPlan.Files;

namespace ShelterPlan.Web.Routes;

/// <summary>
/// What routes have in common. Every page is one step below the token, so that all links can be relative.
/// </summary>
internal static class Requests
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new TypedNumberConverter() },
    };

    public static void Get(this IEndpointRouteBuilder app, string path, Func<HttpRequest, IResult> answer) =>
        app.MapGet($"/{path}", context => answer(context.Request).ExecuteAsync(context));

    public static void Post(
        this IEndpointRouteBuilder app,
        string path,
        Func<HttpRequest, IFormCollection, Task<string>> act
    ) => app.MapPost($"/{path}", async context =>
        {
            var form = await FormOf(context.Request);
            await context.Request.SeeOther(await act(context.Request, form)).ExecuteAsync(context);
        });

    /// <summary>A form that changes something, and then leads to the page that <paramref name="act"/> names.</summary>
    public static void Post(
        this IEndpointRouteBuilder app,
        string path,
        Func<HttpRequest, IFormCollection, string> act
    ) => app.Post(path, (request, form) => Task.FromResult(act(request, form)));

    /// <summary>A form that may come back with what is wrong in it.</summary>
    public static void PostPage(
        this IEndpointRouteBuilder app,
        string path,
        Func<HttpRequest, IFormCollection, IResult> answer
    ) =>
        app.MapPost($"/{path}", async context =>
            await answer(context.Request, await FormOf(context.Request)).ExecuteAsync(context)
        );

    public static IResult SeeOther(this HttpRequest request, string page)
    {
        request.HttpContext.Response.Headers.Location = $"{request.PathBase}/{page}";
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    public static void PostJson<T>(this IEndpointRouteBuilder app, string path, Func<HttpRequest, T, IResult> answer) =>
        app.MapPost($"/{path}", async context =>
        {
            var body = context.Request.HasJsonContentType()
                ? await context.Request.ReadFromJsonAsync<T>(Strict)
                : default;
            await answer(context.Request, body ?? throw RequestException.Bad("This address takes JSON."))
                .ExecuteAsync(context);
        });

    public static long Id(this HttpRequest request, string name = "id") =>
        long.TryParse(request.Query[name], CultureInfo.InvariantCulture, out var id) && id > 0 ? id : 0;

    /// <summary>The start of a download's name.</summary>
    public static string Dated(string name, DateTimeOffset time)
    {
        var words = name.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join('-', [.. words, time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)]);
    }

    public static IResult Download(byte[] content, string name) =>
        Results.File(
            content,
            "application/octet-stream",
            string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_' ? c : '-'))
        );

    public static IResult Workbook(IEnumerable<TypedTable> tables, string name)
    {
        using var stream = new MemoryStream();
        CaseWorkbook.Write(stream, tables.Where(t => t.Header.Count > 0).Select(TypedTables.Of));
        return Download(stream.ToArray(), $"{name}.xlsx");
    }

    private static Task<IFormCollection> FormOf(HttpRequest request) =>
        request.HasFormContentType ? request.ReadFormAsync() : throw RequestException.Bad("This address takes a form.");
}
