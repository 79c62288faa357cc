using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Simulation;

/// <summary>Says which of the options that were given can have no effect on a case, and why.</summary>
internal static class UnusedOptions
{
    public static List<Message> Of(SimulationOptions options, Case source, SimulationModel model)
    {
        List<Message> unused = [.. OfAdmission(options, source, model)];
        if (options.WarmUp is not null && !options.TurnAway)
        {
            unused.Add(
                $"{Mention.Option("warm-up")} has no effect without {Mention.Option("turn-away")}. "
                    + $"With overflow, set {Mention.Column("warm_up_days")} in the case."
            );
        }
        else if (options.WarmUp is not null && model.Demand.IsDeterministic)
        {
            unused.Add(AllListed(Mention.Option("warm-up")));
        }

        if (options.Replications is not (1 or Simulator.UsualReplications) && model.Demand.IsDeterministic)
        {
            unused.Add(AllListed(Mention.Option("replications")));
        }

        return unused;
    }

    public static List<Message> Of(SizeOptions options, Case source, SimulationModel model)
    {
        List<Message> unused = [.. OfAdmission(options, source, model)];
        var longest = model.Demand.LongestWait;
        if (options.MaxWait > 0 && options.MaxWait >= longest)
        {
            var waits = longest == 0 ? "nobody waits" : $"nobody waits over {Words.Count(longest, "day")}";
            unused.Add(
                $"The days of {Mention.Option("max-wait")} have no effect, "
                    + $"because {waits}. Only those who get no bed are late."
            );
        }

        if (options.WarmUp is not null && model.Demand.IsDeterministic)
        {
            unused.Add(AllListed(Mention.Option("warm-up")));
        }

        if (options.Confidence is not null && model.Demand.IsDeterministic)
        {
            unused.Add(AllListed(Mention.Option("confidence")));
        }

        var tables = source.Tables;
        var hasOwnPrices =
            tables.Additions.Any(row => tables.IsBed(row.Service))
            || !tables.Sites.IsEmpty
            || tables.Offers.All(offer => !tables.IsBed(offer.Service) || offer.ExtraCost is not null);
        if (options.BedCost is not null && hasOwnPrices)
        {
            unused.Add(
                $"{Mention.Option("bed-cost")} has no effect, "
                    + $"because the case has a price for every bed that may be added."
            );
        }

        return unused;
    }

    private static Message AllListed(Message option) =>
        $"{option} has no effect, because the case lists all its youth.";

    private static IEnumerable<Message> OfAdmission(DeskOptions options, Case source, SimulationModel model)
    {
        var withoutIt = new Patience(source.Tables, model.Admission.Policy with { Patience = null });
        if (options.Patience > 0 && options.Patience >= withoutIt.Longest && !model.Demand.Patience.IsAssumed)
        {
            var windows =
                withoutIt.Longest == 0
                    ? "let nobody wait"
                    : $"end every wait within {Words.Count(withoutIt.Longest, "day")}";
            yield return $"{Mention.Option("patience")} has no effect, because the case's start windows {windows}.";
        }

        if (options.Policy == Policy.MostRestrictive && source.Tables.Eligibility.IsEmpty)
        {
            yield return $"{Mention.Option("policy", "most-restrictive")} has no effect, "
                + $"because no shelter has a rule on whom it accepts.";
        }
    }
}
