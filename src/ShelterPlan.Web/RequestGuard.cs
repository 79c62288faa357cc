using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;

namespace ShelterPlan.Web;

/// <summary>
/// Stands before every route. The token is the first part of the path, and not a cookie: a browser sends its cookies to
/// every port of a host, and so to another account's server too.
/// </summary>
internal sealed class RequestGuard
{
    // A preview has up to four fields for each shelter, and a case can have as many shelters as organizations.
    public const int MostFields = 5 * Limits.Organizations;

    private const int MostMegabytes = 200;

    // An upload is in memory several times over while it is read.
    private const int MemoryForEachByte = 6;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static int UploadMegabytes { get; } = (int)Math.Min(MostMegabytes, MemoryMegabytes / MemoryForEachByte);

    public string Token { get; } = RandomNumberGenerator.GetHexString(40, lowercase: true);

    private static long MemoryMegabytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;

    /// <summary>Says how large the files are that a request reads, in case they prove too large.</summary>
    public static void NoteUpload(HttpRequest request, long bytes) =>
        request.HttpContext.Items[nameof(NoteUpload)] = bytes;

    public async Task Handle(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (Stranger(context) is { } why)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(why);
            return;
        }

        request.Path.StartsWithSegments($"/{Token}", out var rest);
        if (!rest.HasValue)
        {
            context.Response.Redirect($"/{Token}/");
            return;
        }

        request.PathBase = $"/{Token}";
        request.Path = rest;
        try
        {
            if (request.ContentLength > (long)UploadMegabytes << 20)
            {
                throw TooLarge(request.ContentLength);
            }

            await next(context);
        }
        catch (Exception e) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var refusal = AsRefusal(e, UploadedBytes(request));
            var answer = request.HasJsonContentType()
                ? Results.Text(refusal.Message, statusCode: refusal.Status)
                : Page.Of<RefusalPage>(refusal, refusal.Status);
            await answer.ExecuteAsync(context);
        }
    }

    /// <summary>Null for a request that reads no files.</summary>
    private static long? UploadedBytes(HttpRequest request)
    {
        var hasFiles = request.ContentType?.StartsWith("multipart/", StringComparison.Ordinal) == true;
        return (long?)request.HttpContext.Items[nameof(NoteUpload)] ?? (hasFiles ? request.ContentLength : null);
    }

    private static RequestException TooLarge(long? bytes, string? why = null)
    {
        var size = bytes is { } known
            ? $"This upload is {Words.Mean(Math.Max(0.1, known / (double)(1 << 20)))} MB. "
            : "";
        why ??=
            $"On this computer the app takes up to {UploadMegabytes} MB at a time. "
            + "Zip the files, or export a shorter period.";
        return new(StatusCodes.Status413PayloadTooLarge, "The upload is too large", size + why);
    }

    private static RequestException AsRefusal(Exception e, long? uploaded) =>
        e switch
        {
            RequestException refusal => refusal,
            CaseException bad => new(
                StatusCodes.Status400BadRequest,
                "This cannot be used as it is",
                $"Nothing was saved. {(bad.Problems.Length == 1 ? "" : "Mend these, and try again.")}"
            )
            {
                Problems = bad.Problems,
            },
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => TooLarge(uploaded),
            _ when uploaded is not null && e.GetBaseException() is OutOfMemoryException => TooLarge(
                uploaded,
                $"Reading it takes more than the {MemoryMegabytes} MB of memory that there is. "
                    + "Export a shorter period, or fewer programs."
            ),
            InvalidDataException when e.Message.Contains("count limit", StringComparison.Ordinal) =>
                RequestException.Bad(
                    "This page has too many shelters or projects. "
                        + $"The app takes up to {Words.Count(Limits.Organizations)}."
                ),
            BadHttpRequestException or InvalidDataException or JsonException => RequestException.Bad(
                "The request is not one that the app's pages send. Reload the page, and try again."
            ),
            _ => new(StatusCodes.Status500InternalServerError, "Something went wrong", Message.Join(Faults.Explain(e))),
        };

    /// <summary>Why a request is not from the user's own pages, or null if it is.</summary>
    private string? Stranger(HttpContext context)
    {
        var request = context.Request;
        var isThisMachine = request.Host.Host is "127.0.0.1" or "localhost";
        if (!isThisMachine || (request.Host.Port ?? 80) != context.Connection.LocalPort)
        {
            return "ShelterPlan answers only to 127.0.0.1 and localhost.";
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
        {
            return "ShelterPlan takes no requests from other sites.";
        }

        var given = request.Path.Value?.Split('/').ElementAtOrDefault(1) ?? "";
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(Token)))
        {
            return "This address is out of date. ShelterPlan takes a new one each time it starts, to keep others out. "
                + "Your saved cases and runs are safe. To get back to them, start ShelterPlan again, "
                + "which opens the one "
                + "that is running, or use the address in its window.";
        }

        return null;
    }
}
