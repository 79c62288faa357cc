using ShelterPlan.Core.Cases;

namespace ShelterPlan.Web;

/// <summary>
/// Where the controls stand. Arrivals and stay are percentages of the base; a shelter and a rule are named as the page
/// lists them.
/// </summary>
internal sealed record WhatIfChange(
    long Version,
    double Arrivals = 100,
    double Stay = 100,
    double? LeaveEarly = null,
    int Offer = -1,
    int Beds = 0,
    int Rule = -1
)
{
    public List<ScenarioChange> AsScenario(CaseTables tables)
    {
        if (Arrivals is not (>= 0 and <= 300) || Stay is not (>= 10 and <= 300))
        {
            throw Refusal.Bad("Arrivals and stays can be at most three times those of the case.");
        }

        var changes = new List<ScenarioChange>();
        if (Arrivals != 100)
        {
            changes.Add(Of(Lever.Arrivals) with { Times = Arrivals / 100 });
        }

        if (Stay != 100)
        {
            changes.Add(Of(Lever.Stay) with { Times = Stay / 100 });
        }

        if (LeaveEarly is { } percent && percent != Math.Round(100 * (tables.Population?.LeaveEarly ?? 0)))
        {
            changes.Add(Of(Lever.LeaveEarly) with { SetTo = percent / 100 });
        }

        if (Beds != 0 && tables.Offers.ElementAtOrDefault(Offer) is { } offer)
        {
            changes.AddRange(MoreBeds(offer));
        }

        if (tables.Eligibility.ElementAtOrDefault(Rule) is { } rule)
        {
            changes.Add(
                Of(Lever.Accepts) with
                {
                    Organization = rule.Organization,
                    Attribute = rule.Attribute,
                    SetToList = "any",
                }
            );
        }

        return changes;
    }

    private static ScenarioChange Of(Lever lever) => new("What if", lever);

    // The ceiling moves too, so that the room for extra beds stays as it was.
    private ScenarioChange[] MoreBeds(Offer offer)
    {
        var capacity = Of(Lever.Capacity) with
        {
            Organization = offer.Organization,
            Service = offer.Service,
            Plus = Beds,
        };
        var hasCeiling = offer.MaxCapacity is < Core.Cases.Offer.Unlimited;
        return hasCeiling ? [capacity, capacity with { Figure = Lever.MaxCapacity }] : [capacity];
    }
}
