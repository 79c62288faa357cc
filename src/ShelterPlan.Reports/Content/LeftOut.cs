using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Reports.Content;

/// <summary>How reports speak of the youth who get no bed.</summary>
internal static class LeftOut
{
    /// <summary>
    /// Follows "youth", where some are timed out of a bed or have no next one. They were not turned away.
    /// </summary>
    public const string NoBedOrLost = "get no bed or lose one";

    // Youth whom the rules shut out belong in the headline once they are this share of all.
    public const double Many = 0.05;

    /// <summary>Follows "youth". One who had a bed and lost it is never called turned away.</summary>
    public static string AreTurnedAway(bool someLoseBeds) => someLoseBeds ? NoBedOrLost : "are turned away";

    /// <summary>The same as a heading.</summary>
    public static string TurnedAway(bool someLoseBeds) => someLoseBeds ? "No bed, or lost one" : "Turned away";

    public static double ShareShutOut(Outcome outcome) =>
        outcome.Of(Measure.UnmetBedYouth).Mean / Math.Max(1, outcome.Of(Measure.Youth).Mean);

    /// <summary>A sentence for the headline, after a space. Or nothing.</summary>
    public static string ShutOut(double share) =>
        share < Many ? "" : $" But {Words.Percent(share)} of youth get no bed, because no shelter accepts them.";

    /// <summary>Of the youth whom no shelter accepts. Null if there are none.</summary>
    public static string? Unplaced(double youth) =>
        youth == 0
            ? null
            : $"Under today's rules, {Words.Count(youth, "youth qualifies", "youth qualify")} for no shelter.";

    /// <summary>The same for the analyst.</summary>
    /// <param name="youth">How many.</param>
    /// <param name="nights">Their nights.</param>
    /// <param name="groups">What became of each group.</param>
    /// <param name="privacy">What may be told of groups.</param>
    public static Message Unplaced(double youth, double nights, List<GroupOutcome> groups, Privacy privacy) =>
        youth == 0
            ? Message.Empty
            : Message.Join(
                $"The youth whom no shelter accepts spend {Words.Count(nights, "night")} without a bed.",
                Fairness.WorstOff(groups, privacy),
                "More beds at these shelters would not change that."
            );

    /// <summary>What the analyst should do before any beds are funded. Null if nothing comes first.</summary>
    public static string? CheckFirst(CaseTables tables, double shareShutOut = 0)
    {
        if (shareShutOut >= Many)
        {
            return "First look at the rules that shut youth out, "
                + "since letting them in changes the beds that are needed.";
        }

        return Assumption.LowInventories(tables).Count + Assumption.Marks(tables, AssumedFigure.FullestNight).Count > 0
            ? "First check each shelter's beds in the case, since some are in doubt."
            : null;
    }
}
