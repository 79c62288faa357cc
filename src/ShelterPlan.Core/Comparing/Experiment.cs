using System.Collections.Concurrent;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>
/// What all the alternatives for one case share: today's sizing, which fixes the replications and the days that count,
/// and the results so far. It does not depend on the case's scenarios or their prices, so it can outlast a change to
/// them.
/// </summary>
internal sealed class Experiment
{
    // Listed youth need only one replication, until chance decides which of them are diverted.
    private const int DrawsOfListed = 200;

    // Each variant that is being simulated keeps its draws in memory.
    private const int MostAtOnce = 4;

    private readonly ConcurrentDictionary<string, object> known = new();

    /// <summary>Sizes today's case, as <c>size</c> does.</summary>
    public Experiment(Case source, SizingSettings settings, CancellationToken cancellation)
    {
        Sizer.RequirePossible(source, settings);
        source = WithTermsRenewed(source);
        var today = new SampledCase(source, settings);
        today.StopOn(cancellation);
        Tables = source.Tables;
        Sized = today.Sized;
        ForTarget = Sizer.Find(today);
        var evaluation = ForTarget.Answer.Evaluation;
        FirstDay = evaluation.Criteria.Windows[0].First;
        Settings = settings with { FromDay = FirstDay };
        Draws = today.IsDeterministic ? DrawsOfListed : evaluation.Draws;
        SearchDraws = today.IsDeterministic ? DrawsOfListed : today.Sizes.Fine;
        Today = new CaseVariant(this, Mix.None, new(() => today));
    }

    /// <summary>The case as it was typed.</summary>
    public CaseTables Tables { get; }

    public SizedCase Sized { get; }
    public SizingSettings Settings { get; }
    public BedsForTarget ForTarget { get; }

    /// <summary>It keeps its draws, so one comparison uses it at a time.</summary>
    public CaseVariant Today { get; }

    /// <summary>The first day whose youth count, which is when the first beds can be ready.</summary>
    public int FirstDay { get; }

    /// <summary>The replications that give every figure.</summary>
    public int Draws { get; }

    /// <summary>The fewer that are enough to choose between two alternatives.</summary>
    public int SearchDraws { get; }

    /// <summary>The still fewer that tell how far a variant lies from one that is known.</summary>
    public int FewDraws => Math.Max(1, SearchDraws / 2);

    public int CountedDays => Tables.HorizonDays + 1 - FirstDay;

    public double CountedYears => Years.Counted(CountedDays);

    public double Annualized(IEnumerable<CostItem> costs) => costs.Sum(cost => cost.Annualized(Tables));

    /// <summary>A result that is worked out only once.</summary>
    public T Remember<T>(string key, Func<T> work) => ((Known<T>)known.GetOrAdd(key, _ => new Known<T>(work()))).Value;

    /// <summary>Works on several variants side by side. Each piece gets the means to make its own.</summary>
    public TResult[] ForEach<T, TResult>(
        IReadOnlyList<T> pieces,
        Func<T, Func<Mix, CaseVariant>, TResult> work,
        CancellationToken cancellation
    )
    {
        var atOnce = Math.Clamp(pieces.Count, 1, Math.Min(MostAtOnce, Settings.Threads));
        var settings = Settings with { Threads = Settings.Threads / atOnce };
        SampledCase? Sample(Mix mix)
        {
            cancellation.ThrowIfCancellationRequested();
            var sampled = mix.ApplyTo(Tables) is { } changed ? new SampledCase(changed, settings) : null;
            sampled?.StopOn(cancellation);
            return sampled;
        }

        CaseVariant VariantOf(Mix mix) => new(this, mix, new(() => Sample(mix)));

        return new ThreadTeam(atOnce).Map(pieces.Count, piece => work(pieces[piece], VariantOf));
    }

    /// <summary>Options are compared by a year's cost and effect, so every term is taken to be renewed.</summary>
    private static Case WithTermsRenewed(Case source)
    {
        var additions = source.Tables.Additions;
        var renewed = additions.Select(row => row with { TermYears = null, LifeYears = row.YearsOfUse });
        return additions.Any(row => row.TermYears is not null)
            ? new Case(source.Tables with { Additions = [.. renewed] })
            : source;
    }

    private sealed record Known<T>(T Value);
}
