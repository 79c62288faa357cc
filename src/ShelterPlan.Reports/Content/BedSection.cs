using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>What is said of beds, for a plan or for the mean of a study's plans.</summary>
internal sealed class BedSection(PlanTotals totals, Words words)
{
    public const string ByNight = "Beds by night";

    /// <summary>The range of a shelter's nightly overflow, where there are several runs.</summary>
    public Func<string, Interval[]>? Band { get; init; }

    /// <summary>Each period peaks on its own night, so a mean stays below the peak that the headline gives.</summary>
    public static string Title(bool isMean) => $"Where youth sleep{(isMean ? " on average" : "")}, night by night";

    /// <summary>Where youth sleep, with one type of bed on top of another.</summary>
    public static LineChart Chart(MeanBySource[] nights, Words words) =>
        LineChart.Stacked(
            "Youth, in all shelters together",
            words,
            Line.ByNight(new("In today's free beds", Colour.Existing), nights.Select(n => n.Existing)),
            Line.ByNight(new("In extra beds inside shelters", Colour.Extra), nights.Select(n => n.Extra)),
            Line.ByNight(new("In overflow beds elsewhere", Colour.Overflow), nights.Select(n => n.Overflow)),
            Line.ByNight(new("With no bed", Colour.Unmet), nights.Select(n => n.Unmet))
        );

    public Section? Build(string text, params IEnumerable<Figure> first)
    {
        if (totals.Shelters.Count == 0)
        {
            return null;
        }

        List<Figure> figures = [.. first, Nightly(), ByShelter()];
        if (totals.Shelters.Exists(s => s.Added > 0))
        {
            figures.Add(Expansion());
        }

        if (totals.Shelters.Exists(s => s.Peak.Overflow > 0))
        {
            figures.Add(NightlyOverflow());
        }

        return new Section("Beds", text, figures);
    }

    private Figure Nightly()
    {
        var nights = totals.DailyBeds;
        var columns = NightTable.Columns(words);
        columns.Add(Count("Existing"), night => nights[night].Existing);
        columns.Add(Count("Extra"), night => nights[night].Extra);
        columns.Add(Count("Overflow"), night => nights[night].Overflow);
        columns.Add(Count("Unmet"), night => nights[night].Unmet);

        return new Figure(
            Title(isMean: Band is not null),
            columns.ToTable(ByNight, nights.Length),
            Chart(nights, words)
        );
    }

    private Figure ByShelter()
    {
        var columns = new Columns<ShelterTotals>
        {
            { "Shelter", s => s.Name },
            { Count("Existing nights"), s => s.Nights.Existing },
            { Count("Extra nights"), s => s.Nights.Extra },
            { Count("Overflow nights"), s => s.Nights.Overflow },
            { Count("Peak existing"), s => s.Peak.Existing },
            { Count("Peak extra"), s => s.Peak.Extra },
            { Count("Peak overflow"), s => s.Peak.Overflow },
            { Count("Youth in extra beds"), s => s.Youth.Extra },
            { Count("Youth in overflow"), s => s.Youth.Overflow },
        };
        var bars = totals.Shelters.Select(s => new Bar(s.Name, [s.Nights.Existing, s.Nights.Extra, s.Nights.Overflow]));
        return new Figure(
            "Bed nights at each shelter: existing, extra and overflow",
            columns.ToTable("Beds by shelter", totals.Shelters),
            new BarChart([Series.Existing, Series.Extra, Series.Overflow], [.. bars])
        );
    }

    private Figure Expansion()
    {
        static Bar BarOf(ShelterTotals shelter)
        {
            var extra = Math.Max(0, shelter.Added - shelter.Peak.Overflow);
            return new Bar(shelter.Name, [extra / shelter.Capacity, shelter.Peak.Overflow / shelter.Capacity]);
        }

        var columns = new Columns<ShelterTotals>
        {
            { "Shelter", s => s.Name },
            { Count("Beds today"), s => s.Capacity < 0 ? "unlimited" : s.Capacity },
            { Count("More at its peak"), s => s.Added },
            { Heading.Percent("Expansion"), s => s.Capacity > 0 ? s.Added / s.Capacity : null },
        };
        var bars = totals.Shelters.Where(s => s.Capacity > 0).Select(BarOf);
        return new Figure(
            "How far each shelter would have to grow",
            columns.ToTable("Expansion", totals.Shelters),
            new BarChart([Series.Extra, Series.Overflow], [.. bars], Shown.Percent),
            "Extra and overflow beds on the shelter's own busiest night, as a share of its beds today. "
                + "Shelters peak on different nights, so their peaks can add up to more than the system's. "
                + "Plans of nearly the same cost can share them out quite differently."
        );
    }

    private Figure NightlyOverflow()
    {
        var used = totals.Shelters.Where(s => s.Peak.Overflow > 0).OrderByDescending(s => s.Peak.Overflow).ToList();
        var drawn = totals.Shelters.Intersect(used.Take(LineChart.MostPanels)).ToList();
        var columns = NightTable.Columns(words);
        var panels = new List<Panel>();
        foreach (var shelter in drawn)
        {
            columns.Add(Count(shelter.Name), night => shelter.DailyOverflow[night]);
            var line = Band is null
                ? Line.ByNight(Series.Overflow, shelter.DailyOverflow)
                : Line.ByNight(Series.Overflow, Band(shelter.Name));
            panels.Add(new Panel(shelter.Name, [line]));
        }

        var band = Band is null ? "" : "Nine periods in ten fall in the band. ";
        var which =
            used.Count > drawn.Count
                ? $"These are the {drawn.Count} highest of {Words.Count(used.Count)} shelters with overflow."
                : "Shelters with no overflow are left out.";
        return new Figure(
            "Overflow beds at each shelter, night by night",
            columns.ToTable("Overflow by night", totals.DailyBeds.Length),
            LineChart.ByNight("Overflow beds", words, panels),
            band + which
        );
    }
}
