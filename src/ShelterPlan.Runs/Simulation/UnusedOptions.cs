using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Simulation;

/// <summary>Says which of the options that were given can have no effect on a case, and why.</summary>
internal static class UnusedOptions
{
    public static List<string> Of(SimulationOptions options, Case source, SimulationModel model)
    {
        List<string> unused = [.. OfAdmission(options, source, model)];
        if (options.WarmUp is not null && !options.TurnAway)
        {
            unused.Add("--warm-up has no effect without --turn-away. With overflow, set warm_up_days in the case.");
        }
        else if (options.WarmUp is not null && model.Demand.IsDefinite)
        {
            unused.Add(AllListed("--warm-up"));
        }

        if (options.Replications is not (1 or Simulator.UsualReplications) && model.Demand.IsDefinite)
        {
            unused.Add(AllListed("--replications"));
        }

        return unused;
    }

    public static List<string> Of(SizeOptions options, Case source, SimulationModel model)
    {
        List<string> unused = [.. OfAdmission(options, source, model)];
        var longest = model.Demand.Patience.Longest;
        if (options.MaxWait > 0 && options.MaxWait >= longest)
        {
            var waits = longest == 0 ? "nobody waits" : $"nobody waits over {Words.Count(longest, "day")}";
            unused.Add($"The days of --max-wait have no effect, because {waits}. Only those who get no bed are late.");
        }

        if (options.WarmUp is not null && model.Demand.IsDefinite)
        {
            unused.Add(AllListed("--warm-up"));
        }

        if (options.Confidence is not null && model.Demand.IsDefinite)
        {
            unused.Add(AllListed("--confidence"));
        }

        var tables = source.Tables;
        var hasOwnPrices =
            tables.Additions.Any(row => tables.IsBed(row.Service))
            || !tables.Sites.IsEmpty
            || tables.Offers.All(offer => !tables.IsBed(offer.Service) || offer.ExtraCost is not null);
        if (options.BedCost is not null && hasOwnPrices)
        {
            unused.Add("--bed-cost has no effect, because the case has a price for every bed that may be added.");
        }

        return unused;
    }

    private static string AllListed(string option) => $"{option} has no effect, because the case lists all its youth.";

    private static IEnumerable<string> OfAdmission(DeskOptions options, Case source, SimulationModel model)
    {
        var withoutIt = new Patience(source.Tables, model.Admission.Policy with { Patience = null });
        if (options.Patience > 0 && options.Patience >= withoutIt.Longest && !model.Demand.Patience.IsAssumed)
        {
            yield return withoutIt.Longest == 0
                ? "--patience has no effect, because the case's start windows let nobody wait."
                : "--patience has no effect, because the case's start windows end every wait "
                    + $"within {Words.Count(withoutIt.Longest, "day")}.";
        }

        if (options.Policy == Policy.MostRestrictive && source.Tables.Eligibility.IsEmpty)
        {
            yield return "--policy most-restrictive has no effect, because no shelter has a rule on whom it accepts.";
        }
    }
}
