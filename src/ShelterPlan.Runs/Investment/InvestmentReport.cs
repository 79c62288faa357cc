using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Investment;

/// <summary>The report of an investment plan.</summary>
internal sealed class InvestmentReport(
    InvestmentResult result,
    KeyFigures figures,
    EmptyStart? start,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);

    private readonly CaseTables tables = result.Choices.Tables;
    private readonly Words words = new(result.Choices.Tables);

    public Report Build()
    {
        var parts = new InvestmentSections(result, privacy, words);
        List<Section?> sections = [parts.Orders()];
        List<Message> details = [.. new InvestmentNotes(result, figures, words).All(privacy).OfType<Message>()];
        if (result.Validation is { } validation)
        {
            sections.AddRange(BedTypes(validation), pathway.Section("With everyone served"));
            sections.AddRange(parts.AgainstOthers(validation), parts.Curve(), parts.WhoGains(validation));
            details.AddRange([.. Savings(validation), OverflowLeft(validation), .. pathway.Answer()]);

            var staff = new StaffSection(validation.Built.Mean, words);
            var hasOrders = !result.Buildout.Orders.IsEmpty;
            sections.Add(staff.Build(hasOrders ? "Appointments that the orders add count as being there. " : ""));
            details.AddRange([.. staff.Answer(hasOrders ? "With the orders built, " : "")]);
        }

        return new Report(
            tables.Name ?? "Investment plan",
            "Investment plan",
            new InvestmentBrief(result, figures, words).Build(start, pathway),
            [.. details, Proof()],
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(tables)],
            Method = Methods.Of(
                Methods.Plans,
                "It chooses the lasting capacity that makes building and running cheapest, within the budgets.",
                result.Validation is { } tried ? Methods.Sample(words, tried.Built.Runs.Count) : null
            ),
        };
    }

    private Section? BedTypes(Validation validation)
    {
        var bedTypes = validation.Built.Mean.BedTypes;
        CostedBuildout Lasting(BedTypeTotals bedType) => result.OrdersOf(tables.Services[bedType.Service]);
        var columns = new Columns<BedTypeTotals>
        {
            { "Kind of bed", bedType => tables.Services[bedType.Service].Name },
            { Heading.Count("Lasting beds added"), bedType => Lasting(bedType).Beds },
            { Heading.Money("To build and run them"), bedType => Lasting(bedType).AmortizedCost },
            { Heading.Money("Overflow that is left"), bedType => bedType.AddedCost },
        };
        return new BedTypeSection(tables, bedTypes, words).Build(
            "These figures are with the orders built, and everyone served.",
            new Figure(
                $"What is built of each kind, and its cost {words.Over}",
                columns.ToTable("Kinds built", bedTypes)
            ),
            BedTypeSection.Compared(
                tables,
                "Choice",
                [new("these orders", bedTypes), new("nothing built", validation.Nothing.Mean.BedTypes)]
            )
        );
    }

    private IEnumerable<string> Savings(Validation validation)
    {
        if (result.Buildout.Orders.IsEmpty)
        {
            yield break;
        }

        string Saving(ScenarioResults baseline)
        {
            var saving = validation.Saving(baseline, Measure.Cost);
            var amount = words.Money(Math.Abs(saving.Mean));
            return (saving.Mean < 0 ? $"costs {amount} more" : $"saves {amount}") + words.GiveOrTake(saving);
        }

        var nightly =
            validation.NightByNight == validation.Nothing
                ? ""
                : $" Against adding them night by night, it {Saving(validation.NightByNight)}.";
        yield return "The orders were chosen with the case's penalties for unmet needs counted as costs. Counted so, "
            + $"against adding no beds at all, building {Saving(validation.Nothing)}.{nightly}";
    }

    private string OverflowLeft(Validation validation)
    {
        var built = validation.Built;
        if (built.RunsWithOverflow == 0)
        {
            return $"No overflow bed is needed for {InvestmentSections.ReplicationsOf(result, validation)}.";
        }

        var share = tables.Population is null
            ? ""
            : $" in {built.RunsWithOverflow} of {words.Simulated(built.Runs.Count)}";
        var peak = words.Beds(built.Of(Measure.PeakOverflowBeds).Mean);
        var byType = PeakWords.Apart(tables, built.Mean.BedTypes, measure => built.Of(measure).Mean);
        return $"Overflow is still needed{share}, with {peak} at the peak. {byType}".Trim();
    }

    private Message Proof()
    {
        var whom = tables.Population is null
            ? "the listed youth"
            : $"the {words.Simulated(result.Replications)} that it was chosen on";
        return $"For {whom}, building and operating cost {words.Money(result.Cost)} {words.Over}, "
            + "with any penalties. "
            + words.Proof(result.LowerBound, result.Gap, result.Status);
    }

    private IEnumerable<Message> Caveats() =>
        [
            "What to build is chosen without knowing who will come, "
                + "but each period is then served with full knowledge of its arrivals. "
                + "Real operating costs will be higher; simulating the built case shows by how much.",
            "With the orders built there are no night-by-night extra beds: "
                + "a youth has a lasting bed or an overflow bed.",
            $"A one-off cost counts in full unless the case gives its {Mention.Column("life_years")}, "
                + $"so a short period can build too little. "
                + $"A budget always pays the whole of it.",
            "The proof holds for the youth that the orders were chosen for. "
                + "Other orders of nearly the same cost may be as good.",
            tables.Population is null
                ? "The case has no population, so the orders are fitted to the listed youth."
                : Disclaimers.Ranges,
            .. pathway.Limits(isBlocking: false),
            .. Disclaimers.Common(tables, words),
        ];
}
