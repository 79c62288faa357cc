using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;
using ShelterPlan.Web.Storage;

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
);

internal sealed record WhatIfAnswer(CaseTables Tables, StudyResults Results, bool IsChanged);

/// <summary>
/// Plans a changed case beside its base, on the same few draws. A newer question cancels the one before it.
/// </summary>
internal sealed class WhatIf
{
    private const int Draws = 4;
    private const long SmallCase = 30L << 20;

    private readonly Lock gate = new();
    private CancellationTokenSource? latest;
    private (CaseEntry Case, List<PlannedDraw> Runs)? known;

    public void Forget() => known = null;

    /// <summary>Null if a newer question came first.</summary>
    public WhatIfAnswer? Ask(SavedCase saved, WhatIfChange change, CancellationToken gone)
    {
        var source =
            change.Version == saved.Entry.Version
                ? saved.Checked.Case
                : throw Refusal.Bad("The case has changed since this page was opened. Reload it.");
        List<ScenarioChange> changes =
        [
            .. Changes(source?.Tables ?? throw Refusal.Bad("Mend the case's problems first."), change),
        ];
        var asked = Case.Check(source.Tables with { Scenarios = [.. changes] });
        var valid = asked.Case
            ?? throw Refusal.Bad(string.Join(' ', asked.Problems.Where(p => !p.IsWarning).Select(p => p.Message)));
        var mine = new CancellationTokenSource();
        using var link = gone.Register(mine.Cancel);
        lock (gate)
        {
            latest?.Cancel();
            latest = mine;
        }

        var draws = source.Tables.Population is not null && SizeCheck.Memory(source.Sample(1)) < SmallCase ? Draws : 1;
        var study = new Study(valid, draws, new PlanOptions { Gap = 0.005, MostRounds = 3 });
        var runs = known is var (of, before) && of == saved.Entry ? before.ToList() : [];
        study.Run(
            [.. study.Keys.Where(key => !runs.Exists(r => r.Key == key))],
            run =>
            {
                lock (runs)
                {
                    runs.Add(run);
                }
            },
            mine.Token
        );
        known = (saved.Entry, runs.FindAll(r => r.Key.Scenario == 0));
        return mine.IsCancellationRequested
            ? null
            : new WhatIfAnswer(source.Tables, new StudyResults(study, runs), changes.Count > 0);
    }

    private static IEnumerable<ScenarioChange> Changes(CaseTables tables, WhatIfChange change)
    {
        static ScenarioChange Of(Lever lever) => new("What if", lever);

        if (change.Arrivals is not (>= 0 and <= 300) || change.Stay is not (>= 10 and <= 300))
        {
            throw Refusal.Bad("Arrivals and stays can be at most three times those of the case.");
        }

        if (change.Arrivals != 100)
        {
            yield return Of(Lever.Arrivals) with
            {
                Times = change.Arrivals / 100,
            };
        }

        if (change.Stay != 100)
        {
            yield return Of(Lever.Stay) with
            {
                Times = change.Stay / 100,
            };
        }

        if (change.LeaveEarly is { } percent && percent != Math.Round(100 * tables.Population?.LeaveEarly ?? 0))
        {
            yield return Of(Lever.LeaveEarly) with
            {
                SetTo = percent / 100,
            };
        }

        if (change.Beds != 0 && tables.Offers.ElementAtOrDefault(change.Offer) is { } offer)
        {
            // The ceiling moves too, so that the room for extra beds stays as it was.
            foreach (
                var lever in offer.MaxCapacity is null or Offer.Unlimited
                    ? [Lever.Capacity]
                    : new[] { Lever.Capacity, Lever.MaxCapacity }
            )
            {
                yield return Of(lever) with
                {
                    Organization = offer.Organization,
                    Service = offer.Service,
                    Plus = change.Beds,
                };
            }
        }

        if (tables.Eligibility.ElementAtOrDefault(change.Rule) is { } rule)
        {
            yield return Of(Lever.Accepts) with
            {
                Organization = rule.Organization,
                Attribute = rule.Attribute,
                SetToList = "any",
            };
        }
    }
}
