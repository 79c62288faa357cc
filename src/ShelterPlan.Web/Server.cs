using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Routes;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>The local web app.</summary>
internal static class Server
{
    // They are served as one file, in this order.
    private static readonly string[] Scripts =
    [
        "requests.js",
        "forms.js",
        "saving.js",
        "clipboard.js",
        "sheet.js",
        "paste.js",
        "table-editor.js",
        "guide.js",
        "chart-picture.js",
        "chart-tools.js",
        "options.js",
        "app.js",
    ];

    public static string UsualWorkspace =>
        Path.Join(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "ShelterPlan"
        );

    /// <summary>
    /// Serves until the process is told to stop, or tells of the app that is serving this workspace already.
    /// </summary>
    public static void Run(string workspacePath, int? port, Action<RunningApp> started)
    {
        try
        {
            using var workspace = new Workspace(workspacePath);
            using var jobs = new JobQueue(workspace);
            RunningApp.Forget(workspace.Folder);
            var isServed =
                TryServe(workspace, jobs, port ?? RunningApp.LastPort(workspace.Folder), started)
                || (port is null && TryServe(workspace, jobs, port: 0, started));
            RunningApp.Forget(workspace.Folder);
            if (!isServed)
            {
                throw new CaseException(
                    $"port {port}",
                    "It is in use, or not allowed.",
                    $"Give another {Mention.Option("port")}, or leave it out to take any free one."
                );
            }
        }
        catch (WorkspaceInUseException)
        {
            started(
                RunningApp.Find(workspacePath)
                    ?? throw new CaseException(
                        workspacePath,
                        "Another ShelterPlan is already using this workspace.",
                        $"Use its address, stop it, or give another {Mention.Option("workspace")}."
                    )
            );
        }
    }

    /// <summary>False if the port cannot be had.</summary>
    private static bool TryServe(Workspace workspace, JobQueue jobs, int port, Action<RunningApp> started)
    {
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
                kestrel.Limits.MaxRequestBodySize = (long)RequestGuard.UploadMegabytes << 20;
            });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));

        // Uploads stay in memory. By default, large ones would pass through the machine's shared temporary folder.
        builder.Services.Configure<FormOptions>(form =>
        {
            form.ValueCountLimit = RequestGuard.MostFields;
            form.MemoryBufferThreshold = int.MaxValue;
            form.MultipartBodyLengthLimit = long.MaxValue;
        });

        using var app = builder.Build();
        var guard = new RequestGuard();
        app.Use(guard.Handle);
        app.UseRouting();
        Map(app, workspace, jobs);
        try
        {
            app.Start();
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            return false;
        }

        var running = new RunningApp($"{app.Urls.First()}/{guard.Token}/", workspace.Path);
        running.Record(workspace.Folder);
        started(running);
        app.WaitForShutdown();
        return true;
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
        app.PostPage("quit", (_, _) => Quit(app));
        var comparison = new LiveComparison();
        new StartRoutes(workspace).Map(app);
        new GuideRoutes(workspace, jobs).Map(app);
        new ImportRoutes(workspace, jobs).Map(app);
        new CaseRoutes(workspace, jobs, comparison).Map(app);
        new EditRoutes(workspace).Map(app);
        new OptionRoutes(workspace, comparison).Map(app);
        new WhatIfRoutes(workspace, comparison).Map(app);
        new RunRoutes(workspace, jobs).Map(app);
        app.MapFallback("{*path}", _ =>
            throw new RequestException(StatusCodes.Status404NotFound, "There is no such page", "Go back to your cases.")
        );
    }

    private static IResult Quit(WebApplication app)
    {
        // The last page still has its style and its icon to fetch.
        _ = Task.Delay(TimeSpan.FromSeconds(1))
            .ContinueWith(_ => app.Lifetime.StopApplication(), TaskScheduler.Default);
        return Page.Of<ClosedPage>(new object());
    }
}
