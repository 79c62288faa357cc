using ShelterPlan.Core;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.Heading;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Simulation;

/// <summary>The tables and charts of a simulation's report.</summary>
internal sealed class SimulationSections(SimulationResult result, Privacy privacy, Words words)
{
    private const string EndOfWaits =
        "The end of the period ends every wait, so a jump on the last night is not real, and is left out of the peaks.";

    private readonly Interval[] existing = result.ByNight(night => night.Existing);
    private readonly Interval[] extra = result.ByNight(night => night.Extra);
    private readonly Interval[] overflow = result.ByNight(night => night.Overflow);
    private readonly Interval[] noBed = result.ByNight(night => night.WithoutBed);

    /// <summary>Where youth sleep on each night.</summary>
    public MeanBySource[] MeanNights =>
        [
            .. existing.Select(
                (beds, night) => new MeanBySource(beds.Mean, extra[night].Mean, overflow[night].Mean, noBed[night].Mean)
            ),
        ];

    private Named[] Charted =>
        [
            new(words.WithUnit("Money spent"), Measure.Spending),
            new(words.WithUnit("Of it, on beds"), Measure.BedSpending),
            new("More beds at the peak", Measure.PeakAddedBeds),
            new("Overflow beds at the peak", Measure.PeakOverflowBeds),
            new("Overflow bed nights", Measure.OverflowBedNights),
        ];

    /// <summary>The measures that a plan has too.</summary>
    private Named[] Compared =>
        [
            .. Charted,
            new("Nights without a bed", Measure.NightsWithoutBed),
            new("Of them, nights of waiting", Measure.NightsWaited),
            new("Mean wait in days", Measure.MeanWaitDays),
            new(words.WithUnit("Cost with penalties"), Measure.Cost),
        ];

    public Section BedsAndWaits() =>
        new("Beds and waits", $"{Disclaimers.Sources} {Disclaimers.FromTo}", [WholePeriod(), Nightly(), Occupancy()]);

    public Section? Foresight()
    {
        if (result.Foresight.Count == 0)
        {
            return null;
        }

        var rows = Compared.Select(row => new BothWays(row.Name, result.Compare(row.Measure))).ToList();
        rows.Insert(2, new(words.WithUnit("Of it, on appointments"), result.CompareAppointments()));
        var columns = new Columns<BothWays>
        {
            { "Measure", row => row.Name },
            { Count("Lived") with { Label = "Simulated" }, row => row.Both.Simulated.Mean },
            { Count("Planned"), row => row.Both.Planned.Mean },
            { OfChange("Difference", Shown.Count), row => row.Both.Difference },
        };
        var shares = new List<Estimate>();
        foreach (var (name, both) in rows.Take(Charted.Length + 1))
        {
            if (both.Difference.Over(both.Planned.Mean) is { } share)
            {
                shares.Add(Estimate.OfChange(name, share));
            }
        }

        var chart = shares.Count > 0 ? new RangeChart(shares, Shown.Percent, IsChange: true) : null;
        var figure = new Figure("How each figure changes without foresight", columns.ToTable("Foresight", rows), chart)
        {
            IsTableOpen = true,
        };
        var which = result.Source.Tables.Population is null
            ? "The same youth"
            : $"The youth of {words.Simulated(result.Foresight.Count)}";
        var gap = Words.Gap(result.Planned.Values(Measure.Gap).Max());
        var text =
            "A plan knows every arrival and stay in advance, which makes its cost a floor. "
            + $"Its peak need not be lower. {which} were planned too. "
            + $"Each plan is proven within {gap} of its least cost, so foresight may be worth that much more.";
        return new Section("What foresight is worth", text, [figure]);
    }

    public Section? Groups()
    {
        static double Placed(GroupOutcome group) => group.Youth - group.Unplaced;

        var inOverflow = ColumnsOf(Tenths("Overflow nights"), GroupAmount.OverflowNights, g => g.InOverflow);
        GroupMeasure[] measures =
        [
            .. ColumnsOf(Tenths("Days waited"), GroupAmount.WaitDays, g => g.Waiting),
            .. ColumnsOf(Tenths("Nights without a bed"), GroupAmount.NightsWithoutBed, g => g.Waiting, g => g.Unplaced),
            .. inOverflow,
            .. ColumnsOf(Tenths("Nights in a bed, if placed"), GroupAmount.NightsWhenPlaced, Placed),
            .. ColumnsOf(
                Money("Cost, if placed"),
                GroupAmount.CostWhenPlaced,
                Placed,
                g => g.InOverflow,
                g => g.Waiting
            ),
        ];
        var charted = Array.IndexOf(measures, inOverflow[0]);
        List<Figure> figures =
        [
            .. Fairness.ByGroup("For each youth of a group", "Groups", result.Groups, privacy, measures, charted),
        ];
        const string Text =
            "Where shelters accept different youth, some groups wait longer or end up in overflow more often. "
            + "Each ± says how sure the average before it is.";
        return Fairness.Section("Who waits", Text, figures, privacy);
    }

    /// <summary>
    /// An amount, and half the width of its interval if it has one. Both are hidden with the counts of youth that they
    /// rest on.
    /// </summary>
    private GroupMeasure[] ColumnsOf(Heading heading, GroupAmount amount, params Func<GroupOutcome, double>[] youth)
    {
        double HalfWidth(GroupOutcome group) =>
            result.Of(group, amount) is { High: { } high } own ? high - own.Mean : double.NaN;

        var mean = new GroupMeasure(heading, youth, amount.Of);
        var plusOrMinus = new Heading("±", heading.Shown == Shown.Money ? Shown.Money : Shown.Hundredths);
        return result.Count > 1 ? [mean, new GroupMeasure(plusOrMinus, youth, HalfWidth)] : [mean];
    }

    private Figure WholePeriod()
    {
        Named[] rows =
        [
            .. Compared,
            new("Youth who waited", Measure.YouthWhoWaited),
            new("Youth turned away", Measure.YouthTurnedAway),
            new("Youth accepted nowhere", Measure.UnmetBedYouth),
            new("Needs missed while waiting", Measure.NeedsMissed),
        ];
        var columns = new Columns<Named>
        {
            { "Measure", row => row.Name },
            { InReport("Mean", Shown.Count), row => result.Of(row.Measure) },
        };
        return new Figure($"In all, {words.Over}", columns.ToTable("Measures", rows));
    }

    private Figure Nightly()
    {
        var columns = NightTable.Columns(words);
        columns.Add(InReport("Existing", Shown.Decimal), night => existing[night]);
        columns.Add(InReport("Extra", Shown.Decimal), night => extra[night]);
        columns.Add(InReport("Overflow", Shown.Decimal), night => overflow[night]);
        columns.Add(InReport("No bed", Shown.Decimal), night => noBed[night]);
        return new Figure(
            BedSection.Title(isMean: result.Count > 1),
            columns.ToTable(BedSection.ByNight, result.Nights.Length),
            BedSection.Chart(MeanNights, words),
            result.Model.Demand.Planned is { EndsWaits: true } ? EndOfWaits : null
        );
    }

    private Figure Occupancy()
    {
        var columns = new Columns<ShelterTallies>
        {
            { "Shelter", s => s.Name },
            { InReport("Occupancy", Shown.Percent), s => s.Occupancy.Interval.FromZero().UpToOne() },
            { Count("Extra bed nights"), s => s.ExtraNights.Interval.Mean },
            { Count("Overflow bed nights"), s => s.OverflowNights.Interval.Mean },
        };
        var bars = result.Shelters.Select(s => new Bar(s.Name, [s.Occupancy.Interval.Mean]));
        return new Figure(
            "How full each shelter's free beds are",
            columns.ToTable("Occupancy", result.Shelters),
            new BarChart([Series.Existing], [.. bars], Shown.Percent),
            "Beds that others already hold are left out."
        );
    }

    private sealed record Named(string Name, Measure Measure);

    private sealed record BothWays(string Name, SimulatedAndPlanned Both);
}
