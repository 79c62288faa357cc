using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads the rows of the tables that list shelters, services and needs.</summary>
internal static class CaseParser
{
    public static CaseTables WithSettings(Row row, CaseTables tables)
    {
        row.Conventions.DayFirst.Stated = row.Choice<CaseSchema.DateOrder>("date_order") is { } order
            ? order == CaseSchema.DateOrder.DayFirst
            : null;
        return tables with
        {
            HorizonDays = row.Whole("horizon_days") ?? tables.HorizonDays,
            Name = row.Text("name"),
            StartDate = row.Date("start_date"),
            Currency = row.Text("currency"),
            HousingValue = row.Decimal("housing_value"),
            Diversion = row.Decimal("diversion"),
            DiversionReturn = row.Decimal("diversion_return"),
            VoucherNights = row.Decimal("voucher_nights"),
            VoucherBudget = row.Decimal("voucher_budget"),
            VoucherPrice = row.Decimal("voucher_price"),
            VoucherMaxNights = row.Whole("voucher_max_nights"),
            RecordsStart = row.Date("records_start"),
            RecordsEnd = row.Date("records_end"),
        };
    }

    public static Service ToService(Row row) =>
        new(row.Name("service"), row.Choice<Schedule>("schedule") ?? default, row.Decimal("unmet_cost") ?? 0)
        {
            Category = row.Text("category"),
            Intensity = row.Text("intensity"),
            FlexibilityDays = row.Whole("flexibility_days") ?? 0,
            WaitCost = row.Decimal("wait_cost") ?? 0,
            HoursPerVisit = row.Decimal("hours_per_visit"),
            MaxNights = row.Units("max_nights") is < Offer.Unlimited and var nights ? nights : null,
            IsHousing = row.Parsed("housing", YesOrNo, new("This is neither yes nor no.", "Write one of the two."))
                ?? false,
            Role = row.Text("role"),
        };

    public static Role ToRole(Row row) =>
        new(row.Name("role"), row.Decimal("yearly_cost") ?? 0)
        {
            WeeklyHours = row.Decimal("weekly_hours"),
            Caseload = row.Decimal("caseload"),
        };

    public static Organization ToOrganization(Row row) =>
        new(row.Name("organization"), row.Choice<OrganizationKind>("kind") ?? default)
        {
            OpeningDay = row.Day("opening_day"),
        };

    public static EligibilityRule ToEligibilityRule(Row row) =>
        new(row.Name("organization"), row.Name("attribute"), row.Name("accepts"));

    public static Offer ToOffer(Row row) =>
        new(row.Name("organization"), row.Name("service"), row.Units("capacity"))
        {
            InUse = row.CountOrShare("in_use") ?? default,
            MaxCapacity = row.Units("max_capacity"),
            VisitCost = row.Decimal("visit_cost"),
            ExtraCost = row.Decimal("extra_cost"),
            OverflowCost = row.Decimal("overflow_cost"),
            OpenTo = row.Text("open_to"),
            TurnoverNights = row.Whole("turnover_nights"),
        };

    public static CalendarEntry ToCalendarEntry(Row row) =>
        new(row.Name("organization"), row.Name("service"), row.Day("first_day") ?? 1, row.Day("last_day") ?? 1)
        {
            Weekdays = row.Parsed(
                "weekdays",
                Weekdays.Parse,
                new("These are not days of the week.", "Write them as Mon;Wed, Mon-Fri or weekends.")
            ) ?? [],
            Capacity = row.Units("capacity"),
            InUse = row.CountOrShare("in_use"),
            MaxCapacity = row.Units("max_capacity"),
        };

    public static Grant ToGrant(Row row) =>
        new(row.Name("organization"), row.Name("service"), row.Whole("units") ?? 0, row.Day("last_day") ?? 1);

    public static Need ToNeed(Row row) =>
        new(
            row.Name("youth"),
            row.Name("service"),
            row.Day("earliest_start") ?? 1,
            row.Day("latest_start") ?? 1,
            row.Whole("duration_days") ?? 1,
            row.Whole("visits") ?? 1
        )
        {
            Exit = row.Choice<Destination>("exit"),
        };

    public static Preference ToPreference(Row row) =>
        new(row.Name("youth"), row.Name("organization"), row.Name("service"), row.Decimal("visit_cost") ?? 0);

    private static bool? YesOrNo(string text) =>
        ValueSet.Canonical(text) switch
        {
            "yes" or "1" => true,
            "no" or "0" => false,
            _ => null,
        };
}
