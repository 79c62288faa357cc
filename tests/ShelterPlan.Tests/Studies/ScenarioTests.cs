using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Studies;

public class ScenarioTests
{
    private static readonly CaseTables Nyc = CaseReader.Read(Machine.Example("nyc")).OrThrow().Tables;

    private static DayUnits BedsOfOrganization2(CaseTables town) =>
        Supply.DaysOf(town.Offers.Single(o => o is { Organization: "Organization 2", Service: "bed" }), town)[1];

    [Fact]
    public void Covid_halves_capacity_and_keeps_the_ceiling()
    {
        var changed = Scenario.Of(Nyc, "COVID-19");

        // Of 80 beds 40 are left, and 90% of those are in use. The ceiling is still 90.
        Assert.Equal(400, changed.Population.Arrivals);
        Assert.Equal(new DayUnits(Capacity: 40, InUse: 36, Room: 50), BedsOfOrganization2(changed));
        Assert.Equal(Offer.Unlimited, changed.Offers.First(o => o.Organization == "Medical provider").Capacity);
    }

    [Fact]
    public void Added_units_are_free_though_a_share_is_in_use()
    {
        var more = new ScenarioChange("s", Lever.Capacity)
        {
            Organization = "organization 2",
            Service = "bed",
            Plus = 10,
        };

        var changed = Scenario.With(Nyc, [more]);

        // A tenth of its 80 beds were free before.
        Assert.Equal(8 + 10, BedsOfOrganization2(changed).Free);
    }

    [Fact]
    public void Added_units_are_free_in_a_crowded_shelter_and_do_not_open_its_shut_days()
    {
        var town = Sketch.Days(2).Shelter("A", beds: 2).Shut("A", "bed", 2);
        var crowded = town with { Offers = [town.Offers[0] with { InUse = InUse.Count(5) }] };

        var changed = Scenario.With(crowded, [new("s", Lever.Capacity) { Plus = 3 }]);
        Assert.Equal([3, 0], Supply.DaysOf(changed.Offers[0], changed)[1..].Select(day => day.Free));
    }

    [Fact]
    public void A_change_to_all_shelters_leaves_candidate_sites_out()
    {
        ScenarioChange more = new("s", Lever.Capacity) { Service = "bed", Plus = 5 };
        Assert.NotNull(Case.Check(Nyc with { Scenarios = [more] }).Case);
        Assert.Contains(
            "matches nothing",
            Assert.Single(Case.Check(Nyc with { Scenarios = [more with { Organization = "Site A" }] }).Problems).Message
        );
    }

    [Theory]
    [InlineData(Lever.Accepts, "matches nothing")]
    [InlineData(Lever.Arrivals, "matches nothing")]
    [InlineData(Lever.Capacity, "leaves every figure as it is")]
    public void A_scenario_that_changes_nothing_is_only_a_warning(Lever figure, string words)
    {
        var change = new ScenarioChange("idle", figure);
        change = change.TakesList ? change with { SetToList = "any" } : change with { Times = 1 };
        ScenarioChange useful = new("more", Lever.Capacity) { Plus = 1 };
        var town = Sketch.Days(3).Shelter("A", beds: 2).Stay("y", 1, 1, 2) with { Scenarios = [useful, change] };

        var read = Case.Check(town);

        Assert.NotNull(read.Case);
        var warning = Assert.Single(read.Problems);
        Assert.Equal((true, "scenarios", 2), (warning.IsWarning, warning.Table, warning.Row));
        Assert.Contains(words, warning.Message);
    }

    [Fact]
    public void A_category_stands_for_its_services()
    {
        var changed = Scenario.With(Nyc, [new("s", Lever.VisitCost) { Service = "legal", Times = 2 }]);
        Assert.Equal(
            ["legal low", "legal medium", "legal high"],
            changed.Offers.Except(Nyc.Offers).Select(o => o.Service)
        );
    }

    [Fact]
    public void The_other_shares_make_up_the_rest()
    {
        ScenarioChange Set(string value, double share) =>
            new("s", Lever.AttributeShare)
            {
                Attribute = "orientation",
                Value = value,
                SetTo = share,
            };
        var shares = Scenario
            .With(Nyc, [Set("heterosexual", 0.3), Set("gay", 0.06)])
            .Population.Shares.Where(s => s.Attribute == "orientation");

        // The other three keep their proportions of 1 : 2 : 1 in the 0.64 that is left.
        Assert.Equal([0.3, 0.06, 0.16, 0.32, 0.16], shares.Select(s => Math.Round(s.Share, 9)));
    }

    [Fact]
    public void Every_figure_can_be_changed()
    {
        var tables = CaseReader.Read(Machine.Example("legal-aid")).OrThrow().Tables;
        var withSteps = Steps
            .Two(crisis: 2, transitional: 3, limit: 21)
            .Drawn(1, new Pathway("housed", "crisis", 0.1) { AfterDays = 9 });
        withSteps = withSteps with
        {
            VoucherMaxNights = 7,
            Population = withSteps.Population with
            {
                BacklogDays = 5,
                Patterns = [new("crisis") { Backlog = 4 }],
                Doors = [new(withSteps.Organizations[0].Name, 1)],
            },
        };
        Assert.All(Enum.GetValues<Lever>(), lever =>
        {
            var change = new ScenarioChange("s", lever);
            var source = lever switch
            {
                Lever.DoorShare => withSteps,
                Lever.StayMean or Lever.StaySd => Nyc,
                >= Lever.PathwayShare => withSteps,
                _ => tables,
            };
            var changed = Scenario.With(
                source,
                [change.TakesList ? change with { SetToList = "all" } : change with { Plus = 1 }]
            );
            Assert.NotEqual(CaseWriter.Hash(Scenario.With(source, [])), CaseWriter.Hash(changed));
        });
    }
}
