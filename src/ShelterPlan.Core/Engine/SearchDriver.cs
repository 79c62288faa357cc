using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// The order of a whole search. Its usual part aims at the usual gap, within an allowance of work. A time limit or a
/// smaller gap asks for more. A run with a limit takes the usual part first, step for step, so that more time never
/// gives a worse answer.
/// </summary>
internal sealed class SearchDriver
{
    private const int RoundsBeforeExact = 6;

    // A case with more youth than this gets more work in proportion.
    private const double UsualYouth = 3000;

    private readonly Instance instance;
    private readonly PlanOptions options;
    private readonly SearchState state;
    private readonly WorkingSolution working;
    private readonly RelocateDescent descent;
    private readonly LagrangianRounds rounds;

    public SearchDriver(Instance instance, PlanOptions options, SearchState state)
    {
        this.instance = instance;
        this.options = options;
        this.state = state;
        var team = new ThreadTeam(options.Threads);
        working = new WorkingSolution(instance);
        descent = new RelocateDescent(instance, team, working, state.IsOverdue);
        rounds = new LagrangianRounds(instance, options, team, working, state);
        LastMethod = options.Method == PlanMethod.Exact ? PlanMethod.Exact : PlanMethod.Decomposition;
    }

    public PlanMethod LastMethod { get; private set; }

    public int TiedYouth => descent.TiedYouth;

    public double[] Prices => rounds.Prices;

    public void Run()
    {
        rounds.FirstPlan();
        if (options.IsUsualWorkOnly)
        {
            TakeUsualPart();
            return;
        }

        if (options.TimeLimit is not null && options.Method != PlanMethod.Exact)
        {
            TakeUsualPart();
            if (state.IsOver())
            {
                return;
            }
        }

        Search();
        Descend();
    }

    /// <summary>After <see cref="Run"/>, how far each shelter's peak moves among nearly equal plans.</summary>
    public Dictionary<int, PeakRange> RangePeaks()
    {
        working.Load(state.Incumbent);
        return PeakRanging.Of(instance, working);
    }

    private void TakeUsualPart()
    {
        state.Target = Math.Max(options.Gap, PlanOptions.UsualGap);
        state.Work.Allowance = options.UsualWork * Math.Max(1, instance.Youth.Length / UsualYouth);
        Search();
        Descend();
        state.Target = options.Gap;
        state.Work.Allowance = double.PositiveInfinity;
    }

    private void Search()
    {
        if (options.Method == PlanMethod.Exact)
        {
            SolveExactly();
        }
        else if (options.Method == PlanMethod.Auto && ExactSearch.IsSmall(instance.Case))
        {
            rounds.Run(Math.Min(options.MostRounds, RoundsBeforeExact));
            SolveExactly();
            if (state.Work.IsLimited || state.LackedSolver)
            {
                rounds.Run(options.MostRounds);
            }
        }
        else
        {
            rounds.Run(options.MostRounds);
        }
    }

    private void SolveExactly()
    {
        if (!state.IsOver() && state.HasSolver())
        {
            LastMethod = PlanMethod.Exact;
            ExactSearch.Run(instance, options, working, state);
        }
    }

    private void Descend()
    {
        if (options.IsCostOnly)
        {
            return;
        }

        working.Load(state.Incumbent);
        descent.Run();
        state.Submit(working);
    }
}
