using ShelterPlan.Core;

namespace ShelterPlan.Runs.Figures;

/// <summary>One of the figures by which runs are summed up and compared. It means the same in every run.</summary>
/// <param name="Key">Its name in summary.json, which never changes once it is released.</param>
/// <param name="Unit">What it counts.</param>
/// <param name="Label">Its name in a table.</param>
/// <param name="Meaning">A sentence that defines it.</param>
internal sealed record KeyFigure(string Key, Unit Unit, string Label, string Meaning)
{
    public static readonly KeyFigure Spending = new(
        "spending",
        Unit.Money,
        "Money spent",
        "The money for beds and services over the period. It leaves out what shelters already run, "
            + "and the cost of lasting beds."
    );

    public static readonly KeyFigure Cost = new(
        "cost",
        Unit.Money,
        "Cost with penalties",
        "All costs over the period, with the penalties for unmet needs and waiting."
    );

    public static readonly KeyFigure LowerBound = new(
        "lower_bound",
        Unit.Money,
        "Proven lower bound",
        "The cost with penalties below which no plan can be."
    );

    public static readonly KeyFigure InvestmentCost = new(
        "investment_cost",
        Unit.Money,
        "Building and running what the run adds",
        "The cost of building and running what is added. Of a building with a life in years, only the period's "
            + "share counts."
    );

    public static readonly KeyFigure CashCost = new(
        "cash_cost",
        Unit.Money,
        "Paid for what the run adds",
        "All that is paid in the period to build and run what is added."
    );

    public static readonly KeyFigure OneOffCost = new(
        "one_off_cost",
        Unit.Money,
        "Paid once, to build",
        "What is paid once, to build what is added."
    );

    public static readonly KeyFigure YearlyCost = new(
        "yearly_cost",
        Unit.MoneyPerYear,
        "Cost of running them for a year",
        "The cost of running what is added for a year, once all of it is ready."
    );

    public static readonly KeyFigure BuiltCost = new(
        "built_cost",
        Unit.Money,
        "Building and running what the case already has built",
        "The cost over the period of what an earlier run built into the case. No other figure counts it."
    );

    public static readonly KeyFigure MoneySaved = new(
        "money_saved_against_night_by_night",
        Unit.Money,
        "Saved against adding beds night by night",
        "The money that the orders save over the period, against adding beds only on the nights when they are "
            + "needed."
    );

    public static readonly KeyFigure BedsAdded = new(
        "beds_added",
        Unit.Beds,
        "Lasting beds added",
        "The lasting beds and family units that the run adds."
    );

    public static readonly KeyFigure BedsAddedLow = new(
        "beds_added_low",
        Unit.Beds,
        "Fewest beds that may be needed",
        "The low end of the 90% range of the beds that are truly needed, at today's level of demand."
    );

    public static readonly KeyFigure BedsAddedHigh = new(
        "beds_added_high",
        Unit.Beds,
        "Most beds that may be needed",
        "The high end of the 90% range of the beds that are truly needed, at today's level of demand."
    );

    public static readonly KeyFigure TurnedAwayShare = new(
        "turned_away_share",
        Unit.Share,
        "Share turned away",
        "The share of requests for a bed that get none, or lose one with no next one to go to."
    );

    public static readonly KeyFigure TurnedAwayShareToday = new(
        "turned_away_share_today",
        Unit.Share,
        "Share turned away today",
        "The share turned away with no beds added."
    );

    public static readonly KeyFigure UnservedShare = new(
        "unserved_share",
        Unit.Share,
        "Share not served",
        "The share that the answer is about: those turned away or, where only a wait is the target, those with no "
            + "bed in time."
    );

    public static readonly KeyFigure UnservedShareToday = new(
        "unserved_share_today",
        Unit.Share,
        "Share not served today",
        "The share not served with no beds added."
    );

    public static readonly KeyFigure PeakAddedBeds = new(
        "peak_added_beds",
        Unit.Beds,
        "More beds at the peak",
        "The most extra and overflow beds together on one night."
    );

    public static readonly KeyFigure PeakOverflowBeds = new(
        "peak_overflow_beds",
        Unit.Beds,
        "Overflow beds at the peak",
        "The most overflow beds on one night."
    );

    public static readonly KeyFigure OverflowBedNights = new(
        "overflow_bed_nights",
        Unit.Nights,
        "Overflow bed nights",
        "The nights in beds that are found elsewhere, such as in hotels."
    );

    public static readonly KeyFigure UnmetBedYouth = new(
        "unmet_bed_youth",
        Unit.Youth,
        "Youth whom no shelter accepts",
        "The youth who get no bed because no shelter accepts them."
    );

    public static readonly KeyFigure ServiceHours = new(
        "more_service_hours",
        Unit.Hours,
        "More hours of services",
        "The hours of visits beyond the shelters' own appointments, whether they are added there or referred out."
    );

    public static readonly KeyFigure StaffShort = new(
        "staff_short",
        Unit.Staff,
        "Full-time staff short, on average",
        "The further full-time staff that shelters need to give every visit of their roles themselves."
    );

    public static readonly KeyFigure StaffShortBusy = new(
        "staff_short_busy",
        Unit.Staff,
        "Full-time staff short, in busy weeks",
        "The further full-time staff that shelters need in the busiest tenth of their weeks."
    );

    public static readonly KeyFigure NightsWithoutBed = new(
        "nights_without_bed",
        Unit.Nights,
        "Nights without a bed",
        "The nights of waiting, of having been turned away, or of being accepted nowhere."
    );

    public static readonly KeyFigure MeanWaitDays = new(
        "mean_wait_days",
        Unit.Days,
        "Mean wait in days",
        "The days waited for a bed, as a mean over all who ask for one."
    );

    public static readonly KeyFigure Youth = new(
        "youth",
        Unit.Youth,
        "Youth",
        "The distinct youth who have a night in the records."
    );

    public static readonly KeyFigure Stays = new("stays", Unit.Stays, "Stays", "The stays of youth in the records.");

    public static readonly KeyFigure BedNights = new(
        "bed_nights",
        Unit.Nights,
        "Bed nights",
        "The nights that youth spent in a bed, on the nights that the records cover."
    );

    public static readonly KeyFigure MostInOneNight = new(
        "most_in_one_night",
        Unit.Youth,
        "Most in one night",
        "The youth on the fullest night of the records."
    );

    public static readonly KeyFigure MeanYouth = new(
        "mean_youth",
        Unit.Youth,
        "Youth on an average night",
        "The youth on an average night of the records."
    );

    public static readonly KeyFigure MeanBeds = new(
        "mean_beds",
        Unit.Beds,
        "Beds on an average night",
        "The beds that were open to youth on an average night of the records."
    );

    public static readonly KeyFigure EmergencyBeds = new(
        "emergency_beds",
        Unit.Beds,
        "Emergency beds for youth",
        "The year-round emergency beds for youth in HUD's inventory."
    );

    public static readonly KeyFigure TransitionalBeds = new(
        "transitional_beds",
        Unit.Beds,
        "Transitional beds for youth",
        "The year-round transitional beds for youth in HUD's inventory."
    );

    public static readonly KeyFigure PermanentExitShare = new(
        "permanent_exit_share",
        Unit.Share,
        "Exits to permanent housing",
        "The share of youth whose last exit was to permanent housing, by HUD's System Performance Measure 7b.1."
    );

    public bool IsMoney => Unit is Unit.Money or Unit.MoneyPerYear;

    public Shown Shown =>
        Unit switch
        {
            Unit.Money or Unit.MoneyPerYear => Shown.Money,
            Unit.Share => Shown.Percent,
            Unit.Staff => Shown.Decimal,
            _ => Shown.Count,
        };

    /// <summary>As it is saved: money to the cent, and all else to six places.</summary>
    public double Rounded(double value) => Math.Round(value, IsMoney ? 2 : 6);
}
