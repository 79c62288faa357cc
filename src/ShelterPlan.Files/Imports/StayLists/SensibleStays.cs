using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Takes a list's rows through the checks for sense, and enters those that fall out in the account.</summary>
internal sealed class SensibleStays(StayListReader list, RecordsSettings settings)
{
    private readonly ImportAccount account = list.Rows.Account;
    private readonly SenseCheck check = list.Check;
    private readonly StayListWarnings warnings = new(list.Rows.File);
    private readonly HashSet<int> withoutBeds = list.Shelters.WithoutBeds(listsBeds: _ => false);

    /// <summary>The rows that are stays in a shelter, each on its right nights.</summary>
    public List<ListedStay> Read()
    {
        if (list.Stays.Count == 0)
        {
            RequireMostlyRead(stays: 0);
        }

        var stays = list.Stays;
        stays = Keep(stays, stays.FindAll(stay => !withoutBeds.Contains(stay.Shelter)), RowOutcome.NoBeds);
        if (list.Choices[ListColumns.Exit] is not null)
        {
            stays = StayOutliers.WithPlaceholdersOpen(check, stays, settings);
        }

        stays = WithoutBackward(list.Times.Apply(check, stays));
        RequireMostlyRead(stays.Count);
        RequireShelterColumn();
        stays = Keep(stays, StayOutliers.WithoutStrayYears(check, stays, settings), RowOutcome.StrayYear);
        if (!SaysWhoIsWho(stays))
        {
            var once = RepeatedRows.Without(check, stays, stay => $"{stay.Born} {stay.Age}", stay => stay.Cells);
            stays = Keep(stays, once, RowOutcome.Duplicate);
        }

        // With times of day, a row that has no night is a visit by day.
        var hasTimes = 2 * stays.Count(stay => stay.EntryMinute is not null) > stays.Count;
        LostNights.Check(check, stays, mayAsk: list.Choices[ListColumns.Exit] is not null && !hasTimes);
        return stays;
    }

    public void WarnOfProgramsLeftOut(ShelterBeds[] shelters)
    {
        var warningType = ShelterChecks.NoBeds(list);
        foreach (var stay in list.Stays.Where(stay => withoutBeds.Contains(stay.Shelter)))
        {
            account.Warn(warningType, stay.Row, shelters[stay.Shelter]);
        }
    }

    /// <summary>One stay for a youth's rows that follow one another.</summary>
    public List<ListedStay> Joined(List<ListedStay> stays, NightRange period, ShelterBeds[] shelters) =>
        AbuttingStays.Join(check, stays, pair =>
        {
            account.Count(pair.Later.Nights.Meets(period) ? RowOutcome.SameStay : RowOutcome.OutsidePeriod);
            if (pair.Later.Nights.Within(pair.Earlier.Nights).Within(period).Nights is > 0 and var twice)
            {
                account.Warn(warnings.Overlap, pair.Later.Row, shelters[pair.Later.Shelter], twice);
            }
        });

    // A bare ID that never repeats may only number the rows.
    private bool SaysWhoIsWho(List<ListedStay> stays) =>
        list.Choices[ListColumns.Person] is { } person
        && !(
            person.Words.HasOnly(SharedHeadings.Identifiers)
            && stays.DistinctBy(stay => stay.Person).Count() == stays.Count
        );

    private List<ListedStay> Keep(List<ListedStay> all, List<ListedStay> kept, RowOutcome ofOthers)
    {
        account.Count(ofOthers, all.Count - kept.Count);
        return kept;
    }

    private List<ListedStay> WithoutBackward(List<ListedStay> stays)
    {
        foreach (var stay in stays.Where(stay => stay.Exit < stay.Entry))
        {
            account.Warn(warnings.Backward, stay.Row);
        }

        return Keep(stays, stays.FindAll(stay => stay.Exit >= stay.Entry), RowOutcome.ExitBeforeEntry);
    }

    /// <summary>
    /// With many rows unread the columns are probably wrong, and a case from the rest would be far too small.
    /// </summary>
    private void RequireMostlyRead(int stays)
    {
        const int Few = 3;
        RowOutcome[] faults =
        [
            RowOutcome.Misaligned,
            RowOutcome.NoDate,
            RowOutcome.NoExitDate,
            RowOutcome.ExitBeforeEntry,
        ];
        var unread = faults.Sum(outcome => account.RowsByOutcome[(int)outcome]);
        if (stays == 0 || (unread > Few && 3 * unread > stays))
        {
            var read = Names.List(
                list.Choices.Uses.Where(use => use.Role is ListColumns.Entry or ListColumns.Exit)
                    .Select(use => $"\"{use.Heading}\" as {use.Role}")
            );
            var rows = account.Warnings.SelectMany(warning => warning.Rows).Order().Take(Few).ToList();
            var where = rows.Count == 0 ? "" : $" Start with row {string.Join(", ", rows)}.";
            throw list.Rows.NothingLeft(
                $"Too few rows are stays, reading {read}.",
                $"Correct the rows, or name other columns with {Mention.Option("column")}.{where}"
            );
        }
    }

    // The shelters' names reach the case and its reports.
    private void RequireShelterColumn()
    {
        const int FewShelters = 8;
        if (list.Shelters.Count > Math.Min(Limits.Organizations, Math.Max(FewShelters, list.Stays.Count / 2)))
        {
            throw new CaseException(
                list.Choices.Label,
                $"{list.Choices[ListColumns.Shelter]} has too many different values to be the shelter.",
                Message.Either(
                    $"Name the right column with {Mention.Option("column", "shelter=HEADING")}, "
                        + $"or give {Mention.Option("column", "shelter=")} for none.",
                    "Choose the shelter in the list above the right column, or leave this column unread."
                )
            );
        }
    }
}
