using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Baseline;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Makes a case from a list of stays under its keeper's own headings.</summary>
internal sealed class StayListImport(StayListReader list, RecordsSettings settings)
{
    private readonly ImportAccount account = list.Rows.Account;
    private readonly ListChecks checks = new(list.Rows, settings);

    public static Import Read(TableSource source, RecordsSettings settings)
    {
        var sheets = Sheets.Choose(source, settings, ListColumns.IsKnown, ListColumns.Fit);
        var list = RecordsReader.Settle(pass => new StayListReader(sheets, settings, pass));
        return new StayListImport(list, settings).Build();
    }

    private Import Build()
    {
        var sensible = new SensibleStays(list, settings);
        var stays = checks.WithoutLoneShelters(sensible.Read(), list.Shelters);
        int LastDate(ListedStay stay) => stay.IsOpen || !list.HasEnds ? stay.Entry : stay.Exit;

        var period = settings.Period(new NightRange(checks.FirstNight(stays), stays.Max(LastDate)));
        var all = list.Shelters.Shelters(period.Nights);
        sensible.WarnOfProgramsLeftOut(all);
        stays = sensible.Joined(stays, period, all);
        var nights = new ListedNights(stays, period, all, settings.Ages, list.Rows);
        if (nights.Spells.Count == 0)
        {
            throw list.Rows.NothingLeft(
                "No youth has a night in the period.",
                $"Check {Mention.Option("from")}, "
                    + $"{Mention.Option("to")} and {Mention.Option("ages")}, and the exit dates."
            );
        }

        var shelters = WithBeds(all, period);
        if (settings.PlansAhead)
        {
            var toLastEntry = Math.Clamp(stays.Max(stay => stay.Entry) + 1 - period.First, 1, period.Nights);
            EmptyShelters.Close(shelters, [.. Enumerable.Range(0, toLastEntry)]);
        }

        var builder = ImportedShelters.StartCase("List of stays", DateOnly.FromDayNumber(period.First), shelters);
        var listed = AddStays(builder, nights.Spells, stays, all);
        var history = new History(builder.Build(), listed.ConvertAll(one => one.Recorded))
        {
            Origins = listed.ConvertAll(one => one.Origin),
        };
        var log = settings.Log?.Beside(history, shelters, list.NumberOf, account);
        int[] everyNight = [.. Enumerable.Range(0, period.Nights)];
        OccupancyCheck.Run(list.Check, shelters, everyNight);
        checks.WarnOfLongStays(stays, period, all);
        checks.WarnOfEnds(stays, period, history);
        checks.WarnOfGap(period, history);

        if (list.Destinations is { IsUnclear: true })
        {
            account.Warn(new StayListWarnings(list.Rows.File).UnclearDestinations);
        }

        builder.Assume(account.Notes);
        var hasRules = RuleProposals.Add(builder, history, settings, list.Check);
        builder.Assume(Assumptions(nights));
        builder.Assume(hasRules ? [] : [ImportedShelters.NoRules("The list")]);
        builder.Assume(ProgramTypes.Notes(shelters));
        builder.Assume(ImportedShelters.Assumptions("The list", shelters));

        var destinations = list.Destinations?.IsUnderstood == true ? listed.ConvertAll(one => one.Destination) : null;
        var hasPeople = list.Choices[ListColumns.Person] is not null;
        var read = new Import(builder.Build(), account, shelters.ConvertAll(shelter => shelter.Line(everyNight)))
        {
            Columns = list.Choices.Uses,
            Beds = shelters,
            Log = log,
            People = hasPeople ? nights.People : null,
            Recorded = new ListYouth(history, destinations).All(list.HasEnds, hasPeople),
            HiddenNeed =
                list.TurnedAway > 0
                    ? $"The list itself has youth who were turned away, in {list.TurnedAway} of its rows"
                    : FullBeds.Of(shelters, everyNight),
        };
        return ImportedDemand.OfStays(read, history, settings, patterns: [], FitBasis.None);
    }

    /// <summary>The shelters that had a resident in the period or were given beds.</summary>
    private List<ShelterBeds> WithBeds(ShelterBeds[] all, NightRange period)
    {
        var given = list.Shelters.Given(all);
        var overBeds = new StayListWarnings(list.Rows.File).OverBeds;
        foreach (var shelter in all)
        {
            if (given.TryGetValue(shelter, out var count))
            {
                shelter.SetBeds(count);
            }
            else
            {
                shelter.SetUnknownBeds(settings, period);
            }

            account.WarnOfNights(
                overBeds,
                shelter,
                shelter.Capacity.Select((beds, night) => (long)Math.Max(0, shelter.Taken(night) - beds)).Sum()
            );
        }

        return ShelterChecks.Settle(list, all, all.Where(shelter => !shelter.IsAssumed || shelter.Capacity[0] > 0));
    }

    /// <summary>The columns that turn out to be attributes, under names that the youth table can take.</summary>
    private List<AttributeColumn> SettleAttributes(List<ListedStay> stays)
    {
        ListedStay[] byEntry = [.. stays];
        Array.Sort(Array.ConvertAll(byEntry, stay => (stay.Entry, stay.Exit)), byEntry);
        HashSet<string> taken = ["", "youth", "arrivalday", list.HasAges ? ListColumns.Age : ""];
        var kept = new List<AttributeColumn>();
        foreach (var attribute in list.Attributes)
        {
            var why = attribute.Settle(byEntry);
            if (why is null && (HeaderCheck.IsNotes(attribute.Name) || !taken.Add(Names.Key(attribute.Name))))
            {
                why = "The case has another use for this heading. Rename the column to keep it.";
            }

            list.Choices.Decide(
                attribute.Column,
                why is null ? ListColumns.Attribute : null,
                why ?? "It has a few values that many youth share."
            );
            if (why is null)
            {
                kept.Add(attribute);
            }
        }

        return kept;
    }

    /// <summary>Adds each stay to the case as a youth, and gives the stays in the order of those youth.</summary>
    private List<ListedYouth> AddStays(
        CaseBuilder builder,
        List<YouthSpell> spells,
        List<ListedStay> stays,
        ShelterBeds[] shelters
    )
    {
        var attributes = SettleAttributes(stays);
        var profiles = new Dictionary<string, Profile>();
        Profile ProfileOf(YouthSpell spell)
        {
            var own = attributes.Select(attribute => attribute.ValueOf(spell.Stay));
            string[] values = list.HasAges ? [spell.Age, .. own] : [.. own];
            return profiles.GetOrAdd(string.Join('\n', values), key => new Profile(key, [.. values]));
        }

        // The order of the youth says nothing of the list's rows or IDs, so the new IDs cannot be traced through it.
        var listed = spells.ConvertAll(spell => new ListedYouth(
            spell.First,
            spell.Recorded,
            ProfileOf(spell),
            shelters[spell.Stay.Shelter].Service,
            new StayOrigin(spell.Stay.Person, shelters[spell.Stay.Shelter].Name),
            spell.Stay.Destination
        ));
        listed.Sort(InOrder);

        var names = attributes.Select(attribute => attribute.Name);
        builder.Attributes = list.HasAges ? [ListColumns.Age, .. names] : [.. names];
        foreach (var (first, recorded, profile, bed, _, _) in listed)
        {
            builder.AddStay(profile.Values, bed, first, recorded.Nights - recorded.Before);
        }

        return listed;
    }

    private static int InOrder(ListedYouth a, ListedYouth b)
    {
        var byDates = (a.First, a.Recorded.Nights, a.Recorded.Before, a.Recorded.IsOpen).CompareTo(
            (b.First, b.Recorded.Nights, b.Recorded.Before, b.Recorded.IsOpen)
        );
        var byProfile = byDates != 0 ? byDates : string.CompareOrdinal(a.Profile.Key, b.Profile.Key);
        return byProfile != 0 ? byProfile : string.CompareOrdinal(a.Bed, b.Bed);
    }

    private IEnumerable<Assumption> Assumptions(ListedNights nights)
    {
        if (settings is { Count: null, Log: null })
        {
            yield return Assumption.Note(
                "The list shows who was served, not who was turned away, so it understates demand."
            );
        }

        if (!list.HasEnds)
        {
            yield return Assumption.Note(
                FormattableString.Invariant(
                    $"The list has no exits. Every stay is assumed to last {settings.Stay:0} nights."
                )
            );
        }

        if (list.Length.Remark is { } unit)
        {
            yield return Assumption.Note(unit);
        }

        if (list.Choices[ListColumns.Person] is null)
        {
            yield return Assumption.Note("The list does not say who is who, so each stay counts as one youth.");
        }
        else if (nights.Spells.Count > nights.People)
        {
            yield return ImportedShelters.StaysAreYouth("list", nights.Spells.Count, nights.People);
        }
    }

    private sealed record Profile(string Key, ImmutableArray<string> Values);

    private readonly record struct ListedYouth(
        int First,
        RecordedStay Recorded,
        Profile Profile,
        string Bed,
        StayOrigin Origin,
        Hmis.Destination Destination
    );
}
