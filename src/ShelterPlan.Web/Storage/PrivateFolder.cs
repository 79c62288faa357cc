using System.Security.AccessControl;
using System.Security.Principal;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Web.Storage;

/// <summary>A folder that only its owner can open, held by one process at a time.</summary>
internal sealed class PrivateFolder : IDisposable
{
    private const string LockName = "workspace.lock";

    private readonly FileStream held;

    public PrivateFolder(string path, string database)
    {
        Path = System.IO.Path.GetFullPath(path);
        var isWorkspace = File.Exists(Inside(database)) || File.Exists(Inside(LockName));
        if (!isWorkspace && Directory.Exists(Path) && Directory.EnumerateFileSystemEntries(Path).Any())
        {
            throw new CaseException(
                path,
                "This folder holds other things, and a workspace needs one of its own.",
                $"Give {Mention.Option("workspace")} a new or empty folder."
            );
        }

        var folder = Directory.CreateDirectory(Path);
        if (OperatingSystem.IsWindows())
        {
            var access = new DirectorySecurity();
            access.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
            access.AddAccessRule(
                new FileSystemAccessRule(
                    WindowsIdentity.GetCurrent().User!,
                    FileSystemRights.FullControl,
                    InheritanceFlags.ContainerInherit | InheritanceFlags.ObjectInherit,
                    PropagationFlags.None,
                    AccessControlType.Allow
                )
            );
            folder.SetAccessControl(access);
        }
        else
        {
            folder.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        }

        try
        {
            held = Create(LockName);
        }
        catch (IOException)
        {
            throw new WorkspaceInUseException();
        }

        Create(database).Dispose();
    }

    public string Path { get; }

    public string Inside(string name) => System.IO.Path.Join(Path, name);

    public void Write(string name, string text)
    {
        using var stream = Create(name);
        stream.SetLength(0);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
    }

    public void Dispose() => held.Dispose();

    private FileStream Create(string name)
    {
        var stream = new FileStream(Inside(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        return stream;
    }
}

/// <summary>Another process holds the folder.</summary>
internal sealed class WorkspaceInUseException : Exception;
