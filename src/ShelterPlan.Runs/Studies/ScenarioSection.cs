using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.Heading;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Studies;

/// <summary>Each scenario of a study against the base.</summary>
internal sealed class ScenarioSection(StudyResults results)
{
    /// <summary>Whether a scenario has a price, or adds beds, staff or vouchers.</summary>
    public static bool HasOwnCost(CaseTables tables, string scenario)
    {
        var changed = Scenario.Of(tables, scenario);
        return tables.Options.Any(option => Names.Same(option.Scenario, scenario))
            || changed.Offers.Zip(tables.Offers).Any(offer => offer.First.Capacity > offer.Second.Capacity)
            || Vouchers.Of(changed)?.NightsInYear > (Vouchers.Of(tables)?.NightsInYear ?? 0);
    }

    public Section? Build()
    {
        if (results.Scenarios.Count < 2)
        {
            return null;
        }

        List<Figure> figures = [Overflow(), Cost(), BedsBySource()];
        if (results.Base.Mean.Services.Count > 0)
        {
            figures.Add(ServicesBySource());
        }

        return new Section("Scenarios", "Each scenario changes the base in one or more ways.", figures);
    }

    private Figure Overflow()
    {
        var columns = new Columns<ScenarioResults>
        {
            { "Scenario", s => s.Name },
            { Count("Extra and overflow beds"), s => s.Of(Measure.PeakAddedBeds).Mean },
            { Count("Most overflow beds"), s => s.Values(Measure.PeakOverflowBeds).Max() },
            { InReport("Mean overflow beds", Shown.Decimal), s => s.Of(Measure.PeakOverflowBeds) },
            { OfChange("Change from base", Shown.Decimal), s => results.Change(s, Measure.PeakOverflowBeds) },
            { Heading.Percent("Overflow cost change"), s => results.ShareChange(s, Measure.OverflowCost)?.Mean },
            { Heading.Percent("Referral cost change"), s => results.ShareChange(s, Measure.ReferralCost)?.Mean },
        };
        var estimates = results.Scenarios.ConvertAll(s => Estimate.OfPeriod(s.Name, s.Of(Measure.PeakOverflowBeds)));
        var interval =
            results.Replications > 1 ? "The bars are averages, and the whiskers hold nine periods in ten. " : "";
        return new Figure(
            "Overflow beds at the peak",
            columns.ToTable("Scenarios", results.Scenarios),
            new RangeChart(estimates),
            $"{interval}A scenario with little overflow may still need many extra beds."
        );
    }

    private Figure Cost()
    {
        Estimate Change(ScenarioResults scenario)
        {
            var warning = results.IsWithinGap(scenario) ? " (too small to tell)" : "";
            var unpaid = HasOwnCost(results.Study.Source.Tables, scenario.Name) ? ", before its own cost" : "";
            return Estimate.OfChange(scenario.Name + unpaid + warning, results.Change(scenario, Measure.Cost));
        }

        var others = results.Scenarios[1..];
        var columns = new Columns<ScenarioResults>
        {
            { "Scenario", s => s.Name },
            { Money("Cost"), s => s.Of(Measure.Cost).Mean },
            { OfChange("Change from base", Shown.Money), s => results.Change(s, Measure.Cost) },
            { "Is the change certain?", Certainty },
            { Money("Change in money alone"), s => results.Change(s, Measure.Spending).Mean },
        };
        return new Figure(
            $"Change in cost from the base, {new Words(results.Study.Source.Tables).Over}",
            columns.ToTable("Scenario costs", others),
            new RangeChart(others.ConvertAll(Change), Shown.Money, IsChange: true),
            "Each scenario is compared with the base on the same youth, as far as its change allows. "
                + "It counts the case's penalties, and not what making the change would cost. "
                + "Whiskers show how sure the average change is."
        );
    }

    private string Certainty(ScenarioResults scenario) =>
        results.Change(scenario, Measure.Cost) switch
        {
            { Mean: 0 } => "no change",
            _ when results.IsWithinGap(scenario) => "no: too small to tell",
            { Low: null } => results.Study.Source.Tables.Population is null ? "yes" : "unknown: one period",
            var change => change.ExcludesZero ? "yes" : "no: within chance",
        };

    private Figure BedsBySource() =>
        Stacked(
            "Bed nights: existing, extra and overflow",
            "Scenario beds",
            [Series.Existing, Series.Extra, Series.Overflow, Series.Unmet],
            mean =>
            {
                var nights = MeanBySource.Sum(mean.DailyBeds);
                return [nights.Existing, nights.Extra, nights.Overflow, nights.Unmet];
            }
        );

    private Figure ServicesBySource() =>
        Stacked("Appointments by source", "Scenario services", ServiceSection.Sources, mean =>
        {
            var own = MeanBySource.Sum(mean.Services.Select(service => service.Visits));
            var referred = mean.Services.Sum(service => service.Referred);
            return [own.Existing, own.Extra, own.Overflow, referred, own.Unmet];
        });

    /// <summary>A stacked bar for each scenario, with the same numbers as its table.</summary>
    private Figure Stacked(string title, string name, Series[] series, Func<PlanTotals, double[]> valuesOf)
    {
        var bars = results.Scenarios.ConvertAll(scenario => new Bar(scenario.Name, valuesOf(scenario.Mean)));
        var columns = new Columns<Bar> { { "Scenario", bar => bar.Label } };
        foreach (var (i, one) in series.Index())
        {
            columns.Add(Count(one.Name), bar => bar.Values[i]);
        }

        return new Figure(title, columns.ToTable(name, bars), new BarChart(series, bars));
    }
}
