using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Files;

public sealed class GuidedTests : IDisposable
{
    private const string City = "question,answer\nyouth_served,100\nusual_stay,30\nbed_price,90\nmotel_price,150\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private CheckedCase Read(string shelters, string more = "")
    {
        Directory.CreateDirectory(scratch["case"]);
        File.WriteAllText(scratch["case/city.csv"], City + more);
        File.WriteAllText(
            scratch["case/shelters.csv"],
            $"shelter,kind,beds,ages,parents,gender,longest_stay\n{shelters}\n"
        );
        return CaseReader.Read(scratch["case"]);
    }

    [Fact]
    public void The_workbook_from_init_is_a_case_once_it_is_filled_in()
    {
        var path = scratch["town.xlsx"];
        Tool.Succeed("init", path, "--guided");
        Assert.Contains("sheet city, row 3, column answer (cell B3): youth_served", Tool.Run("check", path).Error);

        Read("Elm,,8,,,,", "turned_away,25\n");
        Tool.Succeed("init", scratch["whole.xlsx"], "--from", scratch["case"]);

        var town = CaseReader.Read(scratch["whole.xlsx"]).OrThrow().Tables;
        Assert.Equal((125, 30), (town.Population.Arrivals, town.Population.StayMean));
        Assert.Equal((8, 90, 150), (town.Offers[0].Capacity, town.Additions[0].DailyCost, town.Offers[0].OverflowCost));
        Assert.False(Assumption.IsFloor(town));
    }

    [Fact]
    public void A_percentage_under_one_is_read_as_it_is_written_and_warned_of()
    {
        var read = Read("Elm,,8,16-17,,,\nOak,,8,,,,", "percent_under_18,0.3\n");

        Assert.NotNull(read.Case);
        Assert.Contains(read.Problems, problem => problem.IsWarning && problem.Message.Contains("could mean 30%"));
    }

    [Slow]
    [Theory]
    [InlineData(30, true)]
    [InlineData(9, false)]
    [InlineData(7, true)]
    public void Beds_that_cannot_explain_the_youth_who_were_turned_away_are_warned_of(int beds, bool isWarnedOf)
    {
        // The load is 133 * 30 / 365 = 11, of which Erlang's formula loses 32% on 9 beds, 45% on 7, and none on 30.
        var town = Read($"Elm,,{beds},,,,", "turned_away,33\n").OrThrow();

        var said = string.Join(' ', SizeRun.Execute(town).Answer);

        Assert.Equal(isWarnedOf, said.Contains("The count has 24.8% of youth turned away"));
        Assert.Equal(isWarnedOf, said.Contains("Find out why before any beds are funded."));
    }

    [Theory]
    [InlineData(31)]
    [InlineData(45)]
    [InlineData(90)]
    public void A_limit_does_not_shorten_the_average_stay_that_was_given(int limit)
    {
        var town = Read($"Elm,,8,,,,{limit}", "turned_away,19900\n").OrThrow();

        var stays = town.Sample(seed: 1)
            .Tables.Needs.Where(need => need.EarliestStart > 1)
            .Select(need => need.DurationDays)
            .ToList();

        Assert.Equal(limit, town.Tables.Services[0].MaxNights);
        Assert.Equal(limit, stays.Max());
        Assert.InRange(stays.Average(nights => (double)nights), 29.4, 30.6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.6)]
    [InlineData(3)]
    [InlineData(12)]
    public void Stays_have_the_average_that_was_given_and_a_limit_that_nobody_reaches_changes_nothing(double stay)
    {
        List<int> Stays(string limit)
        {
            Read($"Elm,,8,,,,{limit}");
            var city = City.Replace("100", "20000").Replace("30", FormattableString.Invariant($"{stay}"));
            File.WriteAllText(scratch["case/city.csv"], city);
            var needs = CaseReader.Read(scratch["case"]).OrThrow().Sample(seed: 1).Tables.Needs;
            return [.. needs.Where(need => need.EarliestStart > 1).Select(need => need.DurationDays)];
        }

        var free = Stays(limit: "");

        Assert.Equal(free, Stays(limit: "900"));
        Assert.Equal(stay, free.Average(), 0.025 * stay);
    }

    [Fact]
    public void A_shelter_s_limit_holds_for_the_youth_who_have_no_other_shelter()
    {
        // Only Door takes minors who are not parents, and no single attribute tells them from the rest.
        const string Shelters = "Door,,9,16-20,no parents,,21\nHouse,,9,18-24,no parents,,\nMothers,,9,,only parents,,";
        var town = Read(Shelters, "turned_away,19900\n").OrThrow();

        var drawn = town.Sample(seed: 1).Tables;

        var held = drawn
            .Youth.Where(youth => youth.Values is ["16" or "17", "no"])
            .Select(youth => youth.Id)
            .ToHashSet();
        var stays = drawn
            .Needs.Where(need => need.EarliestStart > 1)
            .ToLookup(need => held.Contains(need.Youth), need => (double)need.DurationDays);
        Assert.Equal(21, stays[true].Max());
        Assert.True(stays[false].Max() > 100);
        Assert.Contains("Youth who can go only to Door", Assumption.Standing(town.Tables).First());
        Assert.InRange(stays.SelectMany(some => some).Average(), 29.4, 30.6);
    }

    [Fact]
    public void An_average_that_the_limits_cannot_reach_is_the_first_thing_told()
    {
        var town = Read("Elm,,8,,,,21").OrThrow().Tables;

        Assert.Equal(21, town.Population.Stays.Single().Days);
        Assert.Contains(
            "30 nights was given, but the most nights at Elm allow only 21",
            Assumption.Standing(town).First()
        );
    }

    [Fact]
    public void What_is_assumed_is_marked_and_shuts_nobody_out()
    {
        var town = Read("Elm,,8,18-21,no parents,only girls and women,").OrThrow();

        Assert.Equal(
            ["18", "19", "20", "21", "no", "female"],
            town.Tables.Population.Shares.Select(share => share.Value)
        );
        Assert.True(Assumption.IsFloor(town.Tables));
        Assert.Contains(Assumption.Standing(town.Tables), text => text.Contains("from 18 to 21"));
    }

    [Fact]
    public void Two_kinds_are_a_pathway_that_has_a_way_in_for_every_youth_whom_a_shelter_accepts()
    {
        const string Shelters =
            "Door,,90,16-20,no parents,,21\nHouse,transitional,90,18-24,no parents,,\nMothers,,90,,only parents,,21";
        var town = Read(Shelters, "transitional_stay,200\n").OrThrow().Tables;

        var flows = town.Blocking(replications: 5);

        Assert.Equal(0, flows.Lost());
        Assert.True(flows.Entries(step: 1) > 40);
        Assert.Equal([21, null], town.Services.Select(service => service.MaxNights));
    }

    [Theory]
    [InlineData("Elm,,lots,,,,", "", "C2")]
    [InlineData("Elm,,8,24-16,,,", "", "D2")]
    [InlineData("Elm,,8,,,,\nTotal,,8,,,,", "", "A3")]
    [InlineData("Elm,hotel,8,,,,", "", "B2")]
    [InlineData("Elm,,8,,,,\nelm,,2,,,,", "", "A3")]
    [InlineData("Elm,,8,,,,", "percent_parents,140\n", "B6")]
    [InlineData("Elm,,8,,,,", "percent_under_18,70\npercent_over_20,70\n", "B7")]
    [InlineData("Elm,,8,,,,", "usual_stai,4\n", "A6")]
    public void A_wrong_answer_is_named_by_its_cell(string shelters, string more, string cell) =>
        Assert.Equal(cell, Read(shelters, more).Problems.Single().Cell);

    [Slow]
    [Fact]
    public void Any_answers_that_are_taken_make_a_valid_case()
    {
        var random = new Random(1);
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        var made = 0;
        for (var trial = 0; trial < 400; trial++)
        {
            var city = Question.OfAssumptions.ToDictionary(
                question => question.Name,
                _ => Any("", "", "0", "1", "40", "100")
            );
            foreach (var question in new[] { Question.Served, Question.Stay, Question.BedPrice, Question.MotelPrice })
            {
                city[question.Name] = Any("1", "35", "900");
            }

            var shelters = Enumerable
                .Range(0, random.Next(1, 4))
                .Select(i => new Dictionary<string, string>
                {
                    ["shelter"] = $"S{i}",
                    ["kind"] = Any(Question.BedType.Choices),
                    ["beds"] = Any("0", "9"),
                    ["ages"] = Any("", "12-17", "18+", "19", "21-30", "0-5"),
                    ["parents"] = Any(Question.TakesParents.Choices),
                    ["gender"] = Any(Question.Gender.Choices),
                    ["longest_stay"] = Any("", "1", "21", "540"),
                });
            if (new GuidedCase(new Answers(city, [.. shelters])).Tables is { } tables)
            {
                Assert.Empty(
                    Case.Check(tables).Problems.Where(problem => !problem.IsWarning || problem.Column == "stay_mean")
                );
                made++;
            }
        }

        Assert.True(made > 100);
    }
}
