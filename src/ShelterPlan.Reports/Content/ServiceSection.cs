using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>What is said of services other than beds, for a plan or for the mean of a study's plans.</summary>
internal sealed class ServiceSection(PlanTotals totals)
{
    public static readonly Series[] Sources =
    [
        Series.Existing,
        Series.Extra,
        Series.Overflow,
        Series.Referred,
        Series.Unmet,
    ];

    /// <summary>Null where the shelters have all the hours that are asked of them.</summary>
    public Tile? Tile =>
        MoreHours > 0 ? new(Words.Mean(MoreHours), "more hours of services, in shelters or by referral") : null;

    public double MoreHours => totals.Hours.Sum(h => h.InHouse + h.Referred);

    /// <summary>A sentence for the analyst, or none if the case has only beds.</summary>
    public IEnumerable<string> Answer()
    {
        if (totals.Services.Count == 0)
        {
            return [];
        }

        var inHouse = totals.Hours.Sum(h => h.InHouse);
        var referred = totals.Hours.Sum(h => h.Referred);
        var unmet = totals.Services.Sum(s => s.Visits.Unmet);
        var left =
            unmet > 0
                ? $" No organization open to the youth can give a further {Words.Count(unmet, "appointment")}."
                : "";
        if (inHouse + referred == 0)
        {
            return [$"No more appointment hours are needed in shelters or by referral.{left}"];
        }

        var inShelters = Words.Count(inHouse, "more appointment hour");
        return [$"Services need {inShelters} in shelters, and {Words.Count(referred, "hour")} by referral.{left}"];
    }

    public Section? Build()
    {
        if (totals.Services.Count == 0)
        {
            return null;
        }

        var hours = totals.Hours.Where(h => h.InHouse + h.Referred > 0).ToLookup(h => h.Shelter);
        return new Section(
            "Services",
            "Each need is met in a shelter, from its existing or added appointments, "
                + "or by referral to a provider, whichever makes the whole plan cheaper.",
            hours.Count > 0 ? [BySource(), ByShelter(hours)] : [BySource()]
        );
    }

    private Figure BySource()
    {
        var columns = new Columns<ServiceTotals>
        {
            { "Service", s => s.Category },
            { Count("Existing"), s => s.Visits.Existing },
            { Count("Extra"), s => s.Visits.Extra },
            { Count("Overflow"), s => s.Visits.Overflow },
            { Count("Referred"), s => s.Referred },
            { Count("Unmet"), s => s.Visits.Unmet },
            { Count("Youth in existing"), s => s.Youth.Existing },
            { Count("Youth in extra"), s => s.Youth.Extra },
            { Count("Youth in overflow"), s => s.Youth.Overflow },
            { Count("Youth referred"), s => s.YouthReferred },
            { Count("Youth unmet"), s => s.Youth.Unmet },
        };
        var bars = totals.Services.Select(s => new Bar(
            s.Category,
            [s.Visits.Existing, s.Visits.Extra, s.Visits.Overflow, s.Referred, s.Visits.Unmet]
        ));
        return new Figure(
            "Appointments by kind of service and source",
            columns.ToTable("Services by source", totals.Services),
            new BarChart(Sources, [.. bars])
        );
    }

    private Figure ByShelter(ILookup<string, HoursTotals> hours)
    {
        // Youth with no shelter have a row after the shelters'.
        string[] shelters =
        [
            .. totals.Shelters.Select(s => s.Name).Union(hours.Select(h => h.Key)).Where(hours.Contains),
        ];
        string[] categories = [.. totals.Services.Select(s => s.Category)];
        double HoursOf(string shelter, string category) =>
            hours[shelter].Where(h => Names.Same(h.Category, category)).Sum(h => h.InHouse + h.Referred);

        double[][] grid =
        [
            .. shelters.Select(shelter => Array.ConvertAll(categories, category => HoursOf(shelter, category))),
        ];
        var columns = new Columns<HoursTotals>
        {
            { "Shelter", h => h.Shelter },
            { "Service", h => h.Category },
            { Count("Added in-house"), h => h.InHouse },
            { Count("Referred"), h => h.Referred },
            { Count("Together"), h => h.InHouse + h.Referred },
        };
        return new Figure(
            "More hours needed, by shelter and service",
            columns.ToTable("Extra hours", shelters.SelectMany(shelter => hours[shelter])),
            new GridChart(shelters, categories, grid),
            "The hours that each shelter's residents need beyond the shelters' existing appointments: "
                + "added in-house and referred, together."
        );
    }
}
