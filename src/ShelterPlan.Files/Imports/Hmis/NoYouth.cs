using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Says why an import found no youth.</summary>
internal static class NoYouth
{
    // From the cause that is nearest to a youth's stay to the furthest.
    private static readonly Fate[] Causes =
    [
        Fate.NoClient,
        Fate.NoBirthDate,
        Fate.OutsideAges,
        Fate.OfOtherArea,
        Fate.OtherArea,
        Fate.AfterClosing,
        Fate.NoMoveIn,
        Fate.OutsidePeriod,
        Fate.NoNights,
        Fate.ExitBeforeEntry,
        Fate.NoEntryDate,
        Fate.ProjectLeftOut,
        Fate.ProjectNotChosen,
        Fate.NoProject,
        Fate.OtherProjectType,
        Fate.Deleted,
    ];

    public static CaseException Refusal(string label, ImportAccount account, ExportSettings options)
    {
        int Count(Fate fate) => account.Fates[(int)fate];

        if (account.Fates.Sum() == 0)
        {
            return new CaseException(
                label,
                "No youth is left, because Enrollment.csv has no rows.",
                "Export the data again, with its clients."
            );
        }

        // Most of any export is in projects with no beds, so those are the cause only if nothing else is.
        var found = Causes.Where(fate => Count(fate) > 0).ToList();
        var likeliest = found
            .OrderBy(fate => fate is Fate.OtherProjectType or Fate.Deleted)
            .ThenByDescending(Count)
            .ToList();
        var counts = likeliest.Select(fate =>
            FormattableString.Invariant($"{Fates.Describe(fate).Reason}: {Count(fate):N0}.")
        );
        var remedies = likeliest.Take(2).Select(fate => Remedy(fate, options)).Distinct();
        return new CaseException(
            label,
            "No youth has a night in the chosen projects and period. "
                + $"The enrollments are left out for these reasons. {string.Join(' ', counts)}",
            Message.Join(remedies.DefaultIfEmpty("Check RelationshipToHoH in Enrollment.csv."))
        );
    }

    private static Message Remedy(Fate fate, ExportSettings options) =>
        fate switch
        {
            Fate.NoClient or Fate.NoProject =>
                "Check that the export is whole, and that Excel has not changed its IDs.",
            Fate.NoBirthDate => "Export the data with birth dates (DOB), of a DOBDataQuality of 1 or 2.",
            Fate.OutsideAges => $"Check {Mention.Option("ages")}, which is {options.AgesText}.",
            Fate.OfOtherArea or Fate.OtherArea => $"Check {Mention.Option("coc")}.",
            Fate.AfterClosing => "Check OperatingEndDate in Project.csv.",
            Fate.NoMoveIn => "Record MoveInDate in Enrollment.csv.",
            Fate.OutsidePeriod => $"Check {Mention.Option("from")} and {Mention.Option("to")}.",
            Fate.NoNights =>
                "Check the exit dates, and that Services.csv has the bed nights of any night-by-night shelter.",
            Fate.ExitBeforeEntry or Fate.NoEntryDate => "Correct the dates of entry and exit.",
            Fate.ProjectLeftOut => $"Check {Mention.Option("leave-out")}.",
            Fate.ProjectNotChosen => $"Check {Mention.Option("project")}.",
            Fate.OtherProjectType =>
                $"Check {Mention.Option("project-types")}, which is {string.Join(',', options.ProjectTypes)}.",
            _ => (Message)"Check DateDeleted in Enrollment.csv.",
        };
}
