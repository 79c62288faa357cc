using System.Text.RegularExpressions;

namespace ShelterPlan.Tests;

public class ManualTests
{
    [Fact]
    public void No_command_has_a_sign_that_shells_read_differently()
    {
        var commands = Manual.Pages.SelectMany(Manual.Commands).ToList();

        // A comment, a variable, a single quotation mark, a second command or a line that goes on.
        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.DoesNotMatch(@"[#$'`;&|<>^]|%.*%|\\$", command));
    }

    [Fact]
    public void Every_link_leads_to_a_page_and_a_heading()
    {
        var broken = new List<string>();
        foreach (var page in Manual.Pages)
        {
            foreach (Match link in Regex.Matches(Manual.Text(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)"))
            {
                var file = link.Groups[1].Value;
                var heading = link.Groups[2].Value;
                var target = file == "" ? page : Path.Join(Path.GetDirectoryName(page), file);
                if (
                    !File.Exists(Path.Join(Machine.Root, target))
                    || (heading != "" && !Anchors(target).Contains(heading))
                )
                {
                    broken.Add($"{page}: {link.Value}");
                }
            }
        }

        Assert.Empty(broken);
    }

    [Fact]
    public void The_architecture_pages_intake_list_gives_the_sentence_that_it_quotes()
    {
        using var scratch = new Scratch();
        var page = Manual.Text("docs/architecture.md");
        File.WriteAllText(scratch["intake.csv"], Regex.Match(page, "(?s)```csv\n(.*?)```").Groups[1].Value);
        var sentence = Regex.Match(page, "The brief then says \"(.+?)\"").Groups[1].Value;

        Tool.Succeed("import", "stays", scratch["intake.csv"], "--out", scratch["case"], "--beds", "Elm Street=1");
        Tool.Succeed("size", scratch["case"], "--out", scratch["beds"]);

        Assert.StartsWith("Of the", sentence);
        Assert.Contains(sentence, Tool.Page(scratch["beds"]));
    }

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Manual.Text(page), "(?m)^#+ (.*)$")
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", ""))
            .Select(words => words.Replace(' ', '-'));
}
