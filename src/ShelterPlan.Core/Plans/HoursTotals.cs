namespace ShelterPlan.Core.Plans;

/// <summary>The hours of one kind of service that one shelter's residents need beyond what exists.</summary>
internal sealed record HoursTotals(string Shelter, string Category, double InHouse, double Referred)
{
    public static HoursTotals Of(PlanUsage usage, int host, string category, IEnumerable<int> needs)
    {
        double inHouse = 0;
        double referred = 0;
        foreach (var need in needs)
        {
            var units = usage.Needs[need].Units;
            var hours = usage.Case.ServiceOf(need).Hours;
            if (usage.IsReferred(need))
            {
                referred += hours * units.Total;
            }
            else
            {
                inHouse += hours * (units.Extra + units.Overflow);
            }
        }

        return new HoursTotals(usage.NameOfHost(host), category, inHouse, referred);
    }

    public static HoursTotals Sum(IEnumerable<HoursTotals> all, double weight) =>
        all.First() with
        {
            InHouse = weight * all.Sum(one => one.InHouse),
            Referred = weight * all.Sum(one => one.Referred),
        };
}
