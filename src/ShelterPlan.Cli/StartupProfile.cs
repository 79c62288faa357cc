using System.Runtime;

namespace ShelterPlan.Cli;

/// <summary>
/// The list of the methods that a command compiles, from which the runtime compiles them ahead on a second core. It
/// holds no data, and a run is only slower without it.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private const string Name = "startup.profile";
    private static readonly string Build = $"{typeof(StartupProfile).Module.ModuleVersionId:N}-{Environment.Version}";

    private readonly string folder = Path.Join(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        ),
        "ShelterPlan-cache"
    );
    private readonly string shared;
    private readonly string own;
    private bool isRecording;

    public StartupProfile(string command)
    {
        // The runtime writes over the profile that it read, so runs at the same time each need a copy of their own.
        shared = Path.Join(folder, $"{Build}-{command}.profile");
        own = Path.Join(folder, Guid.NewGuid().ToString("N"));
        IfPossible(() =>
        {
            Directory.CreateDirectory(own);
            isRecording = !File.Exists(shared);
            if (!isRecording)
            {
                File.Copy(shared, Path.Join(own, Name));
            }

            ProfileOptimization.SetProfileRoot(own);
            ProfileOptimization.StartProfile(Name);
            if (!isRecording)
            {
                Directory.Delete(own, recursive: true);
            }
        });
    }

    /// <summary>Keeps what a first run recorded, in place of the profiles of other releases.</summary>
    public void Keep() =>
        IfPossible(() =>
        {
            if (isRecording)
            {
                ProfileOptimization.StartProfile(null);
                var all = Directory.GetFiles(folder, "*.profile");
                Array.ForEach(Array.FindAll(all, file => !file.Contains(Build, StringComparison.Ordinal)), File.Delete);
                File.Move(Path.Join(own, Name), shared, overwrite: true);
            }
        });

    public void Dispose() =>
        IfPossible(() =>
        {
            if (Directory.Exists(own))
            {
                Directory.Delete(own, recursive: true);
            }
        });

    private void IfPossible(Action step)
    {
        try
        {
            // With no home folder the path is relative, and nothing should be left where the user works.
            if (Path.IsPathRooted(folder))
            {
                step();
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A read-only or full disk costs only time.
        }
    }
}
