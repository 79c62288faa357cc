using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// A clock that runs on counts, and so reads the same on every machine and with any threads. A unit is about a
/// nanosecond of the benchmark's two cores, to which the weights are fitted. Only the thread that leads the search may
/// add to it.
/// </summary>
internal sealed class WorkMeter
{
    /// <summary>One node of a rhythm packing.</summary>
    public const double PackingNode = 20;

    /// <summary>In an iteration of the beds' program, one vector of shares.</summary>
    public const double ShareVector = 15;

    /// <summary>In an iteration of the beds' program, one night of one pool.</summary>
    public const double PoolNight = 6;

    /// <summary>One arc or node in one pass of a pair's flow.</summary>
    public const double FlowVisit = 4;

    /// <summary>One of SCIP's simplex iterations, and what each row of the program adds to that.</summary>
    public const double SimplexIteration = 45_000;
    public const double SimplexRow = 30;

    /// <summary>Handing one entry of a program to SCIP, and presolving it.</summary>
    public const double ProgramEntry = 5000;

    public WorkMeter(Instance instance)
    {
        double atListedHosts = 0;
        double atAllHosts = 0;
        double atOneHost = 0;
        foreach (var youth in instance.Youth)
        {
            var (first, end) = instance.Case.NeedsOf(youth);
            double plan = 0;
            for (var need = first; need < end; need++)
            {
                plan += Pricing(instance.Needs[need]);
                atOneHost += Pricing(instance.Needs[need]) * (1 + instance.Needs[need].Providers.Length);
            }

            var hosts = instance.Case.Routes.Hosts(youth).Length;
            atListedHosts += plan * CandidateLists.Tried(hosts);
            atAllHosts += plan * hosts;
        }

        Pass = (2 * (atListedHosts + atOneHost)) + instance.Free.Length;
        PooledPass = (3 * atOneHost) + (2 * instance.Free.Length);
        Exchange = instance.HasLimitedServices ? 5 * atOneHost : 0;
        Bound = atAllHosts + atOneHost;
        LnsTurn = 8 * atOneHost;
    }

    public double Spent { get; private set; }

    /// <summary>The work at which the search must end.</summary>
    public double Allowance { get; set; } = double.PositiveInfinity;

    public bool IsLimited => double.IsFinite(Allowance);

    public double Left => Allowance - Spent;

    /// <summary>
    /// A subgradient pass or a sweep: pricing every youth at the hosts of a shortlist, and moving every price.
    /// </summary>
    public double Pass { get; }

    /// <summary>A pass at pooled prices, in which each youth tries one host.</summary>
    public double PooledPass { get; }

    /// <summary>Pricing what each youth's other needs would cost after a cyclic exchange.</summary>
    public double Exchange { get; }

    /// <summary>Pricing every youth at every host.</summary>
    public double Bound { get; }

    /// <summary>One turn of every need in the large-neighbourhood search.</summary>
    public double LnsTurn { get; }

    public void Add(double work) => Spent += work;

    private static double Pricing(in NeedTerms need) =>
        need.Schedule switch
        {
            Schedule.Bed => 6 + (need.Duration / 32.0) + (need.Starts / 2.0),
            Schedule.Periodic => 5 + (need.Visits * (1 + need.Tolerance) * Cells.Padded(need.Starts) / 32.0),
            _ => 6 + (need.Span / 10.0),
        };
}
