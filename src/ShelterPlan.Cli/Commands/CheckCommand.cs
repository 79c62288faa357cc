using System.CommandLine;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "List every problem with a case, and plan nothing.") { Flags.Case };
        command.SetAction(given =>
        {
            var tables = Terminal.Read(given.GetRequiredValue(Flags.Case)).Tables;
            var drawn = tables.Population is { } population ? $", and a population of {Words.Count(population.Arrivals, "arrival")}" : "";
            Console.WriteLine(
                $"The case is valid: {new Words(tables).Period}, {Words.Count(tables.Organizations.Count(o => o.IsShelter), "shelter")}, {Words.Count(tables.Organizations.Count(o => !o.IsShelter), "provider")}, "
                + $"{Words.Count(tables.Services.Length, "service")}, {Words.Count(tables.Youth.Length)} listed youth with {Words.Count(tables.Needs.Length, "need")}{drawn}.");
            return Exit.Done;
        });
        return command;
    }
}
