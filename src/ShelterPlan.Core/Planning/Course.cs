using ShelterPlan.Core.Planning.Exact;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning;

/// <summary>
/// The order of a whole search. Its usual part aims at the usual gap, within an allowance of work. A time limit or a
/// smaller gap asks for more. A run with a limit takes the usual part first, step for step, so that more time never
/// gives a worse answer.
/// </summary>
internal sealed class Course
{
    private const int RoundsBeforeExact = 6;

    // A case with more youth than this gets more work in proportion.
    private const double UsualYouth = 3000;

    private readonly Instance instance;
    private readonly PlanOptions options;
    private readonly Scoreboard score;
    private readonly Board board;
    private readonly Polish polish;
    private readonly Decomposition decomposition;

    public Course(Instance instance, PlanOptions options, Scoreboard score)
    {
        this.instance = instance;
        this.options = options;
        this.score = score;
        var crew = new Crew(options.Threads);
        board = new Board(instance);
        polish = new Polish(instance, crew, board, score.IsOverdue);
        decomposition = new Decomposition(instance, options, crew, board, score);
        LastMethod = options.Method == PlanMethod.Exact ? PlanMethod.Exact : PlanMethod.Decomposition;
    }

    public PlanMethod LastMethod { get; private set; }

    public int TiedYouth => polish.TiedYouth;

    public double[] Prices => decomposition.Prices;

    public void Run()
    {
        decomposition.FirstPlan();
        if (options.IsUsualWorkOnly)
        {
            TakeUsualPart();
            return;
        }

        if (options.TimeLimit is not null && options.Method != PlanMethod.Exact)
        {
            TakeUsualPart();
            if (score.IsOver())
            {
                return;
            }
        }

        Search();
        Polish();
    }

    private void TakeUsualPart()
    {
        score.Target = Math.Max(options.Gap, PlanOptions.UsualGap);
        score.Work.Allowance = options.UsualWork * Math.Max(1, instance.Youth.Length / UsualYouth);
        Search();
        Polish();
        score.Target = options.Gap;
        score.Work.Allowance = double.PositiveInfinity;
    }

    private void Search()
    {
        if (options.Method == PlanMethod.Exact)
        {
            SolveExactly();
        }
        else if (options.Method == PlanMethod.Auto && ExactSearch.IsSmall(instance.Case))
        {
            decomposition.Run(Math.Min(options.MostRounds, RoundsBeforeExact));
            SolveExactly();
            if (score.Work.IsLimited)
            {
                decomposition.Run(options.MostRounds);
            }
        }
        else
        {
            decomposition.Run(options.MostRounds);
        }
    }

    private void SolveExactly()
    {
        if (!score.IsOver())
        {
            LastMethod = PlanMethod.Exact;
            ExactSearch.Run(instance, options, board, score);
        }
    }

    private void Polish()
    {
        board.Load(score.Plan);
        polish.Run();
        score.Offer(board);
    }
}
