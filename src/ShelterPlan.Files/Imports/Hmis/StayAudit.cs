namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Enters each enrollment in the account, with what is doubtful about it.</summary>
internal sealed class StayAudit(ImportAccount account, ExportSettings options, NightRange period)
{
    private const int NearYears = 2;

    private readonly WarningType tooYoung = HmisWarnings.TooYoung(options);

    public void Run(List<Household> households)
    {
        foreach (var own in households.GroupBy(home => home.Project))
        {
            var longStay = LongStay.Among(
                own.SelectMany(home => home.Members)
                    .Where(one => one.Exit is not null)
                    .Select(one => one.Enrolled.Nights)
            );
            foreach (var home in own)
            {
                foreach (var enrollment in home.Members)
                {
                    Audit(enrollment, home, longStay);
                }
            }
        }
    }

    private void Audit(Enrollment enrollment, Household home, int longStay)
    {
        var project = enrollment.Project;
        var isLeftOut = project.LeftOut is not null && EnrollmentOutcomes.IsOtherResident(enrollment.Outcome);
        account.Count(isLeftOut ? project.LeftOut!.Value : enrollment.Outcome);
        if (enrollment.Outcome == EnrollmentOutcome.OtherArea)
        {
            return;
        }

        // These can hide youth, so they are told of projects that were left out too.
        WarnOfOutcome(enrollment);
        WarnOfClosing(enrollment, home);
        if (!home.HasOneHead && enrollment.NightsCounted > 0)
        {
            account.Warn(HmisWarnings.NoOneHead, enrollment.Row, project, enrollment.NightsCounted);
        }

        if (!isLeftOut && enrollment.NightsCounted > 0 && IsLongOpen(enrollment, longStay))
        {
            account.Warn(HmisWarnings.LongOpenStay, enrollment.Row, project, enrollment.NightsCounted);
        }
    }

    private bool IsLongOpen(Enrollment enrollment, int longStay)
    {
        var project = enrollment.Project;
        var hasUsualStay = !project.IsNightByNight && !project.IsPermanentHousing;
        var isOpen = enrollment.Exit is null && project.Operating.Last >= period.Last;
        return hasUsualStay && isOpen && period.Last - enrollment.Entry >= longStay;
    }

    private void WarnOfOutcome(Enrollment enrollment)
    {
        var isInPeriod = enrollment.Enrolled.Meets(period);
        var warningType = enrollment.Outcome switch
        {
            EnrollmentOutcome.NoBirthDate => HmisWarnings.NoBirthDate,
            EnrollmentOutcome.NoClient => HmisWarnings.NoClient,
            EnrollmentOutcome.OutsideAges when enrollment.Age(period) < options.Ages.From => tooYoung,
            EnrollmentOutcome.OutsideAges when IsNearAges(enrollment.Age(period)!.Value) => HmisWarnings.NearAges,
            EnrollmentOutcome.ExitBeforeEntry => HmisWarnings.BadDates,
            EnrollmentOutcome.NoMoveIn when isInPeriod => HmisWarnings.NoMoveIn,
            EnrollmentOutcome.NoNights when isInPeriod && enrollment.Project.IsNightByNight => HmisWarnings.NoBedNight,
            _ => null,
        };
        if (warningType is not null)
        {
            account.Warn(warningType, enrollment.Row, enrollment.Project, Math.Max(1, enrollment.NightsCounted));
        }
        else if (enrollment.Outcome == EnrollmentOutcome.AlreadyCounted)
        {
            account.Warn(HmisWarnings.RepeatedEnrollment, enrollment.Row, enrollment.Project);
        }
    }

    private bool IsNearAges(int age) => age - NearYears <= options.Ages.To;

    private void WarnOfClosing(Enrollment enrollment, Household home)
    {
        var closed = new NightRange(enrollment.Project.Operating.Last + 1, NightRange.Never).Within(period);
        if (closed.Nights == 0)
        {
            return;
        }

        var nights = Stays.RecordedNights(enrollment, home).Sum(run => run.Within(closed).Nights);
        if (nights > 0)
        {
            account.Warn(HmisWarnings.CutAtClosing, enrollment.Row, enrollment.Project, nights);
        }
    }
}
