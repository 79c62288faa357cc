using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine;

/// <summary>A need with everything that pricing it takes, worked out once.</summary>
internal readonly struct NeedTerms
{
    public int Youth { get; private init; }

    public int Service { get; private init; }

    public Schedule Schedule { get; private init; }

    public int Earliest { get; private init; }

    /// <summary>The number of days on which the first visit may fall.</summary>
    public int Starts { get; private init; }

    public int Duration { get; private init; }

    public int Visits { get; private init; }

    public int Tolerance { get; private init; }

    /// <summary>For each visit, the days from the first when they are evenly spaced.</summary>
    public int[] Beats { get; private init; }

    /// <summary>The beats as a <see cref="DaySet"/>.</summary>
    public ulong[] Pattern { get; private init; }

    public double WaitCost { get; private init; }

    /// <summary>
    /// For all visits together. 0 for a need that no plan can meet, whose penalty would only drown the small costs.
    /// </summary>
    public double UnmetCost { get; private init; }

    public bool HasPreference { get; private init; }

    /// <summary>
    /// The cheapest unlimited provider that is open whoever the host is, or -1. No price ever changes its cost.
    /// </summary>
    public int Referral { get; private init; }

    public double ReferralCost { get; private init; }

    /// <summary>The limited providers that are open whoever the host is.</summary>
    public int[] Providers { get; private init; }

    /// <summary>Where the need's <see cref="DaySet"/> begins in a list of all.</summary>
    public int DaysAt { get; private init; }

    /// <summary>The number of days on which any visit may fall.</summary>
    public int Span => Starts + Duration - 1;

    public int Words => DaySet.Words(Span);

    public static NeedTerms[] Of(Case source, OfferTerms[] offers)
    {
        var rhythms = new Dictionary<(int Duration, int Visits), Rhythm>();
        var limited = new Dictionary<int[], int[]>();
        var preferred = source.Preferences.Keys.Select(p => (p.Youth, source.Offers[p.Offer].Service)).ToHashSet();
        Func<int[], int[]> limitedAmong = all => [.. all.Where(offer => offers[offer].Row > 0)];
        var terms = new NeedTerms[source.Needs.Length];
        var daysAt = 0;
        for (var n = 0; n < terms.Length; n++)
        {
            var need = source.Needs[n];
            var service = source.ServiceOf(n);
            var direct = service.IsBed ? [] : source.Routes.Direct(n);
            var referral = -1;
            var referralCost = double.PositiveInfinity;
            foreach (var offer in direct)
            {
                var cost = source.VisitCost(need.Youth, offer) * need.Visits;
                if (offers[offer].Row == 0 && cost < referralCost)
                {
                    referral = offer;
                    referralCost = cost;
                }
            }

            if (!rhythms.TryGetValue((need.Duration, need.Visits), out var spaced))
            {
                spaced = RhythmOf(need);
                rhythms[(need.Duration, need.Visits)] = spaced;
            }

            terms[n] = new NeedTerms
            {
                Youth = need.Youth,
                Service = need.Service,
                Schedule = service.Schedule,
                Earliest = need.Earliest,
                Starts = need.Latest - need.Earliest + 1,
                Duration = need.Duration,
                Visits = need.Visits,
                Tolerance = need.Tolerance(service),
                Beats = spaced.Beats,
                Pattern = spaced.Pattern,
                WaitCost = service.WaitCost,
                UnmetCost = source.Routes.IsAlwaysUnmet(n) ? 0 : service.UnmetCost * need.Visits,
                HasPreference = preferred.Count > 0 && preferred.Contains((need.Youth, need.Service)),
                Referral = referral,
                ReferralCost = referralCost,
                Providers = limited.GetOrAdd(direct, limitedAmong),
                DaysAt = daysAt,
            };
            daysAt += terms[n].Words;
        }

        return terms;
    }

    private static Rhythm RhythmOf(TruncatedNeed need)
    {
        int[] beats = [.. Enumerable.Range(0, need.Visits).Select(need.Beat)];
        var pattern = new ulong[DaySet.Words(need.Duration)];
        foreach (var beat in beats)
        {
            DaySet.Add(pattern, beat);
        }

        return new Rhythm(beats, pattern);
    }

    private sealed record Rhythm(int[] Beats, ulong[] Pattern);
}
