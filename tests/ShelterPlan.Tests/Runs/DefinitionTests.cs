using System.Reflection;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Tests.Web;
using ShelterPlan.Web;

namespace ShelterPlan.Tests.Runs;

/// <summary>The command line, the app and the library all follow each type's one definition.</summary>
public class DefinitionTests
{
    private static readonly RunDefinition[] Definitions = [.. RunDefinitions.OnCases, .. RunDefinitions.Imports];

    private static IEnumerable<Type> PublicRuns =>
        typeof(Run).Assembly.ExportedTypes.Where(type => type.IsSubclassOf(typeof(Run)) && !type.IsAbstract);

    [Fact]
    public void Every_option_is_a_flag_with_its_help()
    {
        foreach (var definition in Definitions)
        {
            string[] command = definition is ImportDefinition ? ["import", definition.Name] : [definition.Name];
            var help = Tool.Succeed([.. command, "--help"]).Out;

            Assert.All(definition.Options, option => Assert.Contains($"--{option.Name} ", help));
            Assert.DoesNotContain("{default}", help);
            Assert.DoesNotContain("Default: .", help);
        }
    }

    [Fact]
    public async Task Every_option_is_a_labelled_field_of_its_form()
    {
        using var app = new App();
        await app.Post("example", ("name", "nyc"));
        var forms = (await app.Http.GetStringAsync("case?id=1")).Split("<form");

        foreach (var definition in RunDefinitions.OnCases)
        {
            var form = forms.Last(text => text.Contains($"name=\"kind\" value=\"{definition.Name}\""));

            Assert.All(definition.Options, option => AssertIsField(option, form));
        }
    }

    [Fact]
    public async Task Every_option_of_an_import_is_a_labelled_field_of_its_preview()
    {
        using var app = new App();
        using var files = new MultipartFormDataContent
        {
            { new StringContent(Imports.StayListTests.Small), "files", "stays.csv" },
        };
        var dropped = await (await app.Http.PostAsync("drop", files)).Content.ReadAsStringAsync();

        await app.Post("example", ("name", "two-shelters"));
        var update = await (await app.Http.PostAsync("update?id=1", files)).Content.ReadAsStringAsync();
        Assert.All(StaysRun.Definition.Options.Where(option => option.IsOfUpdate), option =>
            AssertIsField(option, update)
        );
        var address = Regex
            .Match(await (await app.Http.PostAsync("drop", files)).Content.ReadAsStringAsync(), @"preview\?id=\d+")
            .Value;

        // These two are given column by column, and shelter by shelter.
        Assert.Contains("name=\"role-0\"", dropped);
        Assert.Contains("name=\"beds-of\"", dropped);
        foreach (var definition in RunDefinitions.Imports)
        {
            var form = await app.Http.GetStringAsync($"{address}&kind={definition.Name}");
            var options = definition.Options.Where(option =>
                option.Name is not ("column" or "beds" or "update") && !option.IsOfUpdate
            );

            Assert.All(options, option => AssertIsField(option, form));
        }
    }

    private static void AssertIsField(OptionAttribute option, string form)
    {
        Assert.Contains($"name=\"{option.FieldName}\"", form);
        Assert.NotEmpty(option.Label);
        if (option is ChoiceOptionAttribute choice)
        {
            Assert.Equal(choice.Spellings.Length, choice.Labels.Length);
        }
    }

    [Fact]
    public void A_form_that_is_sent_as_it_was_shown_gives_the_defaults()
    {
        foreach (var definition in RunDefinitions.OnCases)
        {
            var shown = definition
                .Options.Where(option => option.Default is not null and not bool)
                .ToDictionary(option => option.FieldName, option => option.ShowInForm(option.Default));

            Assert.Equal(definition.NewOptions(), new RunRequest(definition.Name, new(shown)).Parse());
        }
    }

    [Fact]
    public void All_three_refuse_the_same_value()
    {
        var twoShelters = Machine.Example("two-shelters");

        var command = Tool.Run("invest", twoShelters, "--out", "unused", "--curve-points", "51");
        var form = Assert.Throws<RequestException>(() => Form("invest", new() { ["curve-points"] = "51" }));
        var library = Assert.Throws<ArgumentOutOfRangeException>(() =>
            InvestmentRun.Execute(CaseReader.Read(twoShelters).OrThrow(), new() { CurvePoints = 51 })
        );

        Assert.Equal(2, command.Code);
        Assert.All([command.Error, form.Message, library.Message], text => Assert.Contains("from 0 to 50", text));
    }

    [Fact]
    public void The_forms_of_release_0_2_mean_what_they_did()
    {
        var plan = (PlanRunOptions)Form(
            "plan",
            new()
            {
                ["gap"] = "0.5",
                ["seed"] = "1e3",
                ["lift-rules"] = "yes",
            }
        );
        var simulate = (SimulationOptions)Form("simulate", new() { ["policy"] = "most-free", ["reserve"] = "2" });
        var import = (HmisOptions)Form(
            "import",
            new()
            {
                ["scale"] = "1",
                ["types"] = "0",
                ["projects"] = "a;b",
            }
        );

        Assert.Equal(
            new PlanRunOptions
            {
                Gap = 0.005,
                Seed = 1000,
                LiftRules = true,
            },
            plan
        );
        Assert.Equal(Policy.MostFree, simulate.Settings().Admission.Policy);
        Assert.False(import.Settings(new GivenRecords(null, null)).FitPopulation);
        Assert.Equal([0], import.Settings(new GivenRecords(null, null)).ProjectTypes);
        Assert.Equal(["a", "b"], import.Projects);
    }

    [Fact]
    public void An_empty_group_or_date_on_the_command_line_is_as_if_left_out()
    {
        using var scratch = new Scratch();
        var export = Hmis.SmallExport.Write(scratch["export"], Hmis.SmallExport.Files());

        var import = Tool.Succeed("import", "hmis", export, "--out", scratch["case"], "--from", "", "--to", " ");
        var simulate = Tool.Run("simulate", scratch["case"], "--out", scratch["out"], "--priority", "");

        // The nights of the export's whole period.
        Assert.Contains("31 bed nights", import.Out);
        Assert.Equal(0, simulate.Code);
    }

    [Fact]
    public void Every_run_on_a_case_checks_the_options_that_the_library_is_given()
    {
        var twoShelters = CaseReader.Read(Machine.Example("two-shelters")).OrThrow();
        var runs = PublicRuns.Where(run => !run.IsSubclassOf(typeof(ImportRun))).ToList();

        Assert.Equal(RunDefinitions.OnCases.Count, runs.Count);
        foreach (var execute in runs.Select(run => run.GetMethod("Execute")))
        {
            var options = (RunOptions)Activator.CreateInstance(execute.GetParameters()[1].ParameterType);
            object[] arguments = [twoShelters, options with { HideUpTo = -1 }, null, CancellationToken.None];

            var thrown = Assert.Throws<TargetInvocationException>(() => execute.Invoke(null, arguments));
            Assert.Contains("HideUpTo takes", thrown.InnerException.Message);
        }
    }

    [Fact]
    public void The_manual_lists_every_kind()
    {
        var commands = File.ReadAllText(Path.Join(Machine.Root, "docs", "commands.md"));
        var library = File.ReadAllText(Path.Join(Machine.Root, "docs", "library.md"));

        Assert.All(Definitions, definition => Assert.Matches($"(?m)^\\| `(import )?{definition.Name} ", commands));
        Assert.All(PublicRuns, run => Assert.Contains($"| `{run.Name}` |", library));
    }

    private static object Form(string definition, SortedDictionary<string, string> fields) =>
        new RunRequest(definition, fields).Parse();
}
