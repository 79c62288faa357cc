using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>What more beds of one type would do.</summary>
/// <param name="Service">The type.</param>
/// <param name="Shelter">Where the few are added: at the shelter that accepts the most youth.</param>
/// <param name="WithFew">The flows with <see cref="BottleneckAnalysis.Few"/> more, and the other types as they are
/// today.</param>
/// <param name="Before">The flows with no limit on any later step.</param>
/// <param name="After">The flows with none on this step either.</param>
/// <param name="Alone">The flows with no limit on this step, and all others as they are today.</param>
internal sealed record StepEffect(int Service, string Shelter, Flows WithFew, Flows Before, Flows After, Flows Alone);

/// <summary>The youth whom today's beds alone would house, and the price of the nights that they would give.</summary>
internal sealed record TodaysBeds(double YouthHoused, double PriceOfNights);

/// <summary>
/// Today's beds simulated with no overflow and no extra beds, and then with the limits lifted from the last step to the
/// first. In that order, a step that is full only because a later one blocks it gets none of the blame.
/// </summary>
internal sealed record BottleneckAnalysis(Flows Today, List<StepEffect> All)
{
    public const int Few = 10;
    private const int Plenty = 1_000_000;
    private const double StepsInSample = 200_000;
    private const int FewestDraws = 10;
    private const int MostDraws = 200;

    // A gain below both of these is no more than the tail of chance.
    private const double LeastYouth = 0.5;
    private const double LeastShare = 0.005;

    /// <summary>
    /// The step whose lack of beds keeps the most youth from housing or, where nobody is said to be housed, from the
    /// end of their way. One that would only fill up behind a later step comes after those that help by themselves.
    /// Null if none keeps many.
    /// </summary>
    public StepEffect? Bottleneck =>
        All.Where(effect => Gain(effect) >= Math.Max(LeastYouth, LeastShare * Today.Asking()))
            .OrderByDescending(HelpsAlone)
            .ThenByDescending(Gain)
            .FirstOrDefault();

    /// <summary>Whether anyone would be housed if there were beds enough.</summary>
    public bool TellOfHousing => All.Exists(effect => effect.After.YouthHoused > 0);

    public double Gain(StepEffect effect) => Through(effect.After) - Through(effect.Before);

    public double GainAlone(StepEffect effect) => Through(effect.Alone) - Through(Today);

    public bool HelpsAlone(StepEffect effect) => GainAlone(effect) >= Gain(effect) / 2;

    /// <param name="model">A model with no overflow, and with its sites.</param>
    /// <param name="search">The seed and the threads.</param>
    /// <param name="cancellation">Leaves only today's flows.</param>
    public static BottleneckAnalysis Of(SimulationModel model, PlanOptions search, CancellationToken cancellation)
    {
        var tables = model.Tables;
        var sample = new Sample(model, new ThreadTeam(search.Threads), search.Seed, draw => draw + 1);
        sample.Take(1);
        var affordable = (int)Math.Clamp(StepsInSample / sample[0].Steps.Length, FewestDraws, MostDraws);
        var count = model.Demand.IsDeterministic ? 1 : affordable;
        try
        {
            sample.Cancellation = cancellation;
            var today = sample.Flows(count, []);
            var shelters = SheltersByYouthAccepted(sample);
            var effects = new List<StepEffect>();
            var plenty = new List<Order>();
            foreach (var step in Enumerable.Reverse(StepOrder.Of(tables.Services, model.Links)))
            {
                var own = shelters.FindAll(shelter => shelter.Service == step).ConvertAll(shelter => shelter.Offer);
                if (own.Count == 0)
                {
                    continue;
                }

                var withFew = sample.Flows(count, [Order.AtOnce(tables, own[0], Few)]);
                var before = effects.FirstOrDefault()?.After ?? today;
                var unlimited = own.ConvertAll(offer => Order.AtOnce(tables, offer, Plenty));
                plenty.AddRange(unlimited);
                var after = sample.Flows(count, plenty);
                var alone = effects.Count == 0 ? after : sample.Flows(count, unlimited);
                effects.Insert(0, new StepEffect(step, own[0].Organization, withFew, before, after, alone));
            }

            return new BottleneckAnalysis(today, effects);
        }
        catch (OperationCanceledException)
        {
            sample.Cancellation = CancellationToken.None;
            return new BottleneckAnalysis(sample.Flows(1, []), All: []);
        }
    }

    /// <summary>What today's beds alone would do for the youth of some plans, from the same start as theirs.</summary>
    public static TodaysBeds TodayIn(CaseTables tables, AdmissionPolicy policy, PlanOptions search, int[] replications)
    {
        var model = SimulationModel.TurningAwayAsPlanned(tables, policy);
        var team = new ThreadTeam(search.Threads);
        double housed = 0;
        double price = 0;
        foreach (var some in replications.Chunk(MostDraws))
        {
            var flows = new Sample(model, team, search.Seed, draw => some[draw]).Flows(some.Length, []);
            housed += flows.YouthHoused * some.Length;
            price += flows.PriceOfNights(tables) * some.Length;
        }

        return new TodaysBeds(housed / replications.Length, price / replications.Length);
    }

    private static List<Supply> SheltersByYouthAccepted(Sample sample)
    {
        var shelters = sample.Model.Capacity.Shelters;
        var accepted = new int[shelters.Length];
        foreach (var (stays, youth) in sample.StaysByClass(1).Zip(sample.Model.Admission.ByClass()))
        {
            Array.ForEach(youth.Beds, shelter => accepted[shelter] += stays);
        }

        return [.. shelters.Index().OrderByDescending(one => accepted[one.Index]).Select(one => one.Item)];
    }

    private double Through(Flows flows) => TellOfHousing ? flows.YouthHoused : flows.Exits();
}
