namespace ShelterPlan.Files.Results;

/// <summary>Finished results that could not take their place, and are kept whole in another folder.</summary>
/// <param name="Folder">Where they are.</param>
/// <param name="Reason">A sentence on what was in the way.</param>
internal sealed record Detour(string Folder, string Reason)
{
    public string Message => $"{Reason} What was there is unchanged, and the new files are all in {Folder}";
}
