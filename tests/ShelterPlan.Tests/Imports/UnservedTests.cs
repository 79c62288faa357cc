using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using static ShelterPlan.Tests.Imports.Given;

namespace ShelterPlan.Tests.Imports;

public class UnservedTests
{
    private const string Enough = "Today's beds hold every youth";

    // One youth enters each day for 200 days and stays 10 nights, so 10 beds are taken from the tenth night on.
    private static readonly string List =
        "In,Out"
        + string.Concat(
            Enumerable
                .Range(0, 200)
                .Select(day => new DateOnly(2025, 1, 1).AddDays(day))
                .Select(day => $"\n{day:O},{day.AddDays(10):O}")
        );

    private static CaseTables Import(int? beds, int? turnedAway = null) =>
        Stays(
            List,
            new()
            {
                Beds = beds is null ? [] : [$"{beds}"],
                TurnedAway = turnedAway,
                To = new(2025, 7, 19),
            }
        ).Tables;

    private static string Headline(CaseTables tables) => PlanRun.Execute(tables.Valid()).Answer[0];

    [Slow]
    [Fact]
    public void Every_report_of_a_full_system_says_in_its_headline_that_it_is_a_floor()
    {
        using var scratch = new Scratch();
        ShelterPlan.Files.CaseWriter.Write(Import(beds: 10), scratch["case.xlsx"]);

        foreach (var command in RunDefinitions.OnCases.Select(definition => definition.Name))
        {
            var said = Tool.Succeed(command, scratch["case.xlsx"], "--out", scratch[command]).Out;

            Assert.StartsWith("The need is not known", said.Split('\n')[0]);
            Assert.DoesNotContain(
                Enough,
                File.ReadAllText(scratch[$"{command}/report.html"]),
                StringComparison.OrdinalIgnoreCase
            );
            Assert.True((bool)Tool.Summary(scratch[command])["demand_is_floor"]);
        }
    }

    [Fact]
    public void Only_known_beds_with_room_to_spare_are_said_to_be_enough()
    {
        var assumed = Import(beds: null);
        var corrected = assumed with { Offers = [assumed.Offers[0] with { Capacity = 11 }] };

        Assert.StartsWith(Enough, Headline(Import(beds: 11)));
        Assert.DoesNotContain(Enough, Headline(Import(beds: 10, turnedAway: 0)));
        Assert.DoesNotContain(Enough, Headline(Import(beds: 99, turnedAway: 1)));
        Assert.StartsWith("The need is not known", Headline(assumed));
        Assert.Contains("only assumed", PlanRun.Execute(assumed.Valid()).Report.Brief.TakeCare.Text);
        Assert.DoesNotContain("only assumed", string.Concat(PlanRun.Execute(corrected.Valid()).Answer));
    }

    [Fact]
    public void A_target_that_only_those_who_got_a_bed_meet_does_not_lead_the_brief()
    {
        var full = SizeRun.Execute(Import(beds: 10).Valid());
        var roomy = SizeRun.Execute(Import(beds: 11).Valid());

        Assert.Matches("^The need is not known.* To learn it, count them.$", full.Answer[0]);
        Assert.Equal(["Not known", "10"], full.Report.Brief.Tiles[..2].Select(tile => tile.Value));
        Assert.Contains("today's beds meet the target", roomy.Answer[0]);
    }

    [Fact]
    public void Assumed_prices_of_overflow_are_caveats_only_where_there_is_overflow()
    {
        var town = Import(beds: 10).Valid();

        Assert.Contains("An overflow night is assumed", string.Concat(PlanRun.Execute(town).Caveats));
        Assert.DoesNotContain("An overflow night is assumed", string.Concat(SizeRun.Execute(town).Caveats));
    }

    [Fact]
    public void One_full_shelter_makes_a_floor_in_a_system_with_room()
    {
        var rows = Enumerable
            .Range(13, 8)
            .Select(day => $"\n2026-03-{day},Crisis,{(day < 15 ? 10 : 6)},10\n2026-03-{day},Steps,20,90");

        Assert.Contains(
            "beds at Crisis were full",
            string.Concat(Census("Date,Program,Count,Beds" + string.Concat(rows)).Answer)
        );
    }

    [Fact]
    public void Youth_who_were_turned_away_are_added_to_the_arrivals_of_every_importer()
    {
        using var scratch = new Scratch();
        var export = Hmis.SmallExport.Write(scratch["export"], Hmis.SmallExport.Files());
        double Arrivals(ImportRun run) => run.Tables.Population.Arrivals;

        Assert.Equal(200 + 50, Import(beds: 10, turnedAway: 50).Population.Arrivals);
        Assert.False(Assumption.IsFloor(Import(beds: 10, turnedAway: 50)));
        Assert.Equal(
            2 * (2 + 5),
            Arrivals(
                Census(
                    CensusTests.Small,
                    new()
                    {
                        Stay = 14,
                        Where = ["Sector=Youth"],
                        TurnedAway = 5,
                        Scale = 2,
                    }
                )
            )
        );
        Assert.Equal(
            110 + 5,
            Arrivals(Hic(Csv(HicTests.Projects), new() { ContinuumOfCare = "ZZ-500", TurnedAway = 5 }))
        );
        Assert.Equal(
            Arrivals(HmisRun.Execute(export, new() { FitPopulation = true })) + 5,
            Arrivals(HmisRun.Execute(export, new() { TurnedAway = 5 })),
            6
        );
    }
}
