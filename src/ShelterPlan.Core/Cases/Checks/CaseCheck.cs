namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Runs every check on a case's tables, and holds what the checks share.</summary>
internal sealed class CaseCheck
{
    private CaseCheck(CaseTables tables)
    {
        Tables = tables;
        Services = Names.Index(tables.Services, s => s.Name);
        Organizations = Names.Index(tables.Organizations, o => o.Name);
        Youth = Names.Index(tables.Youth, y => y.Id);
    }

    public CaseTables Tables { get; }

    public ProblemList Problems { get; } = new();

    public Dictionary<string, int> Services { get; }

    public Dictionary<string, int> Organizations { get; }

    public Dictionary<string, int> Youth { get; }

    public Dictionary<(int Organization, int Service), Offer> Offers { get; } = [];

    /// <summary>
    /// With <paramref name="buildCase"/> false, the tables are known to be incomplete and only problems are wanted.
    /// </summary>
    public static CheckedCase Run(CaseTables tables, bool buildCase = true)
    {
        var check = new CaseCheck(tables);
        check.Basics();
        check.DiversionAndVouchers();
        RoleCheck.Run(check);
        OfferCheck.Run(check);
        NeedCheck.Run(check);
        EligibilityCheck.Run(check);
        PopulationCheck.Run(check);
        InvestmentCheck.Run(check);
        ScenarioCheck.Run(check, apply: buildCase);
        OptionCheck.Run(check);
        if (check.Problems.HasErrors || !buildCase)
        {
            return new CheckedCase(null, check.Problems.All);
        }

        try
        {
            var valid = SizeCheck.Build(tables);
            EligibilityCheck.WarnOfUnknowns(valid, check.Problems);
            return new CheckedCase(valid, check.Problems.All);
        }
        catch (CaseException tooLarge)
        {
            return new CheckedCase(null, check.Problems.All.Concat(tooLarge.Problems));
        }
    }

    /// <summary>
    /// Of a case that a scenario has changed. No change touches the listed youth, so they are left out.
    /// </summary>
    public static IEnumerable<Problem> ErrorsAfterChange(CaseTables changed) =>
        Run(changed with { Youth = [], Needs = [], Preferences = [] }, buildCase: false)
            .Problems.Where(problem => !problem.IsWarning);

    public int FindService(RowCheck row, string name) => row.Find("service", name, Services, "services");

    public int FindOrganization(RowCheck row, string name, string column = "organization") =>
        row.Find(column, name, Organizations, "organizations");

    /// <summary>
    /// The offer that a row points to. Null after an error, here or in an offer that may be the one meant.
    /// </summary>
    public Offer? FindOffer(RowCheck row, string organization, string service)
    {
        var key = (FindOrganization(row, organization), FindService(row, service));
        if (!Offers.TryGetValue(key, out var offer) && key is (>= 0, >= 0) && Offers.Count == Tables.Offers.Length)
        {
            Problems.Add(
                new Problem(
                    row.Table,
                    $"{organization} does not offer this service.",
                    $"Add the offer to the {Mention.Table("offers")} table, or remove this row."
                )
                {
                    Row = row.Row,
                    Column = "service",
                    Value = service,
                    SoughtIn = "offers",
                }
            );
        }

        return offer;
    }

    private void DiversionAndVouchers()
    {
        var settings = Problems.At("settings");
        settings.Share("diversion", Tables.Diversion);
        settings.Share("diversion_return", Tables.DiversionReturn);
        settings.Within("voucher_nights", Tables.VoucherNights, 0, Limits.Units);
        settings.Price("voucher_budget", Tables.VoucherBudget);
        settings.Price("voucher_price", Tables.VoucherPrice);
        settings.Within("voucher_max_nights", Tables.VoucherMaxNights, 1, Limits.Day);
        if (Tables.VoucherBudget > 0 && Vouchers.PriceIn(Tables) is null or 0)
        {
            settings.Error(
                "voucher_budget",
                Tables.VoucherBudget,
                "A night in a motel has no price, so it is not known how many nights this buys.",
                $"Give {Mention.Column("voucher_price")}."
            );
        }
    }

    private void Basics()
    {
        var settings = Problems.At("settings");
        settings.Within("horizon_days", Tables.HorizonDays, 1, Limits.HorizonDays);
        settings.Price("housing_value", Tables.HousingValue);
        if (Tables.StartDate is { Year: < 1900 or > 2200 } date)
        {
            settings.Error("start_date", date.Year, "The year is out of range.", "Give a date from 1900 to 2200.");
        }

        Count("services", Tables.Services.Length, Limits.Services);
        Count("organizations", Tables.Organizations.Length, Limits.Organizations);
        Count("youth", Tables.Youth.Length, Limits.Youth);
        foreach (var (i, service) in Tables.Services.Index())
        {
            var row = Problems.At("services", i);
            row.Unique("service", service.Name, Services);
            row.Price("unmet_cost", service.UnmetCost);
            row.Price("wait_cost", service.WaitCost);
            row.Within("flexibility_days", service.FlexibilityDays, 0, Limits.Day);
            row.Within("hours_per_visit", service.HoursPerVisit, 0, 24);
            row.Within("max_nights", service.MaxNights, 1, Limits.Day);
            if (!service.IsBed)
            {
                row.OnlyForBeds("max_nights", service.MaxNights);
                row.OnlyForBeds("housing", service.IsHousing ? "yes" : null);
            }
        }

        foreach (var (i, organization) in Tables.Organizations.Index())
        {
            var row = Problems.At("organizations", i);
            row.Unique("organization", organization.Name, Organizations);
            row.Within("opening_day", organization.OpeningDay, -Limits.Day, Limits.Day);
        }

        if (Tables.Needs.IsEmpty && Tables.Population is null)
        {
            Problems.Add(
                new Problem(
                    "needs",
                    "Nobody needs anything, so the plan is empty.",
                    "Add youth and their needs, or a population."
                )
                {
                    IsWarning = true,
                    SoughtIn = "needs",
                }
            );
        }
    }

    private void Count(string table, int rows, int most)
    {
        if (rows > most)
        {
            Problems
                .At(table)
                .Error(
                    null,
                    null,
                    FormattableString.Invariant($"The table has {rows:N0} rows, and the limit is {most:N0}."),
                    "Split the case by region or period."
                );
        }
    }
}
