namespace ShelterPlan.Files.Results;

/// <summary>Finished results that could not take their place, and are kept whole in another folder.</summary>
/// <param name="Folder">Where they are.</param>
/// <param name="Reason">A sentence on what was in the way.</param>
internal sealed record FallbackFolder(string Folder, string Reason)
{
    public string Message
    {
        get
        {
            var text = $"{Reason} What was there is unchanged, and the new files are all in {Folder}";
            return Staging.Is(Path.GetFileName(Folder)) ? $"{text} until the next run here clears them." : text;
        }
    }
}
