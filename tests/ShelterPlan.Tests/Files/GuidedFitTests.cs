using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Guided;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Files;

/// <summary>What the guide makes of a count, of rough figures and of shares that nobody gave.</summary>
public class GuidedFitTests
{
    private static Dictionary<string, string> Typed(string answers) =>
        answers.Split(", ").Select(answer => answer.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private static Case Guide(string city, params string[] shelters) =>
        new GuidedCase(
            new Answers(Typed($"bed_price=100, motel_price=150, {city}"), [.. shelters.Select(Typed)])
        ).Tables.Valid();

    // 380 youth for 34 nights are a load of 35.4, of which 24 beds lose 36% by Erlang's formula: 137 youth.
    [Fact]
    public void The_case_turns_away_as_many_as_were_counted_and_says_what_gave_way()
    {
        var run = SizeRun.Execute(Guide("youth_served=290, turned_away=90, usual_stay=34", "shelter=Elm, beds=24"));

        Assert.Equal(90, 380 * run.Today.TurnedAwayShare, 8.0);
        Assert.Matches(
            "would turn away 1[34][0-9] youth a year, and you counted 90. .* stays are taken to be 2.% shorter",
            string.Concat(run.Answer)
        );
    }

    [Fact]
    public void A_count_that_cannot_be_is_named_with_the_reason()
    {
        var run = SizeRun.Execute(Guide("youth_served=290, turned_away=90, usual_stay=60", "shelter=Elm, beds=24"));

        Assert.Contains("24 beds cannot hold 290 youth a year for 60 nights each", string.Concat(run.Answer));
        Assert.Contains("does not reproduce", run.Answer[0]);
        Assert.Equal(1, run.BuiltCase.Population.StayScale);
        Assert.DoesNotContain("true need is likely", run.Answer[0]);
        Assert.Contains("the true need may lie outside that", string.Concat(run.Answer));
    }

    [Fact]
    public void A_shelter_for_mothers_makes_up_no_fathers_and_the_guessed_share_is_named()
    {
        var source = Guide(
            "youth_served=380, usual_stay=28",
            "shelter=Elm, beds=20, parents=no parents",
            "shelter=Oak, beds=12, parents=only parents, gender=only girls and women"
        );
        var youth = source.ListYouth(seed: 1, replication: 1);
        var gender = youth.Attributes.IndexOf("gender");
        var parents = youth.Youth.Where(one => one.Values[youth.Attributes.IndexOf("parenting")] == "yes");

        Assert.Equal(["female"], parents.Select(one => one.Values[gender]).Distinct());
        Assert.Equal(0.45, youth.Youth.Average(one => one.Values[gender] == "female" ? 1.0 : 0), 0.07);
        var answer = string.Concat(SizeRun.Execute(source).Answer);
        Assert.Matches(
            "rests on a guess. If parenting youth are half .* It is assumed that 10% of youth are parents.",
            answer
        );
        Assert.DoesNotContain("It is assumed that 45%", answer);
    }

    // Minors are 6 of 13 ages. Half and twice those odds are shares of 30% and 63%.
    [Fact]
    public void What_a_guessed_share_is_said_to_do_is_what_typing_it_does()
    {
        SizeRun Size(string more) =>
            SizeRun.Execute(
                Guide(
                    $"youth_served=280, turned_away=90, usual_stay=27{more}",
                    "shelter=Kids, beds=10, ages=12-17",
                    "shelter=Main, beds=14, ages=18-24"
                )
            );

        var said = Regex.Match(
            string.Concat(Size("").Answer),
            "half as common, ([0-9]+) beds.*?twice as common, ([0-9]+)"
        );

        Assert.Equal(
            Size(", percent_under_18=30").Built.BedsAdded,
            int.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture),
            1.0
        );
        Assert.Equal(
            Size(", percent_under_18=63").Built.BedsAdded,
            int.Parse(said.Groups[2].Value, CultureInfo.InvariantCulture),
            1.0
        );
    }

    [Fact]
    public void Ages_that_every_shelter_treats_alike_are_named_together()
    {
        var source = Guide(
            "youth_served=370, usual_stay=25, percent_under_18=30",
            "shelter=Kids, beds=2, ages=12-17",
            "shelter=Main, beds=40, ages=18-24"
        );

        var run = SimulationRun.Execute(source, new() { TurnAway = true, Foresight = 0 });

        Assert.Contains("most often get no bed are youth aged 12 to 17 (", string.Concat(run.Answer));
    }

    [Fact]
    public void Low_and_high_values_become_ranges_and_demand_is_assumed_to_move()
    {
        var tables = Guide(
            "youth_served=400, usual_stay=20, youth_low=300, stay_high=30",
            "shelter=Elm, beds=24"
        ).Tables;

        Assert.Equal(0.25, tables.Population.Ranges[0].Below);
        Assert.Equal(0.5, tables.Population.Ranges[1].Above);
        Assert.Equal(0.2, tables.Population.YearToYear);
        Assert.Contains(Assumption.Standing(tables), text => text.Contains("20% from year to year"));
    }
}
