using ShelterPlan.Core.Cases;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>
/// A change as the released what-if routes take it. Arrivals and stay are percentages of the base. An offer, a rule and
/// a pathway are positions in their tables.
/// </summary>
internal sealed record WhatIfChange(
    long Version,
    double Arrivals = 100,
    double Stay = 100,
    double? LeaveEarly = null,
    int Offer = -1,
    int Beds = 0,
    int Rule = -1,
    int Pathway = -1,
    double Share = 0
)
{
    /// <summary>The ways whose shares can be moved. Diversion is one of them, even where the case has none.</summary>
    private static List<Pathway> Ways(CaseTables tables)
    {
        List<Pathway> ways = [.. tables.Population?.Pathways ?? []];
        var diversion = new Pathway("arrival", "housed", 0);
        var hasDiversion = ways.Exists(way => Names.Same(way.From, diversion.From) && Names.Same(way.To, diversion.To));
        return ways.Count == 0 || hasDiversion ? ways : [diversion, .. ways];
    }

    /// <summary>The case with this as its only scenario, or with none if it changes nothing.</summary>
    public Case AppliedTo(SavedCase saved)
    {
        var source = saved.AtVersion(Version).Valid();
        var asked = Case.Check(source.Tables with { Scenarios = [.. AsScenario(source.Tables)], Options = [] });
        return asked.Case
            ?? throw RequestException.Bad(
                Message.Join(asked.Problems.Where(p => !p.IsWarning).Select(p => p.MessageParts))
            );
    }

    private List<ScenarioChange> AsScenario(CaseTables tables)
    {
        if (Arrivals is not (>= 0 and <= 300) || Stay is not (>= 10 and <= 300))
        {
            throw RequestException.Bad("Arrivals and stays can be at most three times those of the case.");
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

        if (Ways(tables).ElementAtOrDefault(Pathway) is { } way && Share != Math.Round(100 * way.Share))
        {
            changes.Add(
                Of(Lever.PathwayShare) with
                {
                    From = way.From,
                    To = way.To,
                    Attribute = way.Given?.Attribute,
                    Value = way.Given?.Values,
                    SetTo = Share / 100,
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
