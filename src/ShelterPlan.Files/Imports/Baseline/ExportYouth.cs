using ShelterPlan.Files.Imports.Hmis;

namespace ShelterPlan.Files.Imports.Baseline;

/// <summary>The youth of an HMIS export, by HUD's System Performance Measures.</summary>
internal static class ExportYouth
{
    // Housing that starts within so many days of an exit is where the youth went, and is no return.
    private const int DaysToMoveIn = 14;

    public static RecordedYouth Of(ExportReader export, Stays stays)
    {
        var period = export.Period;
        var people = stays.YouthWithHomes.ToLookup(member => member.Enrollment.Person);
        var everywhere = export.Entries.Where(entry => people.Contains(entry.Person)).ToLookup(entry => entry.Person);
        var youth = new List<OneYouth>();
        foreach (var own in people)
        {
            var enrollments = own.Select(member => member.Enrollment).ToList();
            var served = own.Where(member => member.Enrollment.Outcome == EnrollmentOutcome.YouthStay).ToList();
            var ended = served.FindAll(member => member.Enrollment.Exit <= period.Last);
            var inPeriod = own.Where(member =>
                    member.Enrollment.Entry <= period.Last && !(member.Enrollment.Exit < period.First)
                )
                .ToList();
            if (inPeriod.Count == 0)
            {
                continue;
            }

            var nights = ended.ConvertAll(member =>
                Stays.RecordedNights(member.Enrollment, member.Home).Sum(run => run.Nights)
            );
            youth.Add(
                new OneYouth(GroupsOf(inPeriod, period), served.Count > 0, nights, served.Count - ended.Count)
                {
                    Destination = Destinations.LastExit(enrollments, period)?.Destination,
                    FollowUp = FollowUpOf(enrollments, [.. everywhere[own.Key]], period, export.WholePeriod.Last),
                }
            );
        }

        var gender = export.Version == 2026 ? "sex" : "gender";
        return new RecordedYouth(
            [RecordedYouth.Age, "race and ethnicity", gender, "parenting", "foster care", "juvenile justice"],
            youth
        )
        {
            HasExits = true,
            HasDestinations = export.HasDestinations,
            HasPeople = export.HasDestinations,
        };
    }

    /// <summary>The age is that of the latest enrollment. A yes in any of them is a yes.</summary>
    private static string[] GroupsOf(List<Stays.Member> members, NightRange period)
    {
        string Ever(Func<Enrollment, bool?> answer) =>
            YouthProfile.YesOrNo(members.Max(member => answer(member.Enrollment)));

        var latest = members.MaxBy(member => member.Enrollment.Entry).Enrollment;
        string[] values =
        [
            RecordedYouth.BandOf($"{latest.Age(period)}"),
            latest.Client!.Race,
            latest.Client.Gender,
            YouthProfile.YesOrNo(members.Exists(member => member.Home.IsParent)),
            Ever(enrollment => enrollment.WasInFosterCare),
            Ever(enrollment => enrollment.WasInJuvenileJustice),
        ];
        return Array.ConvertAll(values, RecordedYouth.GroupOf);
    }

    /// <summary>Measure 2 follows the earliest exit to permanent housing, into any project of the export.</summary>
    private static FollowUp? FollowUpOf(
        List<Enrollment> enrollments,
        List<ProjectEntry> everywhere,
        NightRange period,
        int lastDay
    )
    {
        var first = enrollments
            .Where(one =>
                one.Destination == Destination.Permanent && one.Exit >= one.Entry && period.Has(one.Exit.Value)
            )
            .MinBy(one => (one.Exit, one.Entry));
        if (first?.Exit is not { } exit)
        {
            return null;
        }

        bool IsMove(ProjectEntry entry) =>
            entry.Day <= exit + DaysToMoveIn
            || everywhere.Exists(other =>
                other.IsHousing && other.Day < entry.Day && !(other.Exit + DaysToMoveIn < entry.Day)
            );

        var returns = everywhere.Where(entry =>
            entry.Row != first.Row && entry.Day >= exit && !(entry.IsHousing && IsMove(entry))
        );
        return new FollowUp(lastDay - exit, returns.Min(entry => (int?)entry.Day) - exit);
    }
}
