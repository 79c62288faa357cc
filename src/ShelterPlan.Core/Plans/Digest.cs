namespace ShelterPlan.Core.Plans;

/// <summary>One shelter's beds. <c>Added</c> is its own peak of extra and overflow beds together.</summary>
internal sealed record ShelterDigest(
    string Name,
    double Capacity,
    Sources Peak,
    double Added,
    Sources Nights,
    Sources Youth,
    double[] DailyOverflow
);

/// <summary>One kind of service other than beds. Referrals are apart from the sources, which are the shelters' own.</summary>
internal sealed record ServiceDigest(
    string Category,
    Sources Visits,
    double Referred,
    Sources Youth,
    double YouthReferred
);

/// <summary>The hours of one kind of service that one shelter's residents need beyond what exists.</summary>
internal sealed record HoursDigest(string Shelter, string Category, double InHouse, double Referred);

/// <summary><see cref="BySource"/> for means.</summary>
internal readonly record struct Sources(double Existing, double Extra, double Overflow, double Unmet)
{
    public static implicit operator Sources(BySource counts) =>
        new(counts.Existing, counts.Extra, counts.Overflow, counts.Unmet);

    public static Sources Sum(IEnumerable<Sources> all, double weight = 1) =>
        new(
            weight * all.Sum(s => s.Existing),
            weight * all.Sum(s => s.Extra),
            weight * all.Sum(s => s.Overflow),
            weight * all.Sum(s => s.Unmet)
        );

    public double Total() => Existing + Extra + Overflow + Unmet;
}

/// <summary>A plan with no single youth in it: what reports draw, and what a study keeps of each run. It can be the mean of several.</summary>
internal sealed record Digest(
    List<ShelterDigest> Shelters,
    List<ServiceDigest> Services,
    List<HoursDigest> Hours,
    List<GroupOutcome> Groups,
    Sources[] DailyBeds
)
{
    public const string NoHost = "No shelter";

    public static Digest Of(Findings findings)
    {
        var planned = findings.Case;
        var others = Enumerable.Range(0, planned.Needs.Length).Where(n => !planned.ServiceOf(n).IsBed).ToList();
        return new Digest(
            [
                .. findings
                    .Offers.Where(o => o.Service.IsBed && o.Organization.IsShelter)
                    .GroupBy(o => o.Supply.Organization)
                    .OrderBy(g => g.Key)
                    .Select(beds => Shelter([.. beds])),
            ],
            [
                .. others
                    .GroupBy(n => planned.ServiceOf(n).Kind, Cases.Names.Comparer)
                    .OrderBy(kind => kind.Min(n => planned.Needs[n].Service))
                    .Select(kind => Service(findings, kind)),
            ],
            [
                .. others
                    .GroupBy(n => (Host: findings.HostOf(planned.Needs[n].Youth), planned.ServiceOf(n).Kind))
                    .OrderBy(g => g.Key.Host)
                    .Select(g => HoursOf(findings, g)),
            ],
            GroupOutcomes.Of(planned, findings.Result),
            [.. findings.DailyBeds.Skip(1).Select(day => (Sources)day)]
        );
    }

    public static Digest Mean(IReadOnlyList<Digest> runs)
    {
        var weight = 1.0 / runs.Count;
        var days = Enumerable.Range(0, runs[0].DailyBeds.Length);
        return new Digest(
            [
                .. runs.SelectMany(r => r.Shelters)
                    .GroupBy(s => s.Name)
                    .Select(s => new ShelterDigest(
                        s.Key,
                        s.First().Capacity,
                        Sources.Sum(s.Select(x => x.Peak), weight),
                        weight * s.Sum(x => x.Added),
                        Sources.Sum(s.Select(x => x.Nights), weight),
                        Sources.Sum(s.Select(x => x.Youth), weight),
                        [.. days.Select(day => weight * s.Sum(x => x.DailyOverflow[day]))]
                    )),
            ],
            [
                .. runs.SelectMany(r => r.Services)
                    .GroupBy(s => s.Category)
                    .Select(s => new ServiceDigest(
                        s.Key,
                        Sources.Sum(s.Select(x => x.Visits), weight),
                        weight * s.Sum(x => x.Referred),
                        Sources.Sum(s.Select(x => x.Youth), weight),
                        weight * s.Sum(x => x.YouthReferred)
                    )),
            ],
            [
                .. runs.SelectMany(r => r.Hours)
                    .GroupBy(h => (h.Shelter, h.Category))
                    .Select(h => new HoursDigest(
                        h.Key.Shelter,
                        h.Key.Category,
                        weight * h.Sum(x => x.InHouse),
                        weight * h.Sum(x => x.Referred)
                    )),
            ],
            GroupOutcome.Mean(runs.SelectMany(r => r.Groups), runs.Count),
            [.. days.Select(day => Sources.Sum(runs.Select(r => r.DailyBeds[day]), weight))]
        );
    }

    // A shelter may have several kinds of bed, whose peaks fall on different nights.
    private static ShelterDigest Shelter(OfferUse[] beds)
    {
        var nights = beds.Select(o => o.Daily().Select(d => d.Units))
            .Aggregate((a, b) => a.Zip(b, (x, y) => x.Plus(y)))
            .ToList();
        return new ShelterDigest(
            beds[0].Organization.Name,
            beds.Any(o => o.Capacity == Cases.Offer.Unlimited) ? -1 : beds.Sum(o => (double)o.Capacity),
            nights.Aggregate((a, b) => a.Max(b)),
            nights.Max(night => night.Beyond),
            Sources.Sum(beds.Select(o => (Sources)o.UnitDays)),
            Sources.Sum(beds.Select(o => (Sources)o.Youth)),
            [.. nights.Select(night => (double)night.Overflow)]
        );
    }

    private static ServiceDigest Service(Findings findings, IGrouping<string, int> needs)
    {
        BySource visits = default,
            youth = default;
        double referred = 0,
            youthReferred = 0;
        foreach (var theirs in needs.GroupBy(n => findings.Case.Needs[n].Youth))
        {
            var own = theirs
                .Where(n => !findings.IsReferred(n))
                .Aggregate(default(BySource), (sum, n) => sum.Plus(findings.Needs[n].Units));
            var away = theirs.Where(findings.IsReferred).Sum(n => findings.Needs[n].Units.Total);
            (visits, youth, referred, youthReferred) = (
                visits.Plus(own),
                youth.Plus(own.Any()),
                referred + away,
                youthReferred + Math.Sign(away)
            );
        }

        return new ServiceDigest(needs.Key, visits, referred, youth, youthReferred);
    }

    private static HoursDigest HoursOf(Findings findings, IGrouping<(int Host, string Kind), int> needs)
    {
        double inHouse = 0,
            referred = 0;
        foreach (var need in needs)
        {
            var (units, hours) = (findings.Needs[need].Units, findings.Case.ServiceOf(need).HoursPerVisit ?? 1);
            (inHouse, referred) = findings.IsReferred(need)
                ? (inHouse, referred + (hours * units.Total))
                : (inHouse + (hours * (units.Extra + units.Overflow)), referred);
        }

        return new HoursDigest(
            needs.Key.Host < 0 ? NoHost : findings.Case.Tables.Organizations[needs.Key.Host].Name,
            needs.Key.Kind,
            inHouse,
            referred
        );
    }
}
