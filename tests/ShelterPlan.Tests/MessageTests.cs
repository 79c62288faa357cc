using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Imports;
using ShelterPlan.Web;

namespace ShelterPlan.Tests;

public class MessageTests
{
    // Every type of name that the app has other words for.
    private const string LooksLikeOurs = "the offers table --stay 3 (size)";

    private static readonly string[] OnlyOnCommandLine = ["out", "port", "workspace"];

    /// <summary>The source that can speak to the app's users as well as the terminal's.</summary>
    private static IEnumerable<string> SharedSource =>
        Directory
            .GetFiles(Path.Join(Machine.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"ShelterPlan\.Cli|[\\/](obj|Messages)[\\/]"))
            .Select(File.ReadAllText);

    private static List<string> Mentioned(string part)
    {
        var mentions = SharedSource.SelectMany(text => Regex.Matches(text, $@"Mention\.{part}\(""([^""]+)"""));
        List<string> names = [.. mentions.Select(mention => mention.Groups[1].Value).Distinct()];
        Assert.NotEmpty(names);
        return names;
    }

    [Fact]
    public void Each_reader_has_its_own_words_for_a_part()
    {
        Message message =
            $"Give {Mention.Option("patience", 2)}, set {Mention.Column("extra_cost")} "
            + $"in the {Mention.Table("offers")} table, and run {Mention.Command("size")}.";

        Assert.Equal(
            "Give --patience 2, set extra_cost in the offers table, and run size.",
            message.In(Vocabulary.Terminal)
        );
        Assert.Equal(
            "Give --patience 2, set extra_cost in the offers table, and run shelterplan size.",
            message.In(Vocabulary.Document)
        );
        Assert.Equal(
            "Give 2 for “Most days that a youth waits”, set “extra_cost” in the “Beds, capacity and prices” table, "
                + "and run “How many beds do we need?”.",
            message.In(AppVocabulary.General)
        );
    }

    [Fact]
    public void A_flag_has_the_label_of_the_form_that_it_is_in()
    {
        Message stay = Mention.Option("stay");

        Assert.Equal("“Mean stay in nights”", stay.In(new AppVocabulary(RunDefinitions.Find("census"))));
        Assert.Equal("“Nights of a stay”", stay.In(new AppVocabulary(RunDefinitions.Find("stays"))));
    }

    [Theory]
    [InlineData("policy", "reserve")]
    [InlineData("date-order", "day-first")]
    public void A_choice_has_the_label_of_its_place_in_the_list(string option, string choice)
    {
        Message message = Mention.Option(option, choice);

        Assert.Matches("^“[^”]+” for “[^”]+”$", message.In(AppVocabulary.General));
        Assert.DoesNotContain($"“{choice}”", message.In(AppVocabulary.General));
    }

    [Fact]
    public void A_users_name_that_looks_like_one_of_ours_reaches_the_apps_report_as_it_is()
    {
        var town = Sketch.Days(5).Shelter(LooksLikeOurs, 0).Stay("y", 1, 1, 5);

        var report = PlanRun.Execute(town.Valid()).Report.In(AppVocabulary.General);

        Assert.Contains($"They are needed at {LooksLikeOurs},", report.Words.Say(Message.Join(report.Details)));
        Assert.Contains("(“How many beds do we need?”)", report.Words.Say(Message.Join(report.Details)));
    }

    [Fact]
    public void A_refusal_keeps_the_users_heading_and_names_the_apps_own_control()
    {
        var list = $"{LooksLikeOurs},Shelter\nx,Elm";

        var problem = Assert.Throws<CaseException>(() => Given.Stays(list)).Problems[0];

        Assert.Contains(LooksLikeOurs, problem.MessageParts.In(AppVocabulary.General));
        Assert.Equal("Name it, as in --column entry=\"Its heading\".", problem.Remedy);
        Assert.Equal("Name it in the list above its column.", problem.RemedyParts.In(AppVocabulary.General));
    }

    [Fact]
    public void Every_name_that_a_message_mentions_exists()
    {
        var options = RunDefinitions.All.SelectMany(definition => definition.Options).Select(option => option.Name);
        var columns = CaseSchema.All.SelectMany(table => table.Columns).Select(column => column.Name);
        var commands = RunDefinitions
            .OnCases.Select(definition => definition.Name)
            .Concat(RunDefinitions.Imports.Select(definition => $"import {definition.Name}"));

        Assert.Empty(Mentioned("Option").Except(options).Except(OnlyOnCommandLine));
        Assert.Empty(Mentioned("Table").Except(CaseSchema.All.Select(table => table.Name)));
        Assert.Empty(Mentioned("Column").Except(columns));
        Assert.Empty(Mentioned("Command").Except(commands).Except(["init", "check"]));
    }

    [Fact]
    public void No_message_has_a_flag_as_plain_text()
    {
        // An option's help is shown only on the command line.
        var withoutHelp = SharedSource.Select(text =>
            Regex.Replace(text, @"Help =\s*""[^""]*""(\s*\+ ""[^""]*"")*", "")
        );

        Assert.Empty(
            withoutHelp.SelectMany(text => Regex.Matches(text, @"""[^""\n]*--[a-z].*")).Select(flag => flag.Value)
        );
    }
}
