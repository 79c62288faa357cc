using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Census;

/// <summary>Makes a case from a count of each program on each night.</summary>
internal sealed class CensusImport(CensusReader census, RecordsSettings settings)
{
    private readonly ImportAccount account = census.Rows.Account;
    private readonly string file = census.Rows.File;

    public static Import Read(TableSource source, RecordsSettings settings)
    {
        var sheets = Sheets.Choose(source, settings, CensusColumns.IsKnown, CensusColumns.Fit);
        var census = Conventions.Settle(conventions => new CensusReader(sheets, settings, conventions));
        census.Dates.RequireClear();
        return new CensusImport(census, settings).Build(sheets[0]);
    }

    private Import Build(TableSurvey survey)
    {
        var stay = ImportedDemand.RequireStay(settings.Stay);
        var counts = WithoutRepeats(InPeriod(survey));
        account.Count(RowFate.Count, counts.Count);
        if (counts.TrueForAll(count => count.Count == 0))
        {
            throw new CaseException(
                census.Choices.Label,
                "Every count is 0.",
                "Name the right column with --column count=HEADING."
            );
        }

        // The period is that of the counts, since nothing is known of other nights.
        var period = new ImportSettings().Period(
            new NightRun(counts.Min(count => count.Day), counts.Max(count => count.Day))
        );
        int[] counted = [.. counts.Select(count => count.Day - period.First).Distinct().Order()];
        var shelters = Shelters(counts, period, counted);
        WarnOfOtherPeople();
        if (counted.Length < period.Nights)
        {
            var text =
                FormattableString.Invariant(
                    $"The census lacks {period.Nights - counted.Length:N0} of its {period.Nights:N0} nights. "
                ) + "Its means are over the others, and beds are taken to be those of the night before.";
            account.Warn(new Doubt(file, text, "Add the nights, if they were counted.", Reach.Uncounted));
        }

        var tables = CaseFrame.Of("Daily census", DateOnly.FromDayNumber(period.First), shelters) with
        {
            Assumptions =
            [
                .. account.Notes,
                CaseFrame.NoRules("The census"),
                .. CaseFrame.Assumptions("The census", shelters),
            ],
        };
        var read = new Import(tables, account, shelters.ConvertAll(shelter => shelter.Line(counted)))
        {
            Columns = census.Choices.Uses,
            HiddenNeed = Fullness.Of(shelters, counted),
            Nightly = Array.ConvertAll(counted, night => shelters.Sum(shelter => shelter.Youth[night])),
            Days = Array.ConvertAll(counted, night => night + 1),
        };
        return ImportedDemand.OfCounts(read, stay, settings, shares: []);
    }

    private List<NightCount> InPeriod(TableSurvey survey)
    {
        var inside = new List<NightCount>();
        if (census.Counts.Count > 0)
        {
            var stray = DateBody.Stray(file);
            var body = DateBody.Of(census.Counts.Select(count => count.Day), settings);
            var chosen = new NightRun(settings.From?.DayNumber ?? 0, settings.To?.DayNumber ?? NightRun.Never);
            foreach (var count in census.Counts)
            {
                if (!chosen.Has(count.Day))
                {
                    account.Count(RowFate.OutsidePeriod);
                }
                else if (!body.Has(count.Day))
                {
                    account.Count(RowFate.StrayYear);
                    account.Warn(stray, count.Row);
                }
                else
                {
                    inside.Add(count);
                }
            }
        }

        return inside.Count > 0
            ? inside
            : throw census.Rows.NothingLeft(
                "No count is left.",
                $"Check --from, --to and --where.{ValuesOfWhere(survey)}"
            );
    }

    private string ValuesOfWhere(TableSurvey survey)
    {
        const int MostNamed = 8;
        var columns = settings.Where.Select(pair => survey.Named("--where", pair.Name)).Distinct();
        return string.Concat(
            columns.Select(column =>
                $" {column} has such values as {Names.List(column.Filled.Select(cell => Names.Printable(cell.Text)).Distinct().Take(MostNamed))}."
            )
        );
    }

    /// <summary>A few repeats are corrections. Many that differ are a breakdown, which neither adding nor choosing reads rightly.</summary>
    private List<NightCount> WithoutRepeats(List<NightCount> counts)
    {
        const int RowsPerCorrection = 20;
        var doubt = new Doubt(
            file,
            "A program has several rows for one night, and the last is used.",
            "Remove the repeats."
        );
        var latest = new Dictionary<(int Day, int Shelter, string Program), NightCount>();
        var differing = new List<int>();
        foreach (var count in counts)
        {
            var key = (count.Day, count.Shelter, count.Program);
            if (latest.TryGetValue(key, out var earlier))
            {
                account.Count(RowFate.Repeated);
                account.Warn(doubt, earlier.Row, nights: Math.Abs(earlier.Count - count.Count));
                if (earlier with { Row = count.Row } != count)
                {
                    differing.Add(count.Row);
                }
            }

            latest[key] = count;
        }

        if (differing.Count > Math.Max(2, counts.Count / RowsPerCorrection))
        {
            var problem = new Problem(
                file,
                "Here and in many other rows, a program has a second count for the same night.",
                "Name the column that tells the rows apart with --column shelter=HEADING, or choose among them with --where."
            );
            throw new CaseException([problem with { File = census.Choices.Label, Row = differing[0] }]);
        }

        return [.. latest.Values];
    }

    private List<ShelterBeds> Shelters(List<NightCount> counts, NightRun period, int[] counted)
    {
        var all = census.Shelters.Shelters(period.Nights);
        var given = census.Shelters.Given(all);
        var gaps = new Doubt(
            file,
            "A program has no row on some nights between its first and its last, and is taken as closed on them.",
            "If it was open, add its counts.",
            Reach.Uncounted
        );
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
                shelter.SetBeds(null);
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

        ShelterNames.WarnOfSlips(shelters, census.Rows);
        return [.. shelters.OrderBy(shelter => shelter.Name, Names.Comparer)];
    }

    /// <summary>A row with no capacity has that of the program's row before it, or else its own count.</summary>
    private static void AddCounts(ShelterBeds shelter, IEnumerable<NightCount> own, NightRun period)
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
                account.Warn(new Doubt(file, text, $"Give --where \"{column.Heading}={youth}\".", Reach.Uncounted));
            }
        }
    }
}
