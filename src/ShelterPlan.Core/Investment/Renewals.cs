using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>When the terms of added units run out, and the phases in which they can be ordered again.</summary>
internal static class Renewals
{
    // Each phase makes every search slower.
    private const int MostPhases = 12;
    private const int MonthsInYear = 12;

    /// <summary>The day on which a term that is ordered on some day is to be ordered again.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="ordered">The day of the order.</param>
    /// <param name="years">The term.</param>
    /// <param name="phaseDays">A term that ends next to one of these meets it, whatever leap days lie between.</param>
    public static int DayOf(CaseTables tables, int ordered, double years, IEnumerable<int> phaseDays)
    {
        var due = ordered + Math.Max(1, (int)Math.Round(years * Years.DaysInOne));
        var months = years * MonthsInYear;
        if (due <= tables.HorizonDays + 1 && double.IsInteger(months) && tables.DateOf(ordered) is { } date)
        {
            due = tables.DayOf(date.AddMonths((int)months))!.Value;
        }

        return phaseDays.FirstOrDefault(day => day > ordered && Math.Abs(day - due) <= Years.LeapDaysIn(years), due);
    }

    /// <summary>These phases, and one more wherever a term that is ordered in any of them runs out.</summary>
    public static ImmutableArray<Phase> AddTo(CaseTables tables, IEnumerable<Phase> given)
    {
        var phases = given.OrderBy(phase => phase.FirstDay).ToList();
        var terms = tables.Additions.Where(row => row.TermYears is not null).ToList();
        for (var k = 0; k < phases.Count; k++)
        {
            foreach (var addition in terms)
            {
                var tooLate = tables.HorizonDays + 1 - addition.LeadDays;
                int[] taken = [.. phases.Select(phase => phase.FirstDay), tooLate];
                var day = DayOf(tables, phases[k].FirstDay, addition.TermYears!.Value, taken);
                if (day < tooLate && !taken.Contains(day) && phases.Count < MostPhases)
                {
                    phases.Insert(phases.Count(phase => phase.FirstDay < day), Phase.From(tables, day));
                }
            }
        }

        return [.. phases];
    }
}
