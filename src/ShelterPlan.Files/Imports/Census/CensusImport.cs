using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Makes a case from a count of each program on each night.</summary>
internal sealed class CensusImport(CensusReader census, RecordsSettings settings)
{
    private readonly ImportAccount account = census.Rows.Account;
    private readonly PeriodTotals totals = new(census);
    private readonly string file = census.Rows.File;

    private readonly HashSet<int> withoutBeds = census.Shelters.WithoutBeds(
        census.Counts.Where(count => count.Capacity > 0).Select(count => count.Shelter).ToHashSet().Contains
    );

    public static Import Read(TableSource source, RecordsSettings settings)
    {
        var sheets = Sheets.Choose(source, settings, CensusColumns.IsKnown, CensusColumns.Fit);
        var census = RecordsReader.Settle(pass => new CensusReader(sheets, settings, pass));
        return new CensusImport(census, settings).Build(sheets[0]);
    }

    private Import Build(TableSurvey survey)
    {
        var stay = ImportedDemand.RequireStay(settings.Stay);
        var checks = new CensusChecks(census);
        var counts = InPeriod(survey);
        counts = Keep(counts, checks.WithoutRepeats(counts), RowOutcome.Repeated);
        counts = Keep(counts, checks.WithoutTotal(counts), RowOutcome.Total);
        counts = CountOutliers.Mend(census.Check, counts);
        checks.CheckAgainstCapacity(counts);
        account.Count(RowOutcome.Count, RowsOf(counts));
        if (counts.TrueForAll(count => count.Count == 0))
        {
            throw new CaseException(
                census.Choices.Label,
                "Every count is 0.",
                $"Name the right column {ColumnChoices.WithRole("count")}."
            );
        }

        // The period is that of the counts, since nothing is known of other nights.
        var period = new ImportSettings().Period(
            new NightRange(counts.Min(count => count.Day), counts.Max(count => count.Day))
        );
        int[] counted = [.. counts.Select(count => count.Day - period.First).Distinct().Order()];
        var shelters = Shelters(counts, period, counted);
        if (settings.PlansAhead)
        {
            EmptyShelters.Close(shelters, counted);
        }

        OccupancyCheck.Run(census.Check, shelters, counted);
        WarnOfOtherPeople();
        if (counted.Length < period.Nights)
        {
            var text =
                FormattableString.Invariant(
                    $"The census lacks {period.Nights - counted.Length:N0} of its {period.Nights:N0} nights. "
                ) + "Its means are over the others, and beds are taken to be those of the night before.";
            account.Warn(new WarningType(file, text, "Add the nights, if they were counted.", WarningScope.Uncounted));
        }

        var builder = ImportedShelters.StartCase("Daily census", DateOnly.FromDayNumber(period.First), shelters);
        builder.Assume(account.Notes);
        builder.Assume(ImportedShelters.NoRules("The census"));
        builder.Assume(ProgramTypes.Notes(shelters));
        builder.Assume(ImportedShelters.Assumptions("The census", shelters));

        var turnedAway = counts.Sum(count => (long)count.TurnedAway);
        var read = new Import(builder.Build(), account, shelters.ConvertAll(shelter => shelter.Line(counted)))
        {
            Beds = shelters,
            Columns = census.Choices.Uses,
            HiddenNeed =
                turnedAway > 0
                    ? FormattableString.Invariant(
                        $"The census itself records {turnedAway:N0} times that a youth was turned away"
                    )
                    : FullBedsOf(shelters, counted),
            IsFromTotals = totals.AreSharedOut,
            Nightly = Array.ConvertAll(counted, night => shelters.Sum(shelter => shelter.Youth[night])),
            Days = Array.ConvertAll(counted, night => night + 1),
        };
        var youth = shelters
            .GroupBy(shelter => shelter.Service)
            .ToDictionary(
                bedType => bedType.Key,
                bedType => counted.Average(night => bedType.Sum(shelter => shelter.Youth[night]))
            );
        return ImportedDemand.OfCounts(read, youth, stay, settings, shares: [], shelters);
    }

    private string? FullBedsOf(List<ShelterBeds> shelters, int[] counted)
    {
        var full = FullBeds.Of(shelters, counted);
        return full is not null && totals.AreSharedOut ? "Totals cannot show on which nights the beds were full" : full;
    }

    private static int RowsOf(List<NightCount> counts) => counts.DistinctBy(count => count.Index).Count();

    /// <summary>Enters the rows of which no count is kept in the account.</summary>
    private List<NightCount> Keep(List<NightCount> all, List<NightCount> kept, RowOutcome ofOthers)
    {
        account.Count(ofOthers, kept.Count == all.Count ? 0 : RowsOf(all) - RowsOf(kept));
        return kept;
    }

    private List<NightCount> InPeriod(TableSurvey survey)
    {
        var counts = census.Counts;
        var chosen = new NightRange(settings.From?.DayNumber ?? 0, settings.To?.DayNumber ?? NightRange.Never);
        counts = Keep(counts, counts.FindAll(count => !withoutBeds.Contains(count.Shelter)), RowOutcome.NoBeds);
        if (counts.Count > 0)
        {
            var body = DateOutliers.Of(counts.Select(count => count.Day), settings);
            bool IsStray(NightCount count) => chosen.Has(count.Day) && !body.Has(count.Day);
            DateOutliers.Warn(census.Check, counts.Where(IsStray).Select(count => count.Row).Distinct());
            counts = Keep(counts, counts.FindAll(count => !IsStray(count)), RowOutcome.StrayYear);
            counts = totals.ByNight(counts);
            counts = Keep(counts, counts.FindAll(count => chosen.Has(count.Day)), RowOutcome.OutsidePeriod);
        }

        // A case from the few rows that happen to be whole numbers would be far too small.
        if (counts.Count > 0 && 3 * census.Unreadable <= census.Counts.Count)
        {
            return counts;
        }

        Message remedy =
            $"Check {Mention.Option("from")}, "
            + $"{Mention.Option("to")} and {Mention.Option("where")}.{ValuesOfWhere(survey)}";
        if (account.RowsByOutcome[(int)RowOutcome.NoCount] > 0)
        {
            remedy =
                $"A count is a whole number of people, and not a percentage or an average. "
                + $"Name its column {ColumnChoices.WithRole("count")}, or turn averages into totals of bed nights.";
        }

        throw census.Rows.NothingLeft(counts.Count == 0 ? "No count is left." : "Too few counts can be read.", remedy);
    }

    private string ValuesOfWhere(TableSurvey survey)
    {
        const int MostNamed = 8;
        var columns = settings.Where.Select(pair => survey.Named(Mention.Option("where"), pair.Name)).Distinct();
        static string Values(SurveyedColumn column) =>
            Names.List(column.Filled.Select(cell => Names.Printable(cell.Text)).Distinct().Take(MostNamed));

        var shown = columns.Where(column => column.PersonalContent is null);
        return string.Concat(shown.Select(column => $" {column} has such values as {Values(column)}."));
    }

    private List<ShelterBeds> Shelters(List<NightCount> counts, NightRange period, int[] counted)
    {
        var all = census.Shelters.Shelters(period.Nights);
        var given = census.Shelters.Given(all);
        var gaps = new WarningType(
            file,
            "A program has no row on some nights between its first and its last, and is taken as closed on them.",
            "If it was open, add its counts.",
            WarningScope.Uncounted
        );
        var noBeds = ShelterChecks.NoBeds(census);
        var shelters = new List<ShelterBeds>();
        foreach (var own in counts.GroupBy(count => count.Shelter))
        {
            var shelter = all[own.Key];
            AddCounts(shelter, own, period);
            if (given.TryGetValue(shelter, out var beds))
            {
                shelter.SetBeds(beds);
            }
            else if (own.All(count => count.Capacity is null))
            {
                shelter.SetUnknownBeds(settings, period);
            }

            var nights = own.Select(count => count.Day - period.First).Distinct().Order().ToList();
            if (Array.BinarySearch(counted, nights[^1]) - Array.BinarySearch(counted, nights[0]) >= nights.Count)
            {
                account.Warn(gaps, null, shelter);
            }

            foreach (var night in Enumerable.Range(0, period.Nights).Except(counted))
            {
                shelter.Capacity[night] = shelter.Capacity[night - 1];
            }

            shelters.Add(shelter);
        }

        foreach (var count in census.Counts.Where(count => withoutBeds.Contains(count.Shelter)))
        {
            account.Warn(noBeds, count.Row, all[count.Shelter]);
        }

        return ShelterChecks.Settle(census, all, shelters);
    }

    /// <summary>A row with no capacity has that of the program's row before it, or else its own count.</summary>
    private static void AddCounts(ShelterBeds shelter, IEnumerable<NightCount> own, NightRange period)
    {
        foreach (var program in own.GroupBy(count => count.Program))
        {
            int? capacity = null;
            foreach (var count in program.OrderBy(count => count.Day))
            {
                capacity = count.Capacity ?? capacity;
                shelter.Youth[count.Day - period.First] += count.Count;
                shelter.Capacity[count.Day - period.First] += capacity ?? count.Count;
            }
        }
    }

    /// <summary>A city's census is mostly of adults, who would all be taken for youth.</summary>
    private void WarnOfOtherPeople()
    {
        foreach (var column in census.Choices.Free.Where(column => column.Distinct > 1))
        {
            if (
                settings.Where.Count == 0
                && column.Filled.Find(cell => Names.Key(cell.Text) is "youth" or "youths") is { Text: { } youth }
            )
            {
                var text = $"Every row is counted as youth, though {column} says {youth} in only some of them.";
                account.Warn(
                    new WarningType(
                        file,
                        text,
                        $"Give {Mention.Option("where", $"\"{column.Heading}={youth}\"")}.",
                        WarningScope.Uncounted
                    )
                );
            }
        }
    }
}
