using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Investment;

/// <summary>A buildout with its costs. Beds that it closes have negative ones.</summary>
internal sealed class CostedBuildout
{
    public CostedBuildout(CaseTables tables, Buildout buildout)
    {
        Buildout = buildout;
        Beds = buildout.Beds(tables);
        var verified = new BuildoutVerifier(tables, buildout);
        Spending = verified.Spending;
        Items = verified.Items;
        Faults = verified.Faults;
        DailyCost = verified.DailyCost;
        AmortizedCost = TotalCost - verified.ResidualValue;
    }

    public Buildout Buildout { get; }

    public int Beds { get; }

    public List<PhaseSpending> Spending { get; }

    /// <summary>One for each order, under the name of its organization.</summary>
    public List<CostItem> Items { get; }

    /// <summary>The steps, ceilings, lead times and budgets that it breaks.</summary>
    public List<string> Faults { get; }

    /// <summary>Of running all its beds for a day.</summary>
    public double DailyCost { get; }

    public double YearlyCost => Years.DaysInOne * DailyCost;

    public double OneOffCost => Spending.Sum(phase => phase.OneOff);

    /// <summary>Of building and running, over the period.</summary>
    public double TotalCost => Spending.Sum(phase => phase.Total);

    /// <summary>The same with only the period's share of what has a longer life.</summary>
    public double AmortizedCost { get; }

    /// <summary>
    /// What is paid for one order in a run of days: for building it if it is placed then, and for running it.
    /// </summary>
    public static double CashIn(CaseTables tables, Order order, int first, int last)
    {
        var alone = new CostedBuildout(tables, new Buildout([order]));
        var placed = tables.Phases.First(phase => phase.Name == order.Phase).FirstDay;
        var once = placed >= first && placed <= last ? alone.OneOffCost : 0;
        return once + (alone.DailyCost * order.DaysIn(first, last));
    }
}
