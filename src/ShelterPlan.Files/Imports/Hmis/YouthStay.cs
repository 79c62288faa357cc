using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>All that decides which of an import's beds a youth may have.</summary>
internal readonly record struct YouthClass(HouseholdType Wants, int Age, bool IsVeteran);

/// <summary>
/// A youth's unbroken run of nights inside the period. Days count from the period's first night, which is 1.
/// </summary>
internal sealed record YouthStay(
    int First,
    int Nights,
    RecordedStay Recorded,
    YouthClass Class,
    YouthProfile Profile,
    RecordedNeed[] Needs
)
{
    public required Project Project { get; init; }
    public required string Service { get; init; }

    public required StayOutcome StayOutcome { get; init; }

    public static YouthStay Of(
        Enrollment enrollment,
        Household home,
        YouthClass youthClass,
        NightRange run,
        NightRange period
    )
    {
        var inside = run.Within(period);
        var recorded = run.SeenIn(period, IsOpen(enrollment, run, period));
        var profile = YouthProfile.Of(enrollment, home, youthClass);
        var needs = NeedsDuring(enrollment, run, period);
        // Nights in a night-by-night shelter can stop long before the exit is entered, so the last run has its
        // destination.
        var isHoused =
            enrollment.Destination == Destination.Permanent
            && Stays.RecordedNights(enrollment, home)[^1].Last <= run.Last;
        return new YouthStay(DayOf(inside.First, period), inside.Nights, recorded, youthClass, profile, needs)
        {
            Project = home.Project,
            Service = home.Project.ServiceOf(youthClass.Wants),
            StayOutcome = new StayOutcome(enrollment.Person, isHoused),
        };
    }

    private static int DayOf(int night, NightRange period) => night - period.First + 1;

    /// <summary>Whether the records say only that the youth would have stayed at least so long.</summary>
    private static bool IsOpen(Enrollment enrollment, NightRange run, NightRange period)
    {
        var isStillEnrolled = enrollment.Enrolled.Last > run.Last;

        // A night-by-night run that reaches the last night may go on, though no later night is recorded.
        var mayGoOn = isStillEnrolled && enrollment.Project.IsNightByNight && run.Last == period.Last;
        var isEndedByClosing = isStillEnrolled && run.Last == enrollment.Project.Operating.Last;
        return run.Last > period.Last || mayGoOn || isEndedByClosing;
    }

    /// <summary>Each service once, from the first day on which it is needed.</summary>
    private static RecordedNeed[] NeedsDuring(Enrollment enrollment, NightRange run, NightRange period)
    {
        var inside = run.Within(period);
        bool IsOfEarlierRun(RecordedNeed need) =>
            enrollment.Project.IsNightByNight && need.Day < run.First && need.Day != RecordedNeed.Throughout;

        var needs = (enrollment.Needs ?? [])
            .Where(need => need.Day <= inside.Last && !IsOfEarlierRun(need))
            .GroupBy(need => need.Service, need => Math.Max(inside.First, need.Day))
            .Select(nights => new RecordedNeed(nights.Key, DayOf(nights.Min(), period)));
        return [.. needs.OrderBy(need => need.Service, StringComparer.Ordinal)];
    }
}
