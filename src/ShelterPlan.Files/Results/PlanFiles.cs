using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Files.Results;

/// <summary>The files of a plan that scripts read.</summary>
internal static class PlanFiles
{
    public static void Add(OutputFolder folder, PlanResult result)
    {
        folder.Add(VisitsFile.Name, stream => VisitsFile.Write(stream, result.Case.Tables, result.Plan));
        folder.Add(Placements(result.Findings));
        folder.Add(DailyLoad(result.Findings));
        folder.Add(Expansion(result.Findings));
        folder.Add(Unmet(result.Findings));
    }

    public static JsonObject Summary(PlanResult result, PlanOptions options, string inputHash)
    {
        var (findings, planned) = (result.Findings, result.Case);
        var summary = Json.Summary("plan", planned.Tables, inputHash, options.Seed)
            .With(
                new JsonObject
                {
                    ["status"] = Names.Snake(result.Status),
                    ["method"] = Names.Snake(result.Method),
                    ["cost"] = result.Cost,
                    ["lower_bound"] = result.LowerBound,
                    ["gap"] = result.Gap,
                    ["wanted_gap"] = options.Gap,
                    ["unavoidable_cost"] = result.UnavoidableCost,
                    ["seconds"] = Math.Round(result.Elapsed.TotalSeconds, 3),
                    ["youth"] = planned.Tables.Youth.Length,
                    ["needs"] = planned.Needs.Length,
                    ["unmet_needs"] = UnmetNeeds.Of(findings).Count(),
                    ["bed_nights"] = Json.Of(result.BedNights),
                    ["peak_beds"] = Json.Of(result.PeakBeds),
                    ["bed_youth"] = Json.Of(findings.BedYouth),
                    ["peak_added_beds"] = findings.PeakAdded,
                    ["youth_with_tied_host"] = result.TiedYouth,
                    ["cost_parts"] = new JsonObject
                    {
                        ["in_house"] = Math.Round(findings.Cost.InHouse, 6),
                        ["referrals"] = Math.Round(findings.Cost.Referrals, 6),
                        ["extra"] = Math.Round(findings.Cost.Extra, 6),
                        ["overflow"] = Math.Round(findings.Cost.Overflow, 6),
                        ["unmet"] = Math.Round(findings.Cost.Unmet, 6),
                        ["waiting"] = Math.Round(findings.Cost.Waiting, 6),
                    },
                    ["horizon_cut"] = new JsonObject
                    {
                        ["needs_dropped"] = planned.Cut.NeedsDropped,
                        ["needs_shortened"] = planned.Cut.NeedsShortened,
                        ["bed_nights"] = planned.Cut.BedNights,
                        ["other_visits"] = planned.Cut.OtherVisits,
                    },
                }
            );
        foreach (var (name, peak) in FamilySplit.PeaksOf(findings))
        {
            summary[name] = peak;
        }

        return summary;
    }

    private static Table Placements(Findings findings) =>
        new(
            "placements",
            [
                "youth",
                "service",
                "organization",
                "first_day",
                "last_day",
                "wait_days",
                "visits",
                "existing",
                "extra",
                "overflow",
                "unmet",
            ],
            findings.Needs.Select(
                (outcome, n) =>
                    new object?[]
                    {
                        findings.Case.Tables.Youth[findings.Case.Needs[n].Youth].Id,
                        findings.Case.ServiceOf(n).Name,
                        outcome.Offer < 0 ? null : findings.Offers[outcome.Offer].Organization.Name,
                        outcome.Offer < 0 ? null : outcome.Days[0],
                        outcome.Offer < 0 ? null : outcome.Days[^1],
                        outcome.Offer < 0 ? null : findings.Wait(n),
                        outcome.Units.Total,
                        outcome.Units.Existing,
                        outcome.Units.Extra,
                        outcome.Units.Overflow,
                        outcome.Units.Unmet,
                    }
            )
        );

    private static Table DailyLoad(Findings findings)
    {
        var tables = findings.Case.Tables;
        object?[] dates =
        [
            .. Enumerable.Range(0, tables.HorizonDays + 1).Select(day => Tables.CsvWriter.Format(tables.DateOf(day))),
        ];
        return new(
            "daily_load",
            ["organization", "service", "day", "date", "capacity", "in_use", "load", "existing", "extra", "overflow"],
            findings
                .Offers.Where(o => o.YouthServed > 0)
                .SelectMany(o =>
                    o.Daily()
                        .Where(d => d.Units.Total > 0)
                        .Select(d =>
                            new[]
                            {
                                o.Organization.Name,
                                o.Service.Name,
                                d.Day,
                                dates[d.Day],
                                Limit(d.Terms.Capacity),
                                d.Terms.InUse,
                                d.Units.Total,
                                d.Units.Existing,
                                d.Units.Extra,
                                d.Units.Overflow,
                            }
                        )
                )
        );
    }

    private static Table Expansion(Findings findings) =>
        new(
            "expansion",
            [
                "organization",
                "service",
                "capacity",
                "youth_served",
                "existing_unit_days",
                "extra_unit_days",
                "overflow_unit_days",
                "peak_extra",
                "peak_overflow",
                "peak_added",
                "expansion",
                "extra_youth",
                "overflow_youth",
                "extra_hours",
                "overflow_hours",
                "visit_cost",
                "extra_cost",
                "overflow_cost",
            ],
            findings.Offers.Select(o =>
                new object?[]
                {
                    o.Organization.Name,
                    o.Service.Name,
                    Limit(o.Capacity),
                    o.YouthServed,
                    o.UnitDays.Existing,
                    o.UnitDays.Extra,
                    o.UnitDays.Overflow,
                    o.Peak.Extra,
                    o.Peak.Overflow,
                    o.PeakBeyond,
                    o.Expansion,
                    o.Youth.Extra,
                    o.Youth.Overflow,
                    o.Hours(o.UnitDays.Extra),
                    o.Hours(o.UnitDays.Overflow),
                    o.VisitCost,
                    o.ExtraCost,
                    o.OverflowCost,
                }
            )
        );

    private static Table Unmet(Findings findings) =>
        new(
            "unmet",
            ["youth", "service", "visits", "organization", "rule", "attribute", "reason"],
            UnmetNeeds
                .Of(findings)
                .SelectMany(n =>
                    UnmetNeeds
                        .Doors(findings, n)
                        .Select(door =>
                            new object?[]
                            {
                                findings.Case.Tables.Youth[findings.Case.Needs[n].Youth].Id,
                                findings.Case.ServiceOf(n).Name,
                                findings.Case.Needs[n].Visits,
                                door.Organization,
                                Names.Snake(door.Rule),
                                door.Refusal?.Attribute,
                                door.Reason,
                            }
                        )
                )
        );

    private static int? Limit(int capacity) => capacity == Offer.Unlimited ? null : capacity;
}
