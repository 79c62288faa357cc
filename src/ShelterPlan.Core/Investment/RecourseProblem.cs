using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Beds;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Whatever x is built, a replication's avoidable operating cost is at least <c>Constant</c> - sum of <c>Worth</c> * x.
/// </summary>
internal sealed record OptimalityCut(double Constant, double[] Worth)
{
    public double At(int[] counts) => Constant - Worth.Select((worth, i) => worth * counts[i]).Sum();
}

/// <summary>
/// What one replication costs with a buildout, and the least that it can, both less its unavoidable cost.
/// </summary>
internal readonly record struct OperatingCost(double Cost, double LowerBound);

/// <summary>
/// The second-stage problem of one draw of youth. At fixed prices its Lagrangian bound is linear in the capacity, since
/// each added unit earns its days' prices, and so one set of prices gives a cut that holds for every buildout.
/// </summary>
internal sealed class RecourseProblem
{
    private readonly BuildChoices choices;
    private readonly CaseTables drawn;

    // The draw with every site open, which has a row for each offer that could be built.
    private readonly Instance open;
    private readonly bool[] isSite;
    private readonly int[] sites;
    private NamedPrices? prices;

    public RecourseProblem(BuildChoices choices, int seed, int replication)
    {
        this.choices = choices;
        drawn = Sampler.Draw(choices.Tables, seed, replication);
        open = new Instance(SizeCheck.Build(drawn with { Sites = [] }));
        sites = [.. drawn.Sites.Select(s => open.Case.OrganizationIndex[s.Organization])];
        isSite = [.. drawn.Organizations.Select((_, o) => sites.Contains(o))];
    }

    /// <summary>The cost of the needs that stay unmet even with every site open.</summary>
    public double UnavoidableCost => open.UnavoidableCost;

    public int Needs => open.Needs.Length;

    public OperatingCost Operate(Buildout buildout, PlanOptions options, CancellationToken cancellation)
    {
        var built = new Case(buildout.Apply(drawn));
        var plan = Planner.Plan(built, options with { StartPrices = prices }, null, cancellation);
        return new OperatingCost(plan.Cost - UnavoidableCost, plan.LowerBound - UnavoidableCost);
    }

    /// <summary>
    /// Finds good prices for one buildout, and gives the cut that they prove. It is tight there, and valid everywhere.
    /// </summary>
    public OptimalityCut Cut(Buildout buildout, int passes, int seed, CancellationToken cancellation)
    {
        var built = new Instance(new Case(buildout.Apply(drawn)));
        prices = new NamedPrices(built, FindPrices(built, passes, seed, () => cancellation.IsCancellationRequested));
        var at = new double[open.Free.Length];
        prices.CopyTo(open, at);
        var opening = OpeningDays(buildout);
        PriceShutSites(at, opening);

        // By site and day, what it is worth to have opened by then.
        var openWorth = sites.ToDictionary(site => site, _ => new double[drawn.HorizonDays + 2]);
        var paid = YouthValues(at, opening, openWorth);
        double credit = 0;
        for (var row = 1; row < open.Rows; row++)
        {
            var ofSite = openWorth.GetValueOrDefault(open.OfferOf(row).Organization);
            for (var day = 1; day <= drawn.HorizonDays; day++)
            {
                var earned = at[open.Cell(row, day)] * open.Free[open.Cell(row, day)];
                if (ofSite is null)
                {
                    credit += earned;
                }
                else
                {
                    ofSite[day] += earned;
                }
            }
        }

        return new OptimalityCut(
            LagrangianBound.Of(paid, credit),
            [.. choices.All.Select(choice => Worth(choice.Order, at, openWorth))]
        );
    }

    /// <summary>By organization. A site that the buildout leaves shut never opens.</summary>
    private int[] OpeningDays(Buildout buildout)
    {
        int[] days = [.. isSite.Select(site => site ? int.MaxValue : 1)];
        foreach (var order in buildout.Orders.Where(order => order.Opens))
        {
            days[open.Case.OrganizationIndex[order.Organization]] = order.ReadyDay;
        }

        return days;
    }

    private double[] FindPrices(Instance built, int passes, int seed, Func<bool> stop)
    {
        var team = new ThreadTeam(1);
        var meter = new WorkMeter(built);
        var dual = new SubgradientMethod(built, team, RandomStream.Seeded(seed), prices);
        var beds = new BedDualSearch(built, team, dual, meter, stop);
        beds.Begin();
        if (beds.IsEnough)
        {
            beds.Improve(passes * meter.Pass, null, stop);
            return dual.AveragePrices;
        }

        for (var pass = 0; pass < passes && !stop(); pass++)
        {
            dual.Step();
        }

        // Where beds are nearly full, passes can end below where they began.
        beds.AdoptIfBetter();
        return dual.AveragePrices;
    }

    private double Worth(Order order, double[] at, Dictionary<int, double[]> openWorth)
    {
        var organization = open.Case.OrganizationIndex[order.Organization];
        var row = open.Offers[open.Case.OfferOf(organization, open.Case.ServiceIndex[order.Service])].Row;
        double worth = 0;
        for (var day = order.ReadyDay; day <= (order.LastDay ?? drawn.HorizonDays); day++)
        {
            worth += (order.Units * at[open.Cell(row, day)]) + (order.Opens ? openWorth[organization][day] : 0);
        }

        return worth;
    }

    // Any price is valid on a day when a site is shut. That of the same service elsewhere is the likeliest to be right
    // once it opens.
    private void PriceShutSites(double[] at, int[] opening)
    {
        var rows = Enumerable.Range(1, open.Rows - 1).ToLookup(row => open.OfferOf(row).Service);
        foreach (var row in rows.SelectMany(same => same).Where(row => isSite[open.OfferOf(row).Organization]))
        {
            int[] others =
            [
                .. rows[open.OfferOf(row).Service].Where(other => !isSite[open.OfferOf(other).Organization]),
            ];
            for (var day = 1; day <= drawn.HorizonDays && day < opening[open.OfferOf(row).Organization]; day++)
            {
                var overflow = open.OverflowCost[row];
                var usual = others.Length == 0 ? overflow : others.Average(other => at[open.Cell(other, day)]);
                var cell = open.Cell(row, day);
                at[cell] = open.Free[cell] == Supply.Plenty ? 0 : Math.Min(usual, overflow);
            }
        }
    }

    /// <summary>
    /// For any level up to a youth's cost with no site, the cost is at least that level, less what each open site saves
    /// below it. The second best that is open now makes the cut tight here, and shows the loss from not opening the
    /// best.
    /// </summary>
    private double YouthValues(double[] at, int[] opening, Dictionary<int, double[]> openWorth)
    {
        var pricer = new YouthPricer(open) { Tentative = isSite };
        var atSites = new List<(int Site, double Cost)>();
        double total = 0;
        foreach (var youth in open.Youth)
        {
            var beds = open.Case.Routes.Beds(youth);
            var arrival = Math.Clamp(drawn.Youth[youth].ArrivalDay, 1, drawn.HorizonDays);
            pricer.Begin(youth, at);
            foreach (var bed in beds.Where(bed => !isSite[open.Offers[bed].Organization]))
            {
                pricer.TryHost(bed);
            }

            var hasHost = double.IsFinite(pricer.Cost);
            var level = hasHost ? pricer.Cost : pricer.CostAt(-1);
            atSites.Clear();
            atSites.AddRange(
                beds.Where(bed => isSite[open.Offers[bed].Organization])
                    .Select(bed => (open.Offers[bed].Organization, pricer.CostAt(bed)))
            );
            var openNow = atSites
                .Where(site => opening[site.Site] <= arrival)
                .Select(site => site.Cost)
                .Order()
                .ToList();
            if (openNow is [_, var secondBest, ..])
            {
                level = Math.Min(level, secondBest);
            }

            total += level;

            // A youth whom only one site accepts must go there once it opens, even at a higher cost.
            var hasNoChoice = !hasHost && atSites.Count == 1;
            foreach (var (site, cost) in atSites)
            {
                openWorth[site][arrival] += hasNoChoice ? level - cost : Math.Max(0, level - cost);
            }
        }

        return total;
    }
}
