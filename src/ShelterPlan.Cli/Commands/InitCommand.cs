using System.CommandLine;
using ShelterPlan.Files;

namespace ShelterPlan.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var place = new Argument<string>("PATH")
        {
            Description = "A new folder, or a new workbook if it ends in .xlsx.",
        };
        var example = new Option<string>("--example") { Description = "Write this example in place of a blank case." };
        example.AcceptOnlyFromAmong(Examples.All);
        var command = new Command("init", "Write a blank or an example case.") { place, example };
        command.SetAction(given =>
        {
            var path = given.GetRequiredValue(place);
            var name = given.GetValue(example);
            CaseWriter.Write(path, name is null ? CaseWriter.Blank() : Examples.Tables(name));
            Console.WriteLine(
                $"Wrote {path}. "
                    + (
                        name is null
                            ? $"Fill it in, and then: shelterplan check \"{path}\""
                            : $"Next: shelterplan plan \"{path}\" --out results"
                    )
            );
            return Exit.Done;
        });
        return command;
    }
}
