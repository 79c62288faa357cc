using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// Local search in the relocate neighbourhood: one youth at a time moves at true costs, until no move helps. Among
/// equal costs it prefers the earlier start, and then the less crowded shelter.
/// </summary>
internal sealed class RelocateDescent(Instance instance, ThreadTeam team, WorkingSolution working, Func<bool> stop)
{
    // Each thread that screens youth needs a copy of the working solution.
    private const int MostCopies = 4;

    // A move to a less crowded shelter saves nothing, so such moves are allowed only for a few passes.
    private const int SpreadingPasses = 2;

    // Among more shelters that cost the same, the least crowded of this many will do.
    private const int MostTies = 12;

    // In a large case, each pass looks at every youth, and the last few would each move only a handful.
    private const int YouthPerLastMove = 100;
    private const int LargeCase = 10_000;

    private const int YouthPerChunk = 128;

    private readonly YouthPricer pricer = new(instance);
    private readonly Copy?[] copies = new Copy?[Math.Min(MostCopies, team.Size)];
    private readonly HostLowerBounds? floors = HostLowerBounds.For(instance);
    private readonly Verdict[] verdicts = new Verdict[instance.Youth.Length];
    private readonly bool[] changed = new bool[instance.Case.Tables.Organizations.Length];

    private enum Verdict : byte
    {
        Stays,
        Tied,
        Moves,
    }

    /// <summary>After <see cref="Run"/>, the youth who could stay at another shelter at the same cost.</summary>
    public int TiedYouth => verdicts.Count(v => v == Verdict.Tied);

    public void Run()
    {
        Array.Fill(changed, true);
        var isFull = true;
        for (var pass = 0; !stop(); pass++)
        {
            var spread = pass < SpreadingPasses;
            Screen(spread);
            if (isFull && !spread && IsNearlyDone())
            {
                return;
            }

            var hasMoved = Move(spread);
            if (isFull && !hasMoved)
            {
                return;
            }

            // The next pass looks only where something changed. Once that finds nothing, a full pass has the last word.
            isFull = !hasMoved || verdicts.Length > LargeCase;
            if (isFull)
            {
                Array.Fill(changed, true);
            }
        }
    }

    private bool IsNearlyDone() =>
        verdicts.Length > LargeCase && verdicts.Count(v => v == Verdict.Moves) * YouthPerLastMove < verdicts.Length;

    private bool Move(bool spread)
    {
        Array.Clear(changed);
        var hasMoved = false;
        for (var i = 0; i < verdicts.Length; i++)
        {
            if (verdicts[i] == Verdict.Moves && !stop())
            {
                Mark(instance.Youth[i]);
                hasMoved |= Turn(working, pricer, instance.Youth[i], spread, move: true) == Verdict.Moves;
                Mark(instance.Youth[i]);
            }
        }

        return hasMoved;
    }

    private void Mark(int youth)
    {
        if (instance.Case.Routes.Beds(youth).Length > 0)
        {
            changed[instance.Offers[working.Plan.Offers[instance.Case.NeedsOf(youth).First]].Organization] = true;
        }
    }

    // Finding who wants to move changes nothing, so it can use every thread. Only the moves are made in turn.
    private void Screen(bool spread)
    {
        floors?.Read(working.Prices, team);
        var loaded = new bool[copies.Length];
        team.Run(verdicts.Length, YouthPerChunk, mostWorkers: copies.Length, work: (worker, from, to) =>
        {
            if (stop())
            {
                return;
            }

            // Screening puts every youth back, so one thread can use the working solution itself.
            copies[worker] ??= new Copy(
                worker == 0 ? working : new WorkingSolution(instance),
                new YouthPricer(instance)
            );
            var (copy, own) = copies[worker]!;
            if (worker > 0 && !loaded[worker])
            {
                copy.Load(working.Plan);
                loaded[worker] = true;
            }

            for (var i = from; i < to; i++)
            {
                verdicts[i] = Turn(copy, own, instance.Youth[i], spread, move: false);
            }
        });
    }

    private Verdict Turn(WorkingSolution solution, YouthPricer youthPricer, int youth, bool spread, bool move)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        double now = 0;
        for (var need = first; need < end; need++)
        {
            solution.Shift(need, -1);
            now += solution.PriceOf(need);
        }

        var verdict = Choose(solution, youthPricer, youth, now, spread, move);
        if (verdict == Verdict.Moves && move)
        {
            solution.Place(youth, youthPricer);
            return verdict;
        }

        for (var need = first; need < end; need++)
        {
            solution.Shift(need, +1);
        }

        return verdict;
    }

    /// <summary>
    /// Says whether the youth has a better plan than the present one. For a move, it leaves the best in the pricer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Verdict Choose(
        WorkingSolution solution,
        YouthPricer youthPricer,
        int youth,
        double now,
        bool spread,
        bool isMove
    )
    {
        var slack = 1e-9 + (1e-12 * now);
        var first = instance.Case.NeedsOf(youth).First;
        var beds = instance.Case.Routes.Beds(youth);
        var home = beds.Length > 0 ? solution.Plan.Offers[first] : Routes.NoHost;
        youthPricer.Begin(youth, solution.Prices);
        youthPricer.TryHost(home);
        youthPricer.Survey(beds.Length > 1 ? floors : null);
        var best = youthPricer.Quotes[0];
        var least = youthPricer.Cost;
        var ties = 0;
        var looksEverywhere = isMove || (home >= 0 && HasChanged(home));

        // Screening stops at the first saving, since the move will look again.
        for (var i = 0; i < beds.Length && (isMove || least >= now - (2 * slack)); i++)
        {
            // Youth begin at different hosts, so that those who stop at a few ties do not all go to the same ones.
            var bed = beds[beds.Length > MostTies ? (i + youth) % beds.Length : i];
            if (bed == home || !(looksEverywhere || HasChanged(bed)))
            {
                continue;
            }

            var wantsTie = ties < (spread ? MostTies : 1) || best.Start > instance.Needs[first].Earliest;
            var margin = wantsTie ? -slack : slack;
            if (!youthPricer.TryHost(bed, youthPricer.Cost - least + margin))
            {
                continue;
            }

            var rival = youthPricer.Quotes[0];
            ties = youthPricer.Cost >= least - slack ? ties + 1 : 0;
            if (ties == 0 || WinsTie(solution, first, rival, best, spread))
            {
                best = rival;
                least = Math.Min(least, youthPricer.Cost);
            }
        }

        if (beds.Length > 0 && youthPricer.Quotes[0].Offer != best.Offer)
        {
            youthPricer.CostAt(best.Offer);
        }

        var order = CompareToPresent(solution.Plan, first, youthPricer, now, slack);
        var spreads = order == 0 && spread && beds.Length > 0 && best.Offer != home;
        if (order < 0 || spreads)
        {
            return Verdict.Moves;
        }

        return ties > 0 ? Verdict.Tied : Verdict.Stays;
    }

    private bool HasChanged(int bed) => changed[instance.Offers[bed].Organization];

    private bool WinsTie(WorkingSolution solution, int need, in PricedOffer rival, in PricedOffer best, bool spread)
    {
        if (rival.Start != best.Start)
        {
            return rival.Start < best.Start;
        }

        return spread && Crowding(solution, need, rival) < Crowding(solution, need, best);
    }

    /// <summary>
    /// Negative if the pricer's plan is better than the present one: cheaper, or as cheap and sooner.
    /// </summary>
    private int CompareToPresent(Assignment plan, int first, YouthPricer youthPricer, double now, double slack)
    {
        if (youthPricer.Cost < now - (2 * slack))
        {
            return -1;
        }

        return youthPricer.Cost > now + (slack / 2) ? 1 : CompareStarts(plan, first, youthPricer.Quotes);
    }

    /// <summary>
    /// Negative if the quotes start sooner than the plan: the first need, which is the bed, and then the rest together.
    /// </summary>
    private int CompareStarts(Assignment plan, int first, ReadOnlySpan<PricedOffer> quotes)
    {
        var sooner = 0;
        for (var i = 0; i < quotes.Length && (i != 1 || sooner == 0); i++)
        {
            var wait = quotes[i].Offer < 0 ? 0 : quotes[i].Start - instance.Needs[first + i].Earliest;
            sooner += wait - plan.Wait(first + i);
        }

        return sooner;
    }

    /// <summary>The mean number of youth for each bed that the shelter has or can add, over a stay.</summary>
    private double Crowding(WorkingSolution solution, int need, in PricedOffer stay)
    {
        var row = instance.Offers[stay.Offer].Row;
        if (row == 0)
        {
            return 0;
        }

        var nights = instance.Needs[need].Duration;
        var first = (row * instance.Stride) + stay.Start;
        double youth = nights;
        double beds = 0;
        for (var cell = first; cell < first + nights; cell++)
        {
            youth += solution.Loads[cell];
            beds += instance.Free[cell] + instance.Room[cell];
        }

        // A shelter with no bed at all on these nights, such as one that has closed, is the last place to show a
        // shortage.
        return beds == 0 ? Supply.Plenty + (youth / nights) : youth / (beds + nights);
    }

    private sealed record Copy(WorkingSolution Solution, YouthPricer Pricer);
}
