namespace ShelterPlan.Core.Plans;

/// <summary>
/// One kind of service other than beds. Referrals are apart from the sources, which are the shelters' own.
/// </summary>
internal sealed record ServiceDigest(
    string Category,
    Sources Visits,
    double Referred,
    Sources Youth,
    double YouthReferred
)
{
    public static ServiceDigest Of(Findings findings, string category, IEnumerable<int> needs)
    {
        BySource visits = default;
        BySource youth = default;
        double referred = 0;
        double youthReferred = 0;
        foreach (var theirs in needs.GroupBy(need => findings.Case.Needs[need].Youth))
        {
            var own = BySource.Sum(
                theirs.Where(need => !findings.IsReferred(need)).Select(need => findings.Needs[need].Units)
            );
            var away = theirs.Where(findings.IsReferred).Sum(need => findings.Needs[need].Units.Total);
            visits = visits.Plus(own);
            youth = youth.Plus(own.Any());
            referred += away;
            youthReferred += Math.Sign(away);
        }

        return new ServiceDigest(category, visits, referred, youth, youthReferred);
    }

    public static ServiceDigest Sum(IEnumerable<ServiceDigest> all, double weight) =>
        all.First() with
        {
            Visits = Sources.Sum(all.Select(one => one.Visits), weight),
            Referred = weight * all.Sum(one => one.Referred),
            Youth = Sources.Sum(all.Select(one => one.Youth), weight),
            YouthReferred = weight * all.Sum(one => one.YouthReferred),
        };
}
