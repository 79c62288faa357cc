namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>The table in which a figure stands.</summary>
internal enum LeverTable
{
    Population,
    Patterns,
    Offers,
    Services,
    Eligibility,
    Pathways,
    Settings,
}

/// <summary>What is known of each figure that a scenario can change.</summary>
internal static class Levers
{
    public static LeverTable TableOf(Lever figure) =>
        figure switch
        {
            Lever.IntensityShare or Lever.VisitsPerWeek or Lever.Visits => LeverTable.Patterns,
            Lever.StartFrom or Lever.StartBy or Lever.StartByMax or Lever.Backlog => LeverTable.Patterns,
            Lever.PathwayShare or Lever.AfterDays => LeverTable.Pathways,
            Lever.Capacity or Lever.InUse or Lever.MaxCapacity or Lever.OpenTo => LeverTable.Offers,
            Lever.VisitCost or Lever.ExtraCost or Lever.OverflowCost or Lever.TurnoverNights => LeverTable.Offers,
            Lever.UnmetCost or Lever.WaitCost or Lever.FlexibilityDays or Lever.MaxNights => LeverTable.Services,
            Lever.Accepts => LeverTable.Eligibility,
            Lever.Diversion or Lever.DiversionReturn => LeverTable.Settings,
            _ when IsOfVouchers(figure) => LeverTable.Settings,
            _ => LeverTable.Population,
        };

    public static bool IsOfVouchers(Lever figure) =>
        figure is Lever.VoucherNights or Lever.VoucherBudget or Lever.VoucherPrice or Lever.VoucherMaxNights;

    /// <summary>Whether a change is a guess at what youth or staff would do, and not a thing that is bought.</summary>
    public static bool IsEffect(ScenarioChange change) =>
        TableOf(change.Figure) is LeverTable.Population or LeverTable.Pathways
        || change.Figure is Lever.Diversion or Lever.TurnoverNights;

    /// <summary>Whether a change is one of beds, staff or vouchers, for which a case has its own prices.</summary>
    public static bool IsBought(ScenarioChange change) =>
        change.Figure is Lever.Capacity or Lever.MaxCapacity || IsOfVouchers(change.Figure);

    /// <summary>Whether a scenario only buys or gives up such things. A new price by itself buys nothing.</summary>
    public static bool OnlyBuys(ScenarioChange[] changes) =>
        changes.All(IsBought) && changes.Any(change => change.Figure != Lever.VoucherPrice);

    /// <summary>The columns that can narrow a change of this figure.</summary>
    public static string[] ColumnsOf(Lever figure) =>
        TableOf(figure) switch
        {
            LeverTable.Eligibility => ["organization", "attribute"],
            LeverTable.Offers => ["organization", "service"],
            LeverTable.Patterns or LeverTable.Services => ["service"],
            LeverTable.Pathways => ["from", "to", "attribute", "value"],
            _ when figure == Lever.Stay => ["organization", "service"],
            _ when figure is Lever.StayMean or Lever.StaySd => ["service"],
            _ when figure == Lever.DoorShare => ["organization", "attribute", "value"],
            _ when figure == Lever.SeasonWeight => ["value"],
            _ when figure == Lever.AttributeShare => ["attribute", "value"],
            _ when figure == Lever.NeedShare => ["service", "attribute", "value"],
            _ => [],
        };

    /// <summary>Whether its amount may have a percent sign.</summary>
    public static bool TakesShare(Lever figure) =>
        figure
            is Lever.Growth
                or Lever.LeaveEarly
                or Lever.QuickExitShare
                or Lever.EarlyExitFraction
                or Lever.SeasonWeight
                or Lever.AttributeShare
                or Lever.NeedShare
                or Lever.IntensityShare
                or Lever.PathwayShare
                or Lever.DoorShare
                or Lever.SentOn
                or Lever.AskAgain
                or Lever.YearToYear
                or Lever.Diversion
                or Lever.DiversionReturn
                or Lever.InUse;
}
