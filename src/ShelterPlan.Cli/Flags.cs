using System.CommandLine;
using System.CommandLine.Parsing;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli;

/// <summary>The arguments that commands share, and the flag for an option.</summary>
internal static class Flags
{
    public static Argument<string> Case { get; } =
        new("CASE") { Description = "A folder of CSV files, a zip of one, or an .xlsx workbook." };

    /// <summary>The seed of a run, for commands that draw the same youth.</summary>
    public static Option<int?> Seed { get; } =
        Of<int?>(PlanRun.Definition.Options.Single(option => option.Name == "seed"));

    public static Option<bool> Documents { get; } =
        new("--documents") { Description = "Also write brief.docx, one page for a board, and slides.pptx." };

    public static Option<string> Out(string placeholder, string description)
    {
        var flag = new Option<string>("--out")
        {
            Description = description,
            HelpName = placeholder,
            Required = true,
        };
        flag.Validators.Add(given =>
        {
            if (given.Tokens is not [{ Value.Length: > 0 }])
            {
                given.AddError("error: --out takes a path.");
            }
        });
        return flag;
    }

    public static Option<int?> Whole(string name, string help, int least, int most) =>
        Of<int?>(new WholeOptionAttribute(name, least, most) { Help = help });

    /// <summary>A flag that takes one value.</summary>
    public static Option<T?> Of<T>(OptionAttribute option) =>
        new($"--{option.Name}")
        {
            Description = option.FullHelp,
            HelpName = option.Placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = given => (T?)Parse(option, given),
        };

    private static object? Parse(OptionAttribute option, ArgumentResult given)
    {
        var text = given.Tokens[0].Value;
        if (option.TryParse(text, out var value))
        {
            return value;
        }

        given.AddError($"error: --{option.Name} takes {option.Wanted}, not \"{Words.Printable(text)}\".");
        return null;
    }
}
