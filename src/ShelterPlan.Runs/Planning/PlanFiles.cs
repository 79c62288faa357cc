using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Planning;

/// <summary>The files of a plan that scripts read.</summary>
internal static class PlanFiles
{
    /// <summary>The files that <see cref="Add"/> may write for a case.</summary>
    public static string[] NamesFor(Case source) =>
        [
            VisitsFile.Name,
            "placements.csv",
            "daily_load.csv",
            "expansion.csv",
            "unmet.csv",
            .. StaffFile.NamesFor(source),
            .. BedTypeFiles.NamesFor(source),
        ];

    public static void Add(OutputFolder folder, PlanResult result, PlanTotals totals)
    {
        folder.Add(VisitsFile.Name, stream => VisitsFile.Write(stream, result.Case.Tables, result.Plan));
        folder.Add(Placements(result.Usage));
        folder.Add(DailyLoad(result.Usage));
        folder.Add(Expansion(result.Usage));
        folder.Add(Unmet(result.Usage));
        StaffFile.Add(folder, heading: null, new NamedStaff("", totals.Staff));
        if (result.Case.CountsBedTypes)
        {
            BedTypeFiles.Add(folder, result.Case.Tables, heading: null, BedTypeOutcome.Of("", totals));
        }
    }

    public static JsonObject Summary(PlanResult result, KeyFigures figures, PlanRunOptions options, string inputHash)
    {
        var usage = result.Usage;
        var planned = result.Case;
        var summary = Json.Summary("plan", planned.Tables, inputHash, options.Seed);
        summary["status"] = Names.Snake(result.Status);
        summary["method"] = Names.Snake(result.Method);
        summary["lacked_solver"] = result.LackedSolver;
        summary["cost"] = figures[KeyFigure.Cost];
        summary["lower_bound"] = figures[KeyFigure.LowerBound];
        summary["gap"] = result.Gap;
        summary["wanted_gap"] = options.Gap;
        summary["unavoidable_cost"] = result.UnavoidableCost;
        summary["seconds"] = Math.Round(result.Elapsed.TotalSeconds, 3);
        summary["youth"] = planned.People;
        if (planned.HasPathways)
        {
            summary["stays"] = planned.BedNeeds().Count();
        }
        summary["needs"] = planned.Needs.Length;
        summary["unmet_needs"] = UnmetNeeds.Of(usage).Count();
        summary["bed_nights"] = Json.Of(result.BedNights);
        summary["peak_beds"] = Json.Of(result.PeakBeds);
        summary["bed_youth"] = Json.Of(usage.BedYouth);
        figures.WriteTo(summary, KeyFigure.PeakAddedBeds);
        summary["youth_with_tied_host"] = result.TiedYouth;
        summary["horizon_days"] = result.Case.Tables.HorizonDays;
        summary["spending"] = Math.Round(figures[KeyFigure.Spending], 6);
        summary["cost_parts"] = new JsonObject
        {
            ["in_house"] = Math.Round(usage.Cost.InHouse, 6),
            ["referrals"] = Math.Round(usage.Cost.Referrals, 6),
            ["extra"] = Math.Round(usage.Cost.Extra, 6),
            ["overflow"] = Math.Round(usage.Cost.Overflow, 6),
            ["unmet"] = Math.Round(usage.Cost.Unmet, 6),
            ["waiting"] = Math.Round(usage.Cost.Waiting, 6),
        };
        summary["horizon_cut"] = new JsonObject
        {
            ["needs_dropped"] = planned.Truncation.NeedsDropped,
            ["needs_shortened"] = planned.Truncation.NeedsShortened,
            ["bed_nights"] = planned.Truncation.BedNights,
            ["other_visits"] = planned.Truncation.OtherVisits,
        };
        foreach (var (measure, peak) in FamilySplit.PeaksOf(usage))
        {
            summary[Names.Snake(measure)] = peak;
        }

        return summary;
    }

    private static Table Placements(PlanUsage usage)
    {
        var planned = usage.Case;
        var needs = usage.Needs;
        bool IsMet(int need) => needs[need].Offer >= 0;

        return new Columns<int>
        {
            { "youth", n => planned.YouthOf(n).Id },
            { "service", n => planned.ServiceOf(n).Name },
            { "organization", n => IsMet(n) ? usage.Offers[needs[n].Offer].Organization.Name : null },
            { "first_day", n => IsMet(n) ? needs[n].Days[0] : null },
            { "last_day", n => IsMet(n) ? needs[n].Days[^1] : null },
            { "wait_days", n => IsMet(n) ? usage.Wait(n) : null },
            { "visits", n => needs[n].Units.Total },
            { "existing", n => needs[n].Units.Existing },
            { "extra", n => needs[n].Units.Extra },
            { "overflow", n => needs[n].Units.Overflow },
            { "unmet", n => needs[n].Units.Unmet },
        }.ToTable("placements", Enumerable.Range(0, needs.Length));
    }

    private static Table DailyLoad(PlanUsage usage)
    {
        // The file can have millions of rows, so each date is formatted once.
        var tables = usage.Case.Tables;
        string[] dates =
        [
            .. Enumerable.Range(0, tables.HorizonDays + 1).Select(day => CsvWriter.Format(tables.DateOf(day))),
        ];
        return new Columns<OfferDay>
        {
            { "organization", row => row.Offer.Organization.Name },
            { "service", row => row.Offer.Service.Name },
            { "day", row => row.Use.Day },
            { "date", row => dates[row.Use.Day] },
            { "capacity", row => Limit(row.Use.Terms.Capacity) },
            { "in_use", row => row.Use.Terms.InUse },
            { "load", row => row.Use.Units.Total },
            { "existing", row => row.Use.Units.Existing },
            { "extra", row => row.Use.Units.Extra },
            { "overflow", row => row.Use.Units.Overflow },
        }.ToTable("daily_load", DaysInUse(usage));
    }

    private static IEnumerable<OfferDay> DaysInUse(PlanUsage usage)
    {
        foreach (var offer in usage.Offers.Where(offer => offer.YouthServed > 0))
        {
            foreach (var use in offer.Daily())
            {
                if (use.Units.Total > 0)
                {
                    yield return new OfferDay(offer, use);
                }
            }
        }
    }

    private static Table Expansion(PlanUsage usage) =>
        new Columns<OfferUse>
        {
            { "organization", o => o.Organization.Name },
            { "service", o => o.Service.Name },
            { "capacity", o => Limit(o.Capacity) },
            { "youth_served", o => o.YouthServed },
            { "existing_unit_days", o => o.UnitDays.Existing },
            { "extra_unit_days", o => o.UnitDays.Extra },
            { "overflow_unit_days", o => o.UnitDays.Overflow },
            { "peak_extra", o => o.Peak.Extra },
            { "peak_overflow", o => o.Peak.Overflow },
            { "peak_added", o => o.PeakBeyond },
            { "expansion", o => o.Expansion },
            { "extra_youth", o => o.Youth.Extra },
            { "overflow_youth", o => o.Youth.Overflow },
            { "extra_hours", o => o.Hours(o.UnitDays.Extra) },
            { "overflow_hours", o => o.Hours(o.UnitDays.Overflow) },
            { "visit_cost", o => o.VisitCost },
            { "extra_cost", o => o.ExtraCost },
            { "overflow_cost", o => o.OverflowCost },
        }.ToTable("expansion", usage.Offers);

    private static Table Unmet(PlanUsage usage)
    {
        var planned = usage.Case;
        var rows =
            from need in UnmetNeeds.Of(usage)
            from obstacle in UnmetNeeds.Obstacles(usage, need)
            select new UnmetRow(need, obstacle);
        return new Columns<UnmetRow>
        {
            { "youth", row => planned.YouthOf(row.Need).Id },
            { "service", row => planned.ServiceOf(row.Need).Name },
            { "visits", row => planned.Needs[row.Need].Visits },
            { "organization", row => row.Obstacle.Organization },
            { "rule", row => Names.Snake(row.Obstacle.Rule) },
            { "attribute", row => row.Obstacle.Refusal?.Attribute },
            { "reason", row => row.Obstacle.Reason },
        }.ToTable("unmet", rows);
    }

    private static int? Limit(int capacity) => capacity == Offer.Unlimited ? null : capacity;

    private sealed record UnmetRow(int Need, Obstacle Obstacle);

    private sealed record OfferDay(OfferUse Offer, DayUse Use);
}
