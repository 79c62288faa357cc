using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads the rows of the tables that describe a population.</summary>
internal static class PopulationParser
{
    public static CaseTables WithSettings(Row row, CaseTables tables)
    {
        var usual = new Population
        {
            Arrivals = row.Decimal("arrivals") ?? 0,
            StayMean = row.Decimal("stay_mean"),
            StaySd = row.Decimal("stay_sd"),
        };
        return tables with
        {
            Population = usual with
            {
                ArrivalProcess = row.Choice<ArrivalProcess>("arrival_process") ?? usual.ArrivalProcess,
                Growth = row.Decimal("growth") ?? usual.Growth,
                WarmUpDays = row.Whole("warm_up_days") ?? usual.WarmUpDays,
                StayDistribution = row.Choice<StayDistribution>("stay_distribution")
                    ?? (usual.StayMean is null ? StayDistribution.Observed : StayDistribution.Normal),
                StayScale = row.Decimal("stay_scale") ?? usual.StayScale,
                LeaveEarly = row.Decimal("leave_early") ?? usual.LeaveEarly,
                QuickExitShare = row.Decimal("quick_exit_share") ?? usual.QuickExitShare,
                QuickExitMean = row.Decimal("quick_exit_mean") ?? usual.QuickExitMean,
                QuickExitSd = row.Decimal("quick_exit_sd") ?? usual.QuickExitSd,
                EarlyExitFraction = row.Decimal("early_exit_fraction") ?? usual.EarlyExitFraction,
                ArriveTogether = row.Decimal("arrive_together") ?? usual.ArriveTogether,
                WarmUpScale = row.Decimal("warm_up_scale") ?? usual.WarmUpScale,
                BacklogDays = row.Whole("backlog_days"),
                SentOn = row.Decimal("sent_on") ?? usual.SentOn,
                AskAgain = row.Decimal("ask_again") ?? usual.AskAgain,
                AskAgainDays = row.Decimal("ask_again_days") ?? usual.AskAgainDays,
                YearToYear = row.Decimal("year_to_year") ?? usual.YearToYear,
                ArrivalsDays = row.Whole("arrivals_days"),
            },
        };
    }

    public static Season ToSeason(Row row) =>
        new(
            row.Parsed(
                "month",
                text =>
                    int.TryParse(text, CultureInfo.InvariantCulture, out var month) && month is >= 1 and <= 12
                        ? month
                        : Months.Parse(text),
                new("This is not a month.", "Write its name, or 1 to 12.")
            ),
            row.Day("first_day"),
            row.Day("last_day"),
            row.Decimal("weight") ?? 1
        );

    public static AttributeShare ToAttributeShare(Row row) =>
        new(row.Name("attribute"), row.Name("value"), row.Decimal("share") ?? 0, Given(row));

    public static ObservedStay ToObservedStay(Row row) =>
        new(row.Whole("days") ?? 1, row.Decimal("weight") ?? 1)
        {
            Given = Given(row),
            Service = row.Text("service"),
            Organization = row.Text("organization"),
        };

    public static Demand ToDemand(Row row) => new(row.Name("category"), row.Decimal("share") ?? 0, Given(row));

    public static NeedPattern ToNeedPattern(Row row) =>
        new(row.Name("service"))
        {
            Share = row.Decimal("share"),
            VisitsPerWeek = row.Decimal("visits_per_week"),
            Visits = row.Whole("visits"),
            StartFrom = row.Whole("start_from") ?? 0,
            StartBy = row.Whole("start_by"),
            StartByMax = row.Whole("start_by_max"),
            StayMean = row.Decimal("stay_mean"),
            StaySd = row.Decimal("stay_sd"),
            StayScale = row.Decimal("stay_scale"),
            Residents = row.Whole("residents"),
            Backlog = row.Whole("backlog"),
        };

    public static Pathway ToPathway(Row row) =>
        new(row.Name("from"), row.Name("to"), row.Decimal("share") ?? 0, Given(row))
        {
            AfterDays = row.Decimal("after_days"),
        };

    public static Door ToDoor(Row row) => new(row.Name("organization"), row.Decimal("share") ?? 0, Given(row));

    public static FigureRange ToFigureRange(Row row) =>
        new(row.Choice<UncertainFigure>("figure") ?? default)
        {
            Low = row.Decimal("low"),
            High = row.Decimal("high"),
            Below = row.Decimal("below"),
            Above = row.Decimal("above"),
        };

    private static YouthGroup? Given(Row row) => YouthGroup.Of(row.Text("given_attribute"), row.Text("given_value"));
}
