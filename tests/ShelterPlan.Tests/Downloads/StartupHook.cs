using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using ShelterPlan.Files;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;

/// <summary>
/// Runs in place of the download's own program, which is the only .NET that Wine has here. The runtime finds it by this
/// name, outside any namespace. It answers each line of its input with one line.
/// </summary>
internal static class StartupHook
{
    [SupportedOSPlatform("windows")]
    public static void Initialize()
    {
        var open = new List<FileStream>();
        using var requests = new StreamReader(Console.OpenStandardInput());
        while (requests.ReadLine()?.Split(' ', 2) is [var request, var path])
        {
            if (request == "open")
            {
                open.Add(new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read));
            }
            else if (request == "release")
            {
                open.ForEach(file => file.Dispose());
            }

            Console.WriteLine(
                request switch
                {
                    "access" => AccessTo(path),
                    "plan" => PlanInto(path),
                    "move" => Move(path, open),
                    _ => "done",
                }
            );
        }

        Environment.Exit(0);
    }

    private static string PlanInto(string folder)
    {
        var source = CaseReader.Read("two-shelters", Examples.Raw("two-shelters"), unread: []).OrThrow();
        try
        {
            PlanRun.Execute(source).Write(folder);
            return "written";
        }
        catch (IOException e)
        {
            return e.Message;
        }
    }

    private static string Move(string file, List<FileStream> open)
    {
        var tries = 0;
        FileLocks.Retry(() =>
        {
            tries++;
            if (tries == 3)
            {
                open.ForEach(stream => stream.Dispose());
            }

            File.Move(file, $"{file}.moved");
        });
        return $"moved at try {tries}";
    }

    [SupportedOSPlatform("windows")]
    private static string AccessTo(string folder)
    {
        var names = new Dictionary<string, string>
        {
            [WindowsIdentity.GetCurrent().User.Value] = "the user",
            ["S-1-5-18"] = "the system",
            ["S-1-1-0"] = "everyone",
        };
        var rules = new DirectoryInfo(folder).GetAccessControl().GetAccessRules(true, true, typeof(SecurityIdentifier));
        var accounts = rules.Cast<AuthorizationRule>().Select(rule => rule.IdentityReference.Value);
        return string.Join(", ", accounts.Select(account => names.GetValueOrDefault(account, account)));
    }
}
