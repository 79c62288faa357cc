using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Imports;

/// <summary>Puts in the case the rules that its stays suggest, unless the user declines them, and says so.</summary>
internal static class RuleProposals
{
    public const string Option = "no-rules";

    private const string All = "all";

    /// <summary>Adds the rules, each with a note. False if there is none.</summary>
    /// <param name="builder">The case so far.</param>
    /// <param name="history">Its stays.</param>
    /// <param name="settings">With the shelters whose rules are declined.</param>
    /// <param name="check">Where the user is told.</param>
    public static bool Add(CaseBuilder builder, History history, ImportSettings settings, SenseChecks.SenseCheck check)
    {
        var shelters = history.Tables.Organizations.Where(one => one.IsShelter).Select(one => one.Name).ToList();
        if (settings.NoRules.Except([All, .. shelters], Names.Comparer).FirstOrDefault() is { } unknown)
        {
            throw Records.ShelterNames.NoSuchShelter(Mention.Option(Option), unknown, shelters);
        }

        var kept = ProposedRules
            .Of(history, arrivalsOnly: settings.FitPopulation)
            .FindAll(one => !settings.NoRules.Intersect([All, one.Rule.Organization], Names.Comparer).Any());
        builder.AddRules(kept.Select(one => one.Rule));
        foreach (var own in kept.GroupBy(one => one.Rule.Organization))
        {
            var whom = Names.List(own.Select(one => $"whose {one.Rule.Attribute} is {InWords(one.Rule.Accepts)}"));
            var text =
                $"All {Numerals.Of(own.First().Stays, "#,0")} stays at {own.Key} were of youth {whom}, "
                + "so the case takes that as its rule.";
            var decline = new OptionChoice($"{own.Key} has no such rule", Option, own.Key);
            var remedy = Message.Either(
                $"If it takes other youth too, give {Mention.Option(Option, $"\"{own.Key}\"")}.",
                $"If it takes other youth too, choose “{decline.Label}” before you import."
            );
            builder.Assume(Assumption.Note(text) with { Organization = own.Key });
            check.Account.Warn(new WarningType(check.File, text, remedy) { Otherwise = decline });
        }

        return kept.Count > 0;
    }

    private static string InWords(string accepts) =>
        string.Join(" or ", Names.Split(accepts).Select(value => value == ValueSet.Unknown ? "not recorded" : value));
}
