using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

internal sealed record PhaseSpending(Phase Phase, double OneOff, double Running)
{
    public double Total => OneOff + Running;
}

/// <summary>
/// Rechecks orders against steps, ceilings, lead times and budgets, and prices them day by day. It shares nothing with
/// the search.
/// </summary>
internal sealed class BuildoutVerifier
{
    public BuildoutVerifier(CaseTables tables, Buildout buildout)
    {
        var oneOff = new double[tables.Phases.Length];
        var running = new double[tables.Phases.Length];
        var atPeak = buildout.AtPeak().Orders;
        foreach (var order in buildout.Orders)
        {
            var phase = tables.Phases.Select(p => p.Name).ToList().IndexOf(order.Phase);
            if (phase < 0 || TermsOf(tables, buildout, order) is not { } terms)
            {
                Faults.Add($"{order.Organization} cannot add {order.Service} in {order.Phase}.");
                continue;
            }

            Require(
                order.ReadyDay >= tables.Phases[phase].FirstDay + terms.LeadDays,
                order,
                "is ready before its lead time has passed"
            );
            DailyCost += atPeak.Contains(order) ? order.Units * terms.DailyCost : 0;
            var once = terms.OpeningCost + (order.Units * terms.OneOffCost);
            oneOff[phase] += once;
            Items.Add(
                new CostItem(order.Organization, Years.DaysInOne * order.Units * terms.DailyCost, once, terms.LifeYears)
                {
                    OrderDay = tables.Phases[phase].FirstDay,
                    ReadyDay = order.ReadyDay,
                }
            );
            if (order.LastDay is null && terms.LifeYears * Years.DaysInOne is { } life)
            {
                ResidualValue += once * Math.Max(0, life - (tables.HorizonDays - order.ReadyDay + 1)) / life;
            }

            var last = order.LastDay ?? tables.HorizonDays;
            for (var day = Math.Max(order.ReadyDay, tables.Phases[0].FirstDay); day <= last; day++)
            {
                running[tables.Phases.Count(p => p.FirstDay <= day) - 1] += order.Units * terms.DailyCost;
            }
        }

        Spending = [.. tables.Phases.Select((phase, k) => new PhaseSpending(phase, oneOff[k], running[k]))];
        Faults.AddRange(
            Spending
                .Where(s => s.Total > (s.Phase.Budget * (1 + 1e-12)) + 1e-6)
                .Select(s => $"{s.Phase.Name} is over its budget.")
        );
    }

    public List<string> Faults { get; } = [];

    /// <summary>One for each order, under the name of its organization.</summary>
    public List<CostItem> Items { get; } = [];

    /// <summary>Of running everything for a day, when the most is open.</summary>
    public double DailyCost { get; }
    public List<PhaseSpending> Spending { get; }

    /// <summary>The part of the one-off costs that belongs to the years after the horizon.</summary>
    public double ResidualValue { get; }

    private Terms? TermsOf(CaseTables tables, Buildout buildout, Order order)
    {
        var here = buildout.Orders.Where(o => Names.Same(o.Organization, order.Organization)).ToList();
        var together = here.Where(o => Names.Same(o.Service, order.Service) && !(o.LastDay < order.ReadyDay));
        var total = together.Where(o => o.ReadyDay <= order.ReadyDay).Sum(o => o.Units);
        var site = tables.Sites.FirstOrDefault(s => Names.Same(s.Organization, order.Organization));
        var opensOnceAndFirst = here.FindAll(o => o.Opens) is [var opening] && opening.ReadyDay <= order.ReadyDay;
        Require(site is null ? !order.Opens : opensOnceAndFirst, order, "needs its site to open once, and first");
        if (site is not null && tables.IsBed(order.Service))
        {
            var above = order.Units - (order.Opens ? site.MinBeds : 0);
            Require(
                above >= 0 && above % site.Step == 0 && total <= site.MaxBeds,
                order,
                "is outside the site's sizes"
            );
            return new Terms(
                site.LeadDays,
                site.OneOffCost,
                site.DailyCost,
                order.Opens ? site.OpeningCost : 0,
                site.LifeYears
            );
        }

        var addition = tables.Additions.FirstOrDefault(a =>
            Names.Same(a.Organization, order.Organization) && Names.Same(a.Service, order.Service)
        );
        if (addition is null)
        {
            return null;
        }

        Require(order.Units > 0 && order.Units % addition.Step == 0, order, "is not a whole number of steps");
        Require(total <= addition.MaxUnits, order, "passes its ceiling");
        if (addition.TermYears is { } term)
        {
            var days = (order.LastDay ?? tables.HorizonDays) + 1 - order.ReadyDay;
            Require(days <= Math.Ceiling(term * Years.DaysInOne) + Years.LeapDaysIn(term), order, "outlasts its term");
        }

        return new Terms(addition.LeadDays, addition.OneOffCost, addition.DailyCost, 0, addition.YearsOfUse);
    }

    private void Require(bool kept, Order order, string fault)
    {
        if (!kept)
        {
            Faults.Add($"The order of {order.Service} at {order.Organization} in {order.Phase} {fault}.");
        }
    }

    private sealed record Terms(
        int LeadDays,
        double OneOffCost,
        double DailyCost,
        double OpeningCost,
        double? LifeYears
    );
}
