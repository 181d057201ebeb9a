using System.Net;
using Microsoft.AspNetCore.Http;

namespace Railgap.Cli.Workbench;

/// <summary>
/// Keeps other web sites from using the workbench through the planner's browser, and turns failures into JSON.
/// </summary>
internal sealed class RequestGuard(TextWriter log)
{
    public const int MostBytes = 128_000_000;

    private const string OwnFilesOnly =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public async Task Pass(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = OwnFilesOnly;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        try
        {
            Admit(context.Request);
            await next(context);
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            RequestRefusal refusal = failure is BadHttpRequestException bad
                ? new((HttpStatusCode)bad.StatusCode, $"{bad.Message} {bad.InnerException?.Message}".Trim())
                : RequestRefusal.For(failure);
            if (refusal.Status == HttpStatusCode.InternalServerError)
                await log.WriteLineAsync($"error: {refusal.Message}");
            context.Response.StatusCode = (int)refusal.Status;
            await context.Response.WriteAsJsonAsync(new ErrorList(refusal.Errors));
        }
    }

    private static void Admit(HttpRequest request)
    {
        // Any other name that leads here has been pointed at this computer by someone else (DNS rebinding).
        if (request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost"))
            throw new RequestRefusal(
                HttpStatusCode.Forbidden,
                "The workbench answers only to 127.0.0.1 and localhost."
            );
        if (IsFromAnotherSite(request))
            throw new RequestRefusal(HttpStatusCode.Forbidden, "The workbench takes no requests from other sites.");
        if (request.ContentLength > MostBytes)
        {
            string limit = $"An upload may be at most {MostBytes / 1_000_000} MB.";
            const string Remedy = "Name a larger file on the command line instead.";
            throw new RequestRefusal(HttpStatusCode.RequestEntityTooLarge, $"{limit} {Remedy}");
        }
    }

    private static bool IsFromAnotherSite(HttpRequest request)
    {
        string? origin = request.Headers.Origin;
        if (origin is not null && !origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase))
            return true;
        // A browser sends no Origin with a plain GET, but it does say whose page is asking.
        bool isAskedByAnother = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        bool isLinkToThePage = request.Path == "/";
        return isAskedByAnother && !isLinkToThePage;
    }
}
