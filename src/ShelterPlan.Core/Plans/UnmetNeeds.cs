using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// Why one organization cannot serve a need. <c>Refusal</c> is its eligibility rule, where that is the cause.
/// </summary>
internal sealed record Obstacle(string? Organization, Rule Rule, EligibilityRule? Refusal, string Reason);

/// <summary>Explains unmet needs.</summary>
internal static class UnmetNeeds
{
    public static IEnumerable<int> Of(PlanUsage usage) =>
        Enumerable.Range(0, usage.Needs.Length).Where(n => usage.Needs[n].Offer < 0);

    /// <summary>
    /// For a bed, every shelter's reason. For another need, the host's and those of the organizations that could take
    /// others.
    /// </summary>
    public static List<Obstacle> Obstacles(PlanUsage usage, int need)
    {
        var planned = usage.Case;
        var youth = planned.Needs[need].Youth;
        var service = planned.Needs[need].Service;
        var isBed = planned.ServiceOf(need).IsBed;
        var host = usage.HostOf(youth);
        var obstacles = new List<Obstacle>();
        foreach (var (o, organization) in planned.Tables.Organizations.Index())
        {
            var offer = planned.OfferOf(o, service);
            var isOpenToHost = host >= 0 && planned.Routes.ThroughHost(host, service).Contains(offer);
            var takesReferrals = offer >= 0 && !organization.IsShelter;
            var isCandidate = isBed ? organization.IsShelter : o == host || isOpenToHost || takesReferrals;
            if (isCandidate)
            {
                obstacles.AddRange(At(planned, o, youth, offer));
            }
        }

        if (obstacles.Count > 0)
        {
            return obstacles;
        }

        if (isBed)
        {
            return [new(null, Rule.UnmetNeeds, null, "there is no shelter")];
        }

        return [new(null, Rule.OneHost, null, "the youth has no host, and no provider offers the service")];
    }

    private static IEnumerable<Obstacle> At(Case planned, int organization, int youth, int offer)
    {
        var name = planned.Tables.Organizations[organization].Name;
        if (offer < 0)
        {
            return [new(name, Rule.UnmetNeeds, null, "does not offer the service")];
        }

        var rules = planned.Eligibility.Refusals(youth, organization).Select(refusal => refusal.Rule).ToList();
        if (rules.Count == 0)
        {
            return [new(name, Rule.OneHost, null, "is open only to the residents of other shelters")];
        }

        return rules.Select(rule => new Obstacle(
            name,
            Rule.Eligibility,
            rule,
            $"accepts {rule.Attribute} {rule.Accepts} only"
        ));
    }
}
