namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>What became of one row of Enrollment.csv. Each row has exactly one outcome.</summary>
internal enum EnrollmentOutcome
{
    YouthStay,
    InYouthFamily,
    NotHeadOfHousehold,
    OutsideAges,
    NoBirthDate,
    NoClient,
    OfOtherArea,
    OtherProjectType,
    ServicesOnly,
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

/// <summary>The outcomes in words.</summary>
internal static class EnrollmentOutcomes
{
    public static OutcomeText Describe(EnrollmentOutcome outcome) =>
        outcome switch
        {
            EnrollmentOutcome.YouthStay => OutcomeText.ForYouth("A youth's stay"),
            EnrollmentOutcome.InYouthFamily => new(
                "used for youth's families",
                "In a youth's family, which takes one unit"
            ),
            EnrollmentOutcome.NotHeadOfHousehold => OutcomeText.ForOthers("Not the head of the household"),
            EnrollmentOutcome.OutsideAges => OutcomeText.ForOthers("Outside the chosen ages"),
            EnrollmentOutcome.NoBirthDate => OutcomeText.ForOthers("No birth date that can be trusted"),
            EnrollmentOutcome.NoClient => OutcomeText.ForOthers("The person is not in Client.csv"),
            EnrollmentOutcome.OfOtherArea => OutcomeText.ForOthers(
                "Of another Continuum of Care, in a project with all its beds in this one"
            ),
            EnrollmentOutcome.OtherProjectType => OutcomeText.NotUsed("In a project of another type"),
            EnrollmentOutcome.ServicesOnly => OutcomeText.NotUsed("In rapid rehousing that gives services only"),
            EnrollmentOutcome.ProjectNotChosen => OutcomeText.NotUsed("In a project that was not chosen"),
            EnrollmentOutcome.ProjectLeftOut => OutcomeText.NotUsed("In a project that was left out by name"),
            EnrollmentOutcome.ProjectNotForYouth => OutcomeText.NotUsed(
                "In a project with no beds for youth, where none stayed"
            ),
            EnrollmentOutcome.OtherArea => OutcomeText.NotUsed("In another Continuum of Care"),
            EnrollmentOutcome.NoProject => OutcomeText.NotUsed("The project is not in Project.csv"),
            EnrollmentOutcome.Deleted => OutcomeText.NotUsed("Marked as deleted"),
            EnrollmentOutcome.Repeated => OutcomeText.NotUsed("A repeat of another row"),
            EnrollmentOutcome.NoEntryDate => OutcomeText.NotUsed("No entry date"),
            EnrollmentOutcome.ExitBeforeEntry => OutcomeText.NotUsed("The exit is before the entry"),
            EnrollmentOutcome.NoNights => OutcomeText.NotUsed(
                "No night: left on the day of entry, or no bed night recorded"
            ),
            EnrollmentOutcome.NoMoveIn => OutcomeText.NotUsed("In permanent housing, with no move-in date"),
            EnrollmentOutcome.AfterClosing => OutcomeText.NotUsed("Every night is after the project closed"),
            EnrollmentOutcome.OutsidePeriod => OutcomeText.NotUsed("No night inside the period"),
            _ => OutcomeText.NotUsed("Every night is counted under another enrollment of the person"),
        };

    public static bool IsOtherResident(EnrollmentOutcome outcome) =>
        outcome
            is EnrollmentOutcome.NotHeadOfHousehold
                or EnrollmentOutcome.OutsideAges
                or EnrollmentOutcome.NoBirthDate
                or EnrollmentOutcome.NoClient
                or EnrollmentOutcome.OfOtherArea;
}
