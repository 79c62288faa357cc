namespace ShelterPlan.Cli;

/// <summary>The exit codes.</summary>
internal static class Exit
{
    public const int Done = 0;
    public const int BrokenRule = 1;
    public const int BadInput = 2;
    public const int KeptElsewhere = 3;
    public const int OurFault = 70;
    public const int Interrupted = 130;
}
