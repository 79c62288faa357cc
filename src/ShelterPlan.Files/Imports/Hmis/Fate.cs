namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>What became of one row of Enrollment.csv. Each row has exactly one fate.</summary>
internal enum Fate
{
    YouthStay,
    InYouthFamily,
    NotHeadOfHousehold,
    OutsideAges,
    NoBirthDate,
    NoClient,
    OfOtherArea,
    OtherProjectType,
    ProjectNotChosen,
    ProjectLeftOut,
    ProjectNotForYouth,
    OtherArea,
    NoProject,
    Deleted,
    Repeated,
    NoEntryDate,
    ExitBeforeEntry,
    NoNights,
    NoMoveIn,
    AfterClosing,
    OutsidePeriod,
    AlreadyCounted,
}

/// <summary>The fates in words.</summary>
internal static class Fates
{
    public static FateText Describe(Fate fate) =>
        fate switch
        {
            Fate.YouthStay => FateText.ForYouth("A youth's stay"),
            Fate.InYouthFamily => new("used for youth's families", "In a youth's family, which takes one unit"),
            Fate.NotHeadOfHousehold => FateText.ForOthers("Not the head of the household"),
            Fate.OutsideAges => FateText.ForOthers("Outside the chosen ages"),
            Fate.NoBirthDate => FateText.ForOthers("No birth date that can be trusted"),
            Fate.NoClient => FateText.ForOthers("The person is not in Client.csv"),
            Fate.OfOtherArea => FateText.ForOthers(
                "Of another Continuum of Care, in a project with all its beds in this one"
            ),
            Fate.OtherProjectType => FateText.NotUsed("In a project of another type"),
            Fate.ProjectNotChosen => FateText.NotUsed("In a project that was not chosen"),
            Fate.ProjectLeftOut => FateText.NotUsed("In a project that was left out by name"),
            Fate.ProjectNotForYouth => FateText.NotUsed("In a project with no beds for youth, where none stayed"),
            Fate.OtherArea => FateText.NotUsed("In another Continuum of Care"),
            Fate.NoProject => FateText.NotUsed("The project is not in Project.csv"),
            Fate.Deleted => FateText.NotUsed("Marked as deleted"),
            Fate.Repeated => FateText.NotUsed("A repeat of another row"),
            Fate.NoEntryDate => FateText.NotUsed("No entry date"),
            Fate.ExitBeforeEntry => FateText.NotUsed("The exit is before the entry"),
            Fate.NoNights => FateText.NotUsed("No night: left on the day of entry, or no bed night recorded"),
            Fate.NoMoveIn => FateText.NotUsed("In permanent housing, with no move-in date"),
            Fate.AfterClosing => FateText.NotUsed("Every night is after the project closed"),
            Fate.OutsidePeriod => FateText.NotUsed("No night inside the period"),
            _ => FateText.NotUsed("Every night is counted under another enrollment of the person"),
        };

    public static bool IsOtherResident(Fate fate) =>
        fate is Fate.NotHeadOfHousehold or Fate.OutsideAges or Fate.NoBirthDate or Fate.NoClient or Fate.OfOtherArea;
}
