using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Says why an import found no youth.</summary>
internal static class EmptyImport
{
    // From the cause that is nearest to a youth's stay to the furthest.
    private static readonly EnrollmentOutcome[] Causes =
    [
        EnrollmentOutcome.NoClient,
        EnrollmentOutcome.NoBirthDate,
        EnrollmentOutcome.OutsideAges,
        EnrollmentOutcome.OfOtherArea,
        EnrollmentOutcome.OtherArea,
        EnrollmentOutcome.AfterClosing,
        EnrollmentOutcome.NoMoveIn,
        EnrollmentOutcome.OutsidePeriod,
        EnrollmentOutcome.NoNights,
        EnrollmentOutcome.ExitBeforeEntry,
        EnrollmentOutcome.NoEntryDate,
        EnrollmentOutcome.ProjectLeftOut,
        EnrollmentOutcome.ProjectNotChosen,
        EnrollmentOutcome.NoProject,
        EnrollmentOutcome.OtherProjectType,
        EnrollmentOutcome.Deleted,
    ];

    public static CaseException Refusal(string label, ImportAccount account, ExportSettings options)
    {
        int Count(EnrollmentOutcome outcome) => account.RowsByOutcome[(int)outcome];

        if (account.RowsByOutcome.Sum() == 0)
        {
            return new CaseException(
                label,
                "No youth is left, because Enrollment.csv has no rows.",
                "Export the data again, with its clients."
            );
        }

        // Most of any export is in projects with no beds, so those are the cause only if nothing else is.
        var found = Causes.Where(outcome => Count(outcome) > 0).ToList();
        var likeliest = found
            .OrderBy(outcome => outcome is EnrollmentOutcome.OtherProjectType or EnrollmentOutcome.Deleted)
            .ThenByDescending(Count)
            .ToList();
        var counts = likeliest.Select(outcome =>
            FormattableString.Invariant($"{EnrollmentOutcomes.Describe(outcome).Reason}: {Count(outcome):N0}.")
        );
        var remedies = likeliest.Take(2).Select(outcome => Remedy(outcome, options)).Distinct();
        return new CaseException(
            label,
            "No youth has a night in the chosen projects and period. "
                + $"The enrollments are left out for these reasons. {string.Join(' ', counts)}",
            Message.Join(remedies.DefaultIfEmpty("Check RelationshipToHoH in Enrollment.csv."))
        );
    }

    private static Message Remedy(EnrollmentOutcome outcome, ExportSettings options) =>
        outcome switch
        {
            EnrollmentOutcome.NoClient or EnrollmentOutcome.NoProject =>
                "Check that the export is whole, and that Excel has not changed its IDs.",
            EnrollmentOutcome.NoBirthDate => "Export the data with birth dates (DOB), of a DOBDataQuality of 1 or 2.",
            EnrollmentOutcome.OutsideAges => $"Check {Mention.Option("ages")}, which is {options.AgesText}.",
            EnrollmentOutcome.OfOtherArea or EnrollmentOutcome.OtherArea => $"Check {Mention.Option("coc")}.",
            EnrollmentOutcome.AfterClosing => "Check OperatingEndDate in Project.csv.",
            EnrollmentOutcome.NoMoveIn => "Record MoveInDate in Enrollment.csv.",
            EnrollmentOutcome.OutsidePeriod => $"Check {Mention.Option("from")} and {Mention.Option("to")}.",
            EnrollmentOutcome.NoNights =>
                "Check the exit dates, and that Services.csv has the bed nights of any night-by-night shelter.",
            EnrollmentOutcome.ExitBeforeEntry or EnrollmentOutcome.NoEntryDate =>
                "Correct the dates of entry and exit.",
            EnrollmentOutcome.ProjectLeftOut => $"Check {Mention.Option("leave-out")}.",
            EnrollmentOutcome.ProjectNotChosen => $"Check {Mention.Option("project")}.",
            EnrollmentOutcome.OtherProjectType =>
                $"Check {Mention.Option("project-types")}, which is {string.Join(',', options.ProjectTypes)}.",
            _ => (Message)"Check DateDeleted in Enrollment.csv.",
        };
}
