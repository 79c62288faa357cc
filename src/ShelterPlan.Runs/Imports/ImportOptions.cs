using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>What a number of those who were turned away counts.</summary>
public enum TurnedAwayUnit
{
    /// <summary>Youth who never got a bed, each once.</summary>
    Youth,

    /// <summary>Refusals, of which one youth may have had several.</summary>
    Requests,
}

/// <summary>What every import can be told.</summary>
public abstract record ImportOptions
{
    private const int MostYears = 10;

    private protected ImportOptions() { }

    /// <summary>The first night. The records' own when null.</summary>
    [DateOption("from", Label = "First night", Help = "The first night, as year-month-day. Default: the records' own.")]
    public DateOnly? From { get; init; }

    /// <summary>The last night. The records' own when null.</summary>
    [DateOption("to", Label = "Last night", Help = "The last night. Default: the records' own.")]
    public DateOnly? To { get; init; }

    /// <summary>
    /// The youth who were turned away in the period, to add to the arrivals. It implies a population.
    /// </summary>
    [WholeOption(
        "turned-away",
        0,
        1_000_000,
        Label = "Youth turned away in the period",
        Help = "The youth who were turned away in the period. They are added to the arrivals of a population.",
        IsInView = true
    )]
    public int? TurnedAway { get; init; }

    /// <summary>What <see cref="TurnedAway"/> counts.</summary>
    [ChoiceOption(
        "turned-away-counts",
        typeof(TurnedAwayUnit),
        Label = "That number counts",
        Labels = ["youth who never got a bed, each once", "requests, with repeats"],
        Help = "Whether that number counts youth who never got a bed, or requests with repeats. Default: youth.",
        IsInView = true
    )]
    public TurnedAwayUnit TurnedAwayCounts { get; init; }

    /// <summary>A factor on the arrivals. It implies a population.</summary>
    [FactorOption(
        "scale",
        100,
        Label = "Multiply the arrivals by",
        Help = "Multiply the arrivals of a population.",
        Usual = 1,
        BlankInForm = "1"
    )]
    public double? Scale { get; init; }

    /// <summary>The first day of the plan. With it, the case covers later years than its records.</summary>
    [DateOption(
        "plan-from",
        Label = "First day of the plan, such as the start of your fiscal year",
        Help = "Plan from this date, with the fitted arrivals and the latest beds. Default: the records' own period.",
        IsInView = true
    )]
    public DateOnly? PlanFrom { get; init; }

    /// <summary>The years to plan. Without <see cref="PlanFrom"/>, they start on the day after the records.</summary>
    [WholeOption(
        "years",
        1,
        MostYears,
        Label = "Years to plan",
        Help = "The years to plan, from --plan-from or else from the day after the records. Default: 1.",
        IsInView = true,
        Quantity = Quantity.Years
    )]
    public int? Years { get; init; }

    /// <summary>Carry a trend of the records on through those years.</summary>
    [SwitchOption(
        "trend",
        Label = "Carry on any trend in the records",
        Help = "Carry a trend in the records on through the plan. Default: arrivals stay at their latest level."
    )]
    public bool UseTrend { get; init; }

    /// <summary>
    /// The path of an earlier case to fit again. What was typed in it is kept, and it is not changed.
    /// </summary>
    [CaseOption(
        EarlierCase.Option,
        Help = "Fit this case again from these newer records, and keep what you typed in it. It is not changed. "
            + "With no --out, only show what would change."
    )]
    public string? Update { get; init; }

    /// <summary>
    /// Which shelter of that case one of the records is, as "Elm House=Elm St", or new, closed or open.
    /// </summary>
    [ListOption(
        ShelterMatch.Option,
        "SHELTER=ANSWER",
        Label = "Answers about shelters, as Elm House=new",
        Help = "In an update, the case's name for a shelter, or new, closed or open. "
            + "The update says when it is needed.",
        IsOfUpdate = true
    )]
    public IReadOnlyList<string> Match { get; init; } = [];

    /// <summary>The tables, settings and options of that case that are not to be kept.</summary>
    [ListOption(
        UpdatedCase.RefitOption,
        "NAME",
        Label = "Not to be kept, such as arrivals; stays",
        Help = "In an update, a table, a setting of the population or an earlier option that is not to be kept.",
        IsOfUpdate = true
    )]
    public IReadOnlyList<string> Refit { get; init; } = [];

    /// <summary>The case that is updated, once it has been read.</summary>
    internal ShelterMatch? Earlier { get; init; }

    /// <summary>Whether later years were asked for. An update may plan ahead without that.</summary>
    internal bool PlansAhead => PlanFrom is not null || Years is not null;

    /// <summary>An importer's own settings, with these added.</summary>
    private protected TSettings Completed<TSettings>(TSettings own, bool fitPopulation = false)
        where TSettings : ImportSettings =>
        (TSettings)(
            (ImportSettings)own with
            {
                From = From,
                To = To,
                Count = Count(),
                Scale = Scale ?? 1,
                FitPopulation =
                    fitPopulation
                    || Scale is not null
                    || TurnedAway > 0
                    || PlansAhead
                    || Earlier?.Earlier.Tables.Population is not null,
                PlansAhead = PlansAhead || Earlier?.Earlier.PlansAhead(To ?? Today.Date) == true,
                Match = Earlier,
            }
        );

    /// <summary>The log that the option names, or null. It takes the place of a number.</summary>
    private protected RefusalLog? LogOf(string? path, GivenRecords records, RecordsSettings settings)
    {
        if (path is null && settings.Columns.Count > 0)
        {
            throw new CaseException(
                Mention.Option("column"),
                "This names a column of a log of refusals, and there is none.",
                $"Give the log with {Mention.Option("refusals")}."
            );
        }

        if (path is null)
        {
            return null;
        }

        if (TurnedAway is not null)
        {
            throw new CaseException(
                Mention.Option("turned-away"),
                "The log of refusals already says how many were turned away.",
                $"Leave out this or {Mention.Option("refusals")}."
            );
        }

        using var source = records.OpenOther(path);
        return new RefusalLog(source, settings);
    }

    private RefusalCount? Count()
    {
        if (TurnedAway is not { } count)
        {
            return null;
        }

        return TurnedAwayCounts == TurnedAwayUnit.Requests && count > 0
            ? RefusalCount.OfRequests(count)
            : RefusalCount.OfYouth(count);
    }
}
