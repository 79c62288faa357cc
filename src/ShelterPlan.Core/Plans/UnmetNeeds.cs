using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>Why one organization cannot serve a need. <c>Refusal</c> is its eligibility rule, where that is the cause.</summary>
internal sealed record ShutDoor(string? Organization, Rule Rule, EligibilityRule? Refusal, string Reason);

/// <summary>Explains unmet needs.</summary>
internal static class UnmetNeeds
{
    public static IEnumerable<int> Of(Findings findings) =>
        Enumerable.Range(0, findings.Needs.Length).Where(n => findings.Needs[n].Offer < 0);

    /// <summary>For a bed, every shelter's reason. For another need, the host's and those of the organizations that could take others.</summary>
    public static List<ShutDoor> Doors(Findings findings, int need)
    {
        var planned = findings.Case;
        var (youth, service) = (planned.Needs[need].Youth, planned.Needs[need].Service);
        var isBed = planned.ServiceOf(need).IsBed;
        var host = findings.HostOf(youth);
        var doors = new List<ShutDoor>();
        foreach (var (o, organization) in planned.Tables.Organizations.Index())
        {
            var offer = planned.OfferOf(o, service);
            var opened = host >= 0 && planned.Routes.ThroughHost(host, service).Contains(offer);
            if (!(isBed ? organization.IsShelter : o == host || opened || (offer >= 0 && !organization.IsShelter)))
            {
                continue;
            }

            var refusals = offer < 0 ? [] : planned.Doors.Refusals(youth, o).ToList();
            doors.AddRange(
                refusals.Select(r => new ShutDoor(
                    organization.Name,
                    Rule.Eligibility,
                    r.Rule,
                    $"accepts {r.Rule.Attribute} {r.Rule.Accepts} only"
                ))
            );
            if (refusals.Count == 0)
            {
                doors.Add(
                    offer < 0
                        ? new ShutDoor(organization.Name, Rule.UnmetNeeds, null, "does not offer the service")
                        : new ShutDoor(
                            organization.Name,
                            Rule.OneHost,
                            null,
                            "is open only to the residents of other shelters"
                        )
                );
            }
        }

        if (doors.Count == 0)
        {
            doors.Add(
                new ShutDoor(
                    null,
                    isBed ? Rule.UnmetNeeds : Rule.OneHost,
                    null,
                    isBed ? "there is no shelter" : "the youth has no host, and no provider offers the service"
                )
            );
        }

        return doors;
    }
}
