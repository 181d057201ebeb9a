using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Railgap.Cli.Workbench.Api;
using Railgap.Formats;
using Railgap.Reports;

namespace Railgap.Cli.Workbench;

/// <summary>
/// The web server behind <c>serve</c>. Every command loads this assembly's types to find its verb,
/// so none of them may derive from an ASP.NET Core type or await one: that would load the framework too.
/// </summary>
internal sealed class WorkbenchServer : IDisposable
{
    public const int UsualPort = 7245;

    private readonly WebApplication _app;
    private readonly Workspace _workspace;

    private WorkbenchServer(Workspace workspace, int port, TextWriter log)
    {
        _workspace = workspace;
        // The empty builder reads no settings, so no file or variable can make it listen beyond loopback.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = RequestGuard.MostBytes;
            });
        AddServices(builder.Services);

        _app = builder.Build();
        _app.Use(new RequestGuard(log).Pass);
        _app.MapOpenApi("/api/openapi.json");
        var refusal = new ProducesResponseTypeMetadata(
            StatusCodes.Status400BadRequest,
            typeof(ErrorList),
            ["application/json"]
        );
        RouteGroupBuilder api = _app.MapGroup("/api").WithMetadata(refusal);
        new ScenarioApi(workspace).Map(api.MapGroup("").WithTags("Scenarios"));
        new RunApi(workspace).Map(api.MapGroup("").WithTags("Runs"));
        _app.MapGet("/{name?}", (string? name) => PageFile(name ?? "index.html")).ExcludeFromDescription();
    }

    public string Address => _app.Urls.Single() + "/";

    /// <summary>With no port given, takes the usual one, or any if that is in use.</summary>
    public static WorkbenchServer Start(Workspace workspace, int? port, TextWriter log)
    {
        var server = new WorkbenchServer(workspace, port ?? UsualPort, log);
        try
        {
            server._app.Start();
            return server;
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            ((IDisposable)server._app).Dispose();
            if (port is null)
                return Start(workspace, 0, log);
            const string Problem = "This port is in use, or not open to you.";
            throw new InputException("--port", Problem, "Name another, or 0 for any free one.", $"{port}");
        }
    }

    /// <summary>Returns on <paramref name="stop"/>, or when the system asks the process to end.</summary>
    public void WaitForStop(CancellationToken stop) =>
        WaitHandle.WaitAny([stop.WaitHandle, _app.Lifetime.ApplicationStopping.WaitHandle]);

    public void Dispose()
    {
        _workspace.StopAll();
        _app.StopAsync(TimeSpan.FromSeconds(2)).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static void AddServices(IServiceCollection services)
    {
        services.AddRouting();
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        });
        services.AddOpenApi(api => api.AddDocumentTransformer((document, _, _) => Introduce(document.Info)));

        static Task Introduce(Microsoft.OpenApi.OpenApiInfo info)
        {
            info.Title = "Railgap workbench";
            info.Description = "Asks Railgap's questions of open scenarios. Times and costs are numbers of seconds.";
            return Task.CompletedTask;
        }
    }

    /// <summary>The page's own files and the drawing code, all from inside the assemblies.</summary>
    private static IResult PageFile(string name)
    {
        Stream? content = typeof(WorkbenchServer).Assembly.GetManifestResourceStream("workbench/" + name)
            ?? typeof(Report).Assembly.GetManifestResourceStream(name);
        string type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "text/html",
        };
        return content is null
            ? throw new RequestRefusal(HttpStatusCode.NotFound, "There is no such page.")
            : Results.Stream(content, type + "; charset=utf-8");
    }
}
