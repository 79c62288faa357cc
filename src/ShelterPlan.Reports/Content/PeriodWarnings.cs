using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Reports.Content;

/// <summary>What a brief says where its period is not one to plan with, or starts too empty.</summary>
internal static class PeriodWarnings
{
    // In days. A plan of the running fiscal year is in use, and needs no warning at first.
    private const int LongUnderWay = 180;

    // An empty start is told of once it moves a figure by this share.
    private const double Noticeable = 0.02;

    public static IEnumerable<Warning> Of(CaseTables tables, Words words)
    {
        if (tables.DateOf(tables.HorizonDays) < Today.Date)
        {
            Message remedy = tables.RecordsEnd is null
                ? (Message)$"To plan ahead, change {Mention.Column("start_date")}."
                : "To plan ahead, import the records again " + (Message)$"with {Mention.Option("plan-from")}.";
            yield return new(
                $"This report is about the past, since its period ended on {words.Day(tables.HorizonDays)}.",
                remedy
            );
        }
        else if (tables.RecordsEnd < tables.StartDate && tables.StartDate < Today.Date.AddDays(-LongUnderWay))
        {
            yield return new(
                $"This plan began on {words.Day(1)}, so its first dates are past.",
                Message.Either(
                    $"Bring it up to date from newer records, with {Mention.Option("update")}.",
                    "To bring it up to date, drop newer records on the case's page."
                )
            );
        }

        if (CalendarEnd.Of(tables) is { } end)
        {
            yield return new(end.Fault(words.Day(end.LastDay)));
        }
    }

    public static Warning? ShortWarmUp(WarmUp? warmUp)
    {
        if (warmUp is not { IsTooShort: true })
        {
            return null;
        }

        return new(
            "Day 1 has far fewer youth in shelter than these arrivals would keep there, "
                + "so the first weeks look too good, and more beds may be needed.",
            $"To start full, give {Mention.Option("warm-up", warmUp.Enough)}."
        );
    }

    /// <summary>Null where the case does not start empty, or that hardly matters.</summary>
    /// <param name="words">Those of the case.</param>
    /// <param name="start">The draws with an empty start and with a full one.</param>
    /// <param name="spending">The run's own, for the horizon.</param>
    /// <param name="lasting">What it spends besides, however many youth there are.</param>
    public static Warning? EmptyStart(Words words, EmptyStart? start, double spending, double lasting = 0)
    {
        if (start is null)
        {
            return null;
        }

        var effects = new List<string>();
        var tooLow = "These figures are too low";
        var empty = spending + lasting;
        if ((spending * start.Factor(Measure.Spending)) + lasting is { } full && full > (1 + Noticeable) * empty)
        {
            tooLow = $"The cost is too low by about {Words.Percent(1 - (empty / full))}";
            effects.Add(
                $"a year would cost about {words.ShortMoney(words.Yearly(full))}{(lasting > 0 ? " in all" : "")}"
            );
        }

        if (start.More(Measure.PeakAddedBeds) is >= 1 and var beds)
        {
            effects.Add(
                $"the peak{(lasting > 0 ? " of overflow" : "")} would be about {words.Beds(Math.Round(beds))} higher"
            );
        }

        if (start.More(Measure.ShareWithoutBed) is >= Noticeable and var share)
        {
            effects.Add($"a further {Words.Percent(share)} of youth would get no bed");
        }

        if (effects.Count == 0)
        {
            return null;
        }

        return new(
            $"{tooLow}, because day 1 starts with none of these youth in shelter.",
            $"With earlier arrivals still in their beds, {Words.List(effects)}. "
                + $"To start so, set {Mention.Column("warm_up_days")} to {start.WarmUpDays}."
        );
    }
}
