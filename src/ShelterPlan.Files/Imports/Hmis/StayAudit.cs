namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Enters each enrollment in the account, with what is doubtful about it.</summary>
internal sealed class StayAudit(ImportAccount account, ExportSettings options, NightRun period)
{
    private const int NearYears = 2;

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
        var isLeftOut = project.LeftOut is not null && Fates.IsOtherResident(enrollment.Fate);
        account.Count(isLeftOut ? project.LeftOut!.Value : enrollment.Fate);
        if (enrollment.Fate == Fate.OtherArea)
        {
            return;
        }

        // These can hide youth, so they are told of projects that were left out too.
        WarnOfFate(enrollment);
        WarnOfClosing(enrollment, home);
        if (!home.HasOneHead && enrollment.NightsCounted > 0)
        {
            account.Warn(Doubts.NoOneHead, enrollment.Row, project, enrollment.NightsCounted);
        }

        if (!isLeftOut && enrollment.NightsCounted > 0 && IsLongOpen(enrollment, longStay))
        {
            account.Warn(Doubts.LongOpenStay, enrollment.Row, project, enrollment.NightsCounted);
        }
    }

    private bool IsLongOpen(Enrollment enrollment, int longStay)
    {
        var project = enrollment.Project;
        var hasUsualStay = !project.IsNightByNight && !project.IsPermanentHousing;
        var isOpen = enrollment.Exit is null && project.Operating.Last >= period.Last;
        return hasUsualStay && isOpen && period.Last - enrollment.Entry >= longStay;
    }

    private void WarnOfFate(Enrollment enrollment)
    {
        var isInPeriod = enrollment.Enrolled.Meets(period);
        var doubt = enrollment.Fate switch
        {
            Fate.NoBirthDate => Doubts.NoBirthDate,
            Fate.NoClient => Doubts.NoClient,
            Fate.OutsideAges when IsNearAges(enrollment.Age(period)!.Value) => Doubts.NearAges,
            Fate.ExitBeforeEntry => Doubts.BadDates,
            Fate.NoMoveIn when isInPeriod => Doubts.NoMoveIn,
            Fate.NoNights when isInPeriod && enrollment.Project.IsNightByNight => Doubts.NoBedNight,
            _ => null,
        };
        if (doubt is not null)
        {
            account.Warn(doubt, enrollment.Row, enrollment.Project, Math.Max(1, enrollment.NightsCounted));
        }
        else if (enrollment.Fate == Fate.AlreadyCounted)
        {
            account.Warn(Doubts.RepeatedEnrollment, enrollment.Row, enrollment.Project);
        }
    }

    private bool IsNearAges(int age) => age + NearYears >= options.Ages.From && age - NearYears <= options.Ages.To;

    private void WarnOfClosing(Enrollment enrollment, Household home)
    {
        var closed = new NightRun(enrollment.Project.Operating.Last + 1, NightRun.Never).Within(period);
        if (closed.Nights == 0)
        {
            return;
        }

        var nights = Stays.RecordedNights(enrollment, home).Sum(run => run.Within(closed).Nights);
        if (nights > 0)
        {
            account.Warn(Doubts.CutAtClosing, enrollment.Row, enrollment.Project, nights);
        }
    }
}
