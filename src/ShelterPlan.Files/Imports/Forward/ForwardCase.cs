using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Populations;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Imports.Forward;

/// <summary>The years that a case is to cover, in place of those of its records.</summary>
/// <param name="Start">Null only where the records have no dates either.</param>
/// <param name="Days">Its length.</param>
/// <param name="UsesTrend">Whether a trend of the records is carried on.</param>
internal sealed record PlanPeriod(DateOnly? Start, int Days, bool UsesTrend);

/// <summary>A case that was fitted to past records, moved to the years that are to be planned.</summary>
internal sealed class ForwardCase
{
    // After a longer time, most of the last night's youth have left and others have come.
    private const int RecentDays = 31;

    // Records that end more than two years before a plan are too old to go unmentioned.
    private const int OldDays = 2 * Years.DaysInOne;

    private readonly Import import;
    private readonly CaseTables past;
    private readonly Population fitted;
    private readonly PlanPeriod period;
    private readonly LatestLevel level;

    /// <param name="import">One that has a population.</param>
    /// <param name="period">What is to be planned.</param>
    public ForwardCase(Import import, PlanPeriod period)
    {
        this.import = import;
        this.period = period;
        past = import.Tables;
        fitted = past.Population!;
        level = import.Asking is { } asking ? LatestLevel.Of(asking, past) : LatestLevel.Pooled;
        Beds = new LatestBeds(import);
        Residents = ResidentsOnEve();

        var moved = Beds.ApplyTo(past) with
        {
            StartDate = period.Start,
            HorizonDays = period.Days,
            RecordsStart = past.RecordsStart ?? import.LastNight,
            RecordsEnd = import.LastNight,
        };
        moved = WithStart(moved with { Population = WithYearlyRate(moved.Population!) });
        Tables = moved with { Assumptions = [.. Marks(), .. Notes().Select(Assumption.Note), .. moved.Assumptions] };
    }

    public CaseTables Tables { get; }
    public LatestBeds Beds { get; }

    /// <summary>By type of bed, the youth who are in shelter as the plan starts. Null if that is not known.</summary>
    public Dictionary<string, int>? Residents { get; }

    /// <summary>The yearly growth that the records clearly show, or 0.</summary>
    public double Trend => fitted.Growth;

    /// <summary>The arrivals of a year at the latest level, with no trend.</summary>
    public double YearlyArrivals =>
        level.Factor
        * ArrivalCurve.ExpectedInHorizon(past)
        * WeightOfYear()
        / ArrivalCurve.WeightOf(past, past.HorizonDays);

    /// <summary>Whether the arrivals are those of the last year alone, since earlier years differ.</summary>
    public bool IsOfLastYear => level != LatestLevel.Pooled;

    /// <summary>What became of any trend. Null for records that could not show one.</summary>
    public string? OfTrend
    {
        get
        {
            var isFullCensus = import is { History: null, HiddenNeed: not null } && Trend == 0;
            if (import.Asking is null || import.LastDay < Years.DaysInNearlyOne || isFullCensus)
            {
                return period.UsesTrend ? "These records cannot show a trend, so the plan has none." : null;
            }

            if (Trend == 0)
            {
                return "The records show no clear trend, so the plan has none.";
            }

            var shown =
                $"In the records, arrivals {(Trend > 0 ? "rose" : "fell")} by {Percent(Math.Abs(Trend))} a year.";
            return period.UsesTrend
                ? $"{shown} The plan assumes that this goes on, though one lasting jump would look the same."
                : $"{shown} The plan holds them at the level of the last year.";
        }
    }

    /// <summary>The plan's first day, as the records number their days.</summary>
    private int? FirstDay => past.RecordsEnd is null ? null : past.DayOf(period.Start);

    /// <summary>Runs of days only mark where the records end.</summary>
    private ImmutableArray<Season> Months() => fitted.Seasons.RemoveAll(season => season.Month is null);

    private double WeightOfYear()
    {
        var year = past with
        {
            HorizonDays = Years.DaysInOne,
            Population = fitted with { Seasons = Months(), ArrivalsDays = null },
        };
        return ArrivalCurve.WeightOf(year, Years.DaysInOne);
    }

    private Population WithYearlyRate(Population population)
    {
        // Growth counts from the plan's first day, and the latest level is that of the middle of the last year.
        var growth = period.UsesTrend ? Trend : 0;
        var sinceLevel = growth == 0 ? 0 : Years.In(FirstDay!.Value - import.LastDay + (Years.DaysInOne / 2.0));
        return population with
        {
            Arrivals = Math.Round(YearlyArrivals * Math.Pow(1 + growth, sinceLevel), 1),
            ArrivalsDays = Years.DaysInOne,
            Growth = growth,
            Seasons = Months(),
            Ranges = [.. population.Ranges.Select(Widened)],
        };
    }

    /// <summary>One year's count is less sure than that of several.</summary>
    private FigureRange Widened(FigureRange range)
    {
        if (range.Figure != UncertainFigure.Arrivals || !IsOfLastYear)
        {
            return range;
        }

        var times = 1 / Math.Sqrt(level.Share);
        return PopulationFit.RangeOf(
            range.Figure,
            -times * Math.Log(1 - range.Below!.Value),
            times * Math.Log(1 + range.Above!.Value)
        );
    }

    private Dictionary<string, int>? ResidentsOnEve()
    {
        var eve = FirstDay - 1;
        if (eve is not >= 1 || eve > import.LastDay + RecentDays || import.IsFromTotals)
        {
            return null;
        }

        // A list of only those who have left lacks the youth of its last nights.
        if (
            import.History is { } history
            && import.LastDay == past.HorizonDays
            && !history.Stays.Any(stay => stay.IsOpen)
        )
        {
            return null;
        }

        var night = import.Days.Last(day => day <= Math.Min(eve.Value, import.LastDay)) - 1;
        var residents = import.Beds.AggregateBy(
            shelter => shelter.Service,
            0,
            (sum, shelter) => sum + shelter.Youth[night]
        );
        return residents.Sum(bedType => bedType.Value) == 0 ? null : residents.ToDictionary();
    }

    private CaseTables WithStart(CaseTables tables)
    {
        var population = tables.Population!;
        NeedPattern WithResidents(NeedPattern row) =>
            row with
            {
                Residents = Residents?.GetValueOrDefault(row.Service) is > 0 and var youth ? youth : null,
            };

        // A type of bed with no row is the only one, or a step of a pathway, unless no arrival needs it.
        var mayAddRows = !population.Pathways.IsEmpty || !population.Patterns.Any(row => tables.IsBed(row.Service));
        var added = tables
            .Services.Where(service => service.IsBed && mayAddRows && population.PatternOf(service.Name) is null)
            .Where(service =>
                population.Pathways.Any(row => row.From == service.Name)
                || population.Demand.Any(row => row.Category == service.CategoryOrName)
            )
            .Select(service => new NeedPattern(service.Name));
        var patterns = population
            .Patterns.Concat(added)
            .Select(WithResidents)
            .Where(row => row != new NeedPattern(row.Service));
        tables = tables with
        {
            Population = population with { Patterns = [.. patterns], WarmUpDays = 0, WarmUpScale = 1 },
        };
        return Residents is null ? WarmUp.Settled(tables) : tables;
    }

    /// <summary>What must stand beside every answer.</summary>
    private IEnumerable<Assumption> Marks()
    {
        static Assumption Mark(string text) => new(AssumedFigure.Extrapolated, null, null, null, text);

        if (import.LastNight is not { } end)
        {
            yield break;
        }

        if (import.Days.Length > 0 && import.LastDay < Years.DaysInNearlyOne)
        {
            yield return Mark(
                $"The records cover only {Count(import.LastDay)} days, "
                    + "and the rest of the year is assumed to be like them."
            );
        }

        var carriesTrend = period.UsesTrend && Trend != 0;
        if (!carriesTrend && import.Asking is { } asking && level.RecentChange(asking, past) is { } change)
        {
            yield return Mark(
                $"In the last six months of the records, {Percent(Math.Abs(change))} "
                    + $"{(change > 0 ? "more" : "fewer")} youth asked than the plan expects. "
                    + $"If that lasts, the need is {(change > 0 ? "higher" : "lower")}."
            );
        }

        if (period.Start > end.AddDays(OldDays))
        {
            yield return Mark($"The records end on {Date(end)}, and demand may have changed much since then.");
        }
    }

    private IEnumerable<string> Notes()
    {
        if (Trend != 0)
        {
            yield return OfTrend!;
        }

        foreach (var note in Beds.Notes())
        {
            yield return note;
        }
    }
}
