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
            if (name is null)
            {
                CaseWriter.WriteBlank(path);
                Console.WriteLine($"Wrote {path}. Fill it in, and then: shelterplan check \"{path}\"");
            }
            else
            {
                Examples.Write(name, path);
                Console.WriteLine($"Wrote {path}. Next: shelterplan plan \"{path}\" --out results");
            }

            return Exit.Done;
        });
        return command;
    }
}
