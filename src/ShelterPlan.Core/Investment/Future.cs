using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Planning.Beds;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Investment;

/// <summary>Whatever is built, a future's avoidable operating cost is at least <c>Constant</c> less each choice's count times its worth.</summary>
internal sealed record Cut(double Constant, double[] Worth)
{
    public double At(int[] counts) => Constant - Worth.Select((worth, i) => worth * counts[i]).Sum();
}

/// <summary>One draw of youth, and what its prices say about every possible buildout.</summary>
internal sealed class Future
{
    private readonly Menu menu;
    private readonly CaseTables drawn;
    private readonly Instance open;
    private readonly bool[] isSite;
    private readonly int[] sites;
    private PriceList? prices;

    public Future(Menu menu, int seed, int replication)
    {
        this.menu = menu;
        drawn = Populations.Sampler.Draw(menu.Tables, seed, replication);
        open = new Instance(SizeCheck.Build(drawn with { Sites = [] }));
        sites = [.. drawn.Sites.Select(s => open.Case.OrganizationIndex[s.Organization])];
        isSite = [.. drawn.Organizations.Select((_, o) => sites.Contains(o))];
    }

    /// <summary>The cost of the needs that stay unmet even with every site open.</summary>
    public double UnavoidableCost => open.UnavoidableCost;

    public PlanResult Plan(Buildout buildout, PlanOptions options, CancellationToken cancellation) =>
        Planner.Plan(new Case(buildout.Apply(drawn)), options with { StartPrices = prices }, null, cancellation);

    /// <summary>Finds good prices for one buildout, and gives the cut that they prove. It is tight there, and valid everywhere.</summary>
    public Cut Cut(Buildout buildout, int passes, int seed, CancellationToken cancellation)
    {
        var built = new Instance(new Case(buildout.Apply(drawn)));
        prices = new PriceList(built, FindPrices(built, passes, seed, () => cancellation.IsCancellationRequested));
        var at = new double[open.Free.Length];
        prices.CopyTo(open, at);
        int[] opening =
        [
            .. drawn.Organizations.Select(
                (o, i) =>
                    !isSite[i]
                        ? 1
                        : buildout
                            .Orders.FirstOrDefault(order => order.Opens && Names.Same(order.Organization, o.Name))
                            ?.ReadyDay
                            ?? int.MaxValue
            ),
        ];
        PriceShutSites(at, opening);

        // By site and day, what it is worth to have opened by then.
        var openWorth = sites.ToDictionary(site => site, _ => new double[drawn.HorizonDays + 2]);
        var (paid, credit) = (YouthValues(at, opening, openWorth), 0.0);
        for (var row = 1; row < open.Rows; row++)
        {
            var own = openWorth.GetValueOrDefault(open.OfferOf(row).Organization);
            for (int day = 1, cell = (row * open.Stride) + 1; day <= drawn.HorizonDays; day++, cell++)
            {
                (own is null ? ref credit : ref own[day]) += at[cell] * open.Free[cell];
            }
        }

        return new Cut(
            Scoreboard.SafeBound(paid, credit),
            [.. menu.Choices.Select(choice => Worth(choice.Order, at, openWorth))]
        );
    }

    private double[] FindPrices(Instance built, int passes, int seed, Func<bool> stop)
    {
        var crew = new Crew(1);
        var meter = new WorkMeter(built);
        var search = new PriceSearch(built, crew, Chance.Seeded(seed), prices);
        var beds = new BedPriceSearch(built, crew, search, meter, stop);
        beds.Begin();
        if (beds.IsEnough)
        {
            beds.Improve(passes * meter.Pass, null, stop);
            return search.Average;
        }

        for (var pass = 0; pass < passes && !stop(); pass++)
        {
            search.Step();
        }

        // Where beds are nearly full, passes can end below where they began.
        beds.Offer();
        return search.Average;
    }

    private double Worth(Order order, double[] at, Dictionary<int, double[]> openWorth)
    {
        var organization = open.Case.OrganizationIndex[order.Organization];
        var row = open.Offers[open.Case.OfferOf(organization, open.Case.ServiceIndex[order.Service])].Row;
        double worth = 0;
        for (var day = order.ReadyDay; day <= drawn.HorizonDays; day++)
        {
            worth += (order.Units * at[(row * open.Stride) + day]) + (order.Opens ? openWorth[organization][day] : 0);
        }

        return worth;
    }

    // Any price is valid on a day when a site is shut. That of the same service elsewhere is the likeliest to be right once it opens.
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
                var usual =
                    others.Length == 0
                        ? open.OverflowCost[row]
                        : others.Average(other => at[(other * open.Stride) + day]);
                at[(row * open.Stride) + day] =
                    open.Free[(row * open.Stride) + day] == Supply.Plenty ? 0 : Math.Min(usual, open.OverflowCost[row]);
            }
        }
    }

    /// <summary>
    /// For any level up to a youth's cost with no site, the cost is at least that level, less what each open site saves below it.
    /// The second best that is open now makes the cut tight here, and shows the loss from not opening the best.
    /// </summary>
    private double YouthValues(double[] at, int[] opening, Dictionary<int, double[]> openWorth)
    {
        var pricer = new YouthPricer(open) { Tentative = isSite };
        var atSites = new List<(int Site, double Cost)>();
        double total = 0;
        foreach (var youth in open.Youth)
        {
            var (beds, arrival) = (
                open.Case.Routes.Beds(youth),
                Math.Clamp(drawn.Youth[youth].ArrivalDay, 1, drawn.HorizonDays)
            );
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
            level = Math.Min(
                level,
                atSites
                    .Where(s => opening[s.Site] <= arrival)
                    .Select(s => s.Cost)
                    .Order()
                    .Skip(1)
                    .DefaultIfEmpty(level)
                    .First()
            );
            total += level;

            // A youth whom only one site accepts must go there once it opens, even at a higher cost.
            atSites.ForEach(s =>
                openWorth[s.Site][arrival] +=
                    !hasHost && atSites.Count == 1 ? level - s.Cost : Math.Max(0, level - s.Cost)
            );
        }

        return total;
    }
}
