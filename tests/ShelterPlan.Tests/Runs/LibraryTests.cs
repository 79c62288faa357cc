using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Hmis;

namespace ShelterPlan.Tests.Runs;

/// <summary>What a researcher's script does, by the public types alone.</summary>
public class LibraryTests
{
    // One bed, and 3 or 6 youth who all come on the only day and stay that night. Each one past the first costs 100.
    private static readonly CaseTables OneNight = new()
    {
        HorizonDays = 1,
        Services = [new("bed", Schedule.Bed, UnmetCost: 1000)],
        Organizations = [new("A", OrganizationKind.Shelter)],
        Offers = [new("A", "bed", Capacity: 1) { OverflowCost = 100 }],
        Population = new()
        {
            Arrivals = 3,
            StayMean = 1,
            StaySd = 0,
            Demand = [new("bed", Share: 1)],
        },
        Scenarios = [new("twice as many", Lever.Arrivals) { Times = 2 }],
        Additions = [new("A", "bed", MaxUnits: 5, OneOffCost: 0, DailyCost: 30)],
    };

    private static Case Valid => Case.Check(OneNight).OrThrow();

    [Fact]
    public void A_study_of_a_case_built_in_code_gives_each_scenario_and_its_change()
    {
        var study = StudyRun.Execute(Valid, new StudyOptions { Replications = 2 });

        Assert.Equal(["base", "twice as many"], study.Scenarios);
        Assert.Equal([2 * 100, 2 * 100], study.Base.Values(Measure.Cost));
        Assert.Equal(5, study["Twice as many"].Of(Measure.PeakOverflowBeds).Mean);
        Assert.Equal(3 * 100, study["twice as many"].ChangeFrom(study.Base, Measure.Cost).Mean);
        Assert.Throws<KeyNotFoundException>(() => study["half as many"]);
        Assert.Throws<ArgumentException>(() => study.Base.Of(Measure.YouthTurnedAway));
    }

    [Fact]
    public void An_investment_plan_gives_its_orders_and_a_case_that_needs_no_overflow()
    {
        var invest = InvestmentRun.Execute(Valid, new InvestmentOptions { Futures = 2, FreshFutures = 2 });

        // Two beds at 30 take the place of two overflow nights at 100.
        Assert.Equal(2, invest.Orders.Single().Units);
        Assert.Equal(2 * 30, invest.Cost);
        Assert.Equal(2 * (100 - 30), invest.NetSaving.Value.Mean);
        Assert.Equal(2, invest.NothingBuilt.Of(Measure.OverflowBedNights).Mean);
        Assert.Equal(0, PlanRun.Execute(Case.Check(invest.BuiltCase).OrThrow()).Result.Cost);
    }

    [Fact]
    public void A_simulation_counts_those_turned_away()
    {
        var run = SimulationRun.Execute(
            Valid,
            new SimulationOptions
            {
                Replications = 3,
                Foresight = 1,
                TurnAway = true,
            }
        );

        Assert.Equal([2, 2, 2], run.Lived.Values(Measure.YouthTurnedAway));
        Assert.Equal([2 * 100], run.Planned.Values(Measure.Cost));
        Assert.False(run.KeptTheRules);
    }

    [Fact]
    public void A_case_that_is_written_gives_the_command_line_the_same_files()
    {
        using var scratch = new Scratch();
        CaseWriter.Write(OneNight, scratch["case.xlsx"]);

        Tool.Succeed("study", scratch["case.xlsx"], "--out", scratch["by command"]);
        StudyRun.Execute(Valid).Write(scratch["by library"]);

        Assert.All(["report.html", "runs.csv", "measures.csv"], name =>
            Assert.Equal(
                File.ReadAllText(scratch[$"by command/{name}"]),
                File.ReadAllText(scratch[$"by library/{name}"])
            )
        );
        Assert.Throws<CaseException>(() => CaseWriter.Write(OneNight, scratch["case.xlsx"]));
    }

    [Fact]
    public void An_import_gives_a_case_that_plans_to_the_exports_nights()
    {
        using var scratch = new Scratch();
        var export = SmallExport.Write(scratch["export"], SmallExport.Files());

        var import = HmisRun.Execute(export);
        var nights = PlanRun.Execute(Case.Check(import.Tables).OrThrow()).Result.BedNights;

        // SmallExport lists the four stays, which have 31 nights.
        Assert.Equal(31, import.YouthByNight.Sum());
        Assert.Equal(31, nights.Existing + nights.Extra + nights.Overflow + nights.Unmet);
    }

    [Fact]
    public void A_study_with_a_folder_goes_on_from_it_and_one_cancelled_at_once_has_no_result()
    {
        using var scratch = new Scratch();
        var options = new StudyOptions { Replications = 2, ResumeFolder = scratch["study"] };
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => StudyRun.Execute(Valid, options, null, cancelled));
        StudyRun.Execute(Valid, options);
        var resumed = StudyRun.Execute(Valid, options with { Replications = 5 }, null, cancelled);

        Assert.Equal(2, resumed.Base.Draws);
        Assert.True(resumed.WasInterrupted);
    }

    [Theory]
    [InlineData("month")]
    [InlineData("arrival_process")]
    [InlineData("value")]
    [InlineData("scenario")]
    [InlineData("times")]
    [InlineData("set_to")]
    public void What_no_file_could_say_is_refused_in_code_too(string column)
    {
        CaseTables With(Population population) =>
            OneNight with
            {
                StartDate = new(2027, 1, 1),
                Population = population,
            };
        var tables = column switch
        {
            "month" => With(OneNight.Population with { Seasons = [new(Month: 0, null, null, Weight: 2)] }),
            "arrival_process" => With(OneNight.Population with { ArrivalProcess = (ArrivalProcess)9 }),
            "value" => With(OneNight.Population with { Shares = [new("age", Value: " ", Share: 1)] }),
            "scenario" => OneNight with { Scenarios = [new("", Lever.Arrivals) { Times = 2 }] },
            "times" => OneNight with { Scenarios = [new("s", Lever.Capacity) { Times = double.NaN }] },
            _ => OneNight with { Scenarios = [new("s", Lever.Capacity) { SetToList = "5" }] },
        };

        var check = Case.Check(tables);

        Assert.Null(check.Case);
        Assert.Equal(column, Assert.Single(check.Problems).Column);
    }
}
