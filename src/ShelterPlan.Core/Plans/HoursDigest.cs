namespace ShelterPlan.Core.Plans;

/// <summary>The hours of one kind of service that one shelter's residents need beyond what exists.</summary>
internal sealed record HoursDigest(string Shelter, string Category, double InHouse, double Referred)
{
    private const string NoHost = "No shelter";

    public static HoursDigest Of(Findings findings, int host, string category, IEnumerable<int> needs)
    {
        double inHouse = 0;
        double referred = 0;
        foreach (var need in needs)
        {
            var units = findings.Needs[need].Units;
            var hours = findings.Case.ServiceOf(need).HoursPerVisit ?? 1;
            if (findings.IsReferred(need))
            {
                referred += hours * units.Total;
            }
            else
            {
                inHouse += hours * (units.Extra + units.Overflow);
            }
        }

        var shelter = host < 0 ? NoHost : findings.Case.Tables.Organizations[host].Name;
        return new HoursDigest(shelter, category, inHouse, referred);
    }

    public static HoursDigest Sum(IEnumerable<HoursDigest> all, double weight) =>
        all.First() with
        {
            InHouse = weight * all.Sum(one => one.InHouse),
            Referred = weight * all.Sum(one => one.Referred),
        };
}
