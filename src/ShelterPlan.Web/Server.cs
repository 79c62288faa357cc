using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;
using ShelterPlan.Web.Routes;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>The local web app.</summary>
internal static class Server
{
    // They are served as one file, in this order.
    private static readonly string[] Scripts = ["requests.js", "editors.js", "what-if.js", "app.js"];

    public static string UsualWorkspace =>
        Path.Join(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "ShelterPlan"
        );

    /// <summary>
    /// Serves until the process is told to stop. <paramref name="started"/> gets the address and the workspace's path.
    /// </summary>
    public static void Run(string workspacePath, int port, Action<string, string> started)
    {
        using var workspace = new Workspace(workspacePath);
        using var jobs = new JobQueue(workspace);

        // A job keeps as many pool threads busy as there are cores, and pages must not wait behind it.
        ThreadPool.SetMinThreads((3 * Environment.ProcessorCount) + 32, 8);

        // An empty builder reads no settings from the environment, so nothing can add an address or a log.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = workspace.Path });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = (long)Guard.UploadMegabytes << 20;
            });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));

        // Uploads stay in memory. By default, large ones would pass through the machine's shared temporary folder.
        builder.Services.Configure<FormOptions>(form =>
        {
            form.MemoryBufferThreshold = int.MaxValue;
            form.MultipartBodyLengthLimit = long.MaxValue;
        });

        using var app = builder.Build();
        var guard = new Guard();
        app.Use(guard.Handle);
        app.UseRouting();
        Map(app, workspace, jobs);
        try
        {
            app.Start();
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            throw new CaseException(
                $"port {port}",
                "It is in use, or not allowed.",
                "Give another --port, or leave it out to take any free one."
            );
        }

        started($"{app.Urls.First()}/{guard.Token}/", workspace.Path);
        app.WaitForShutdown();
    }

    private static void Map(WebApplication app, Workspace workspace, JobQueue jobs)
    {
        static string Asset(string name) =>
            new StreamReader(typeof(Server).Assembly.GetManifestResourceStream(name)!).ReadToEnd();

        var style = Html.Style + Asset("app.css");
        var script = string.Concat(Scripts.Select(Asset));
        var icon = Asset("icon.svg");
        app.Get("app.css", _ => Results.Text(style, "text/css"));
        app.Get("app.js", _ => Results.Text(script, "text/javascript"));
        app.Get("icon.svg", _ => Results.Text(icon, "image/svg+xml"));
        var whatIf = new WhatIf();
        new StartRoutes(workspace, jobs).Map(app);
        new CaseRoutes(workspace, jobs, whatIf).Map(app);
        new RunRoutes(workspace, jobs).Map(app);
        app.MapFallback("{*path}", _ =>
            throw new Refusal(StatusCodes.Status404NotFound, "There is no such page", "Go back to your cases.")
        );
    }
}
