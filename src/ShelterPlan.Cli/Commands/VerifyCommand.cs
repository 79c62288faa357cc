using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class VerifyCommand
{
    private const int MostShown = 200;

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that holds visits.csv." };
        var command = new Command("verify", "Recheck a plan against every rule, and price it.")
        {
            Flags.Case,
            folder,
            Flags.Seed,
        };
        command.SetAction(given =>
            Run(
                Terminal.Read(given.GetRequiredValue(Flags.Case)),
                given.GetRequiredValue(folder),
                given.GetValue(Flags.Seed)
            )
        );
        return command;
    }

    private static int Run(Case source, string folder, int? seed)
    {
        var summary = Summary(Path.Join(folder, OutputFolder.Summary));
        if (Value<string>(summary, "input_hash") is { } hash && hash != CaseWriter.Hash(source.Tables))
        {
            Console.Error.WriteLine("warning: This plan was made from other input than this case.");
        }

        var planned = source.Sample(seed ?? Value<int?>(summary, "seed") ?? 1);
        var verdict = Verifier.Verify(planned, VisitsFile.Read(Path.Join(folder, VisitsFile.Name), planned.Tables));
        if (!verdict.IsValid)
        {
            foreach (var violation in verdict.Violations.Take(MostShown))
            {
                Console.WriteLine(violation);
            }

            var shown = verdict.Violations.Length > MostShown ? $", of which {MostShown} are shown" : "";
            Console.WriteLine(
                $"The plan is not valid: {Words.Count(verdict.Violations.Length, "broken rule")}{shown}."
            );
            return Exit.BrokenRule;
        }

        var stated = Value<double?>(summary, "cost") ?? verdict.Cost;
        if (Math.Abs(stated - verdict.Cost) > 1e-6 + (1e-9 * verdict.Cost))
        {
            Console.Error.WriteLine($"warning: summary.json gives another cost, {stated}.");
        }

        Console.WriteLine($"The plan keeps every rule. Its cost is {verdict.Cost:0.######}.");
        return Exit.Done;
    }

    private static T? Value<T>(JsonObject? summary, string key) =>
        summary?[key] is JsonValue node && node.TryGetValue<T>(out var value) ? value : default;

    private static JsonObject? Summary(string file)
    {
        try
        {
            return Json.Read(file);
        }
        catch (JsonException)
        {
            Console.Error.WriteLine("warning: summary.json is damaged, so it is not used.");
            return null;
        }
    }
}
