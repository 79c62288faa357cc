using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>What is said of full-time staff, for a plan or for the mean of several.</summary>
internal sealed class StaffSection(PlanTotals totals, Words words)
{
    // Less than this would be shown as 0.0.
    private const double LeastShown = 0.05;
    private const int MostRolesNamed = 3;

    private readonly List<StaffTotals> roles =
    [
        .. totals.Staff.GroupBy(row => row.Role).Select(same => StaffTotals.Sum(same)),
    ];

    /// <summary>Null where no staff are lacking.</summary>
    public Tile? Tile =>
        roles.Sum(role => role.Short.Mean) is >= LeastShown and var lacking
            ? new(Staff(lacking), "more full-time staff, if no service is referred out")
            : null;

    /// <summary>A few sentences for the analyst, or none if the case has no roles.</summary>
    public IEnumerable<string> Answer(string lead = "")
    {
        if (roles.Count == 0)
        {
            return [];
        }

        var all = StaffTotals.Sum(roles);
        var aim = Words.Capital($"{lead}to give every visit{OfRoles()} in-house, with no referrals, ");
        var count =
            $"{aim}these youth need {Staff(all.Needed.Mean)} full-time staff on average, "
            + $"and shelters have {Staff(all.There)} for them.";
        if (all.Short.Busy < LeastShown)
        {
            return [$"{count} That is enough, even in busy weeks."];
        }

        if (all.Short.Mean < LeastShown)
        {
            return [$"{count} That is enough on average, but in busy weeks the shortfall is {Staff(all.Short.Busy)}."];
        }

        var isMisplaced = all.Short.Mean > all.Needed.Mean - all.There + LeastShown;
        var lack = isMisplaced
            ? "Some are in other roles or shelters than the work, so the shortfall"
            : "The shortfall";
        return
        [
            $"{count} {lack} is {Staff(all.Short.Mean)} on average, or {Staff(all.Short.Busy)} in busy weeks. "
                + $"{Shortest()}",
            Costs(all),
        ];
    }

    /// <param name="lead">A first sentence, on what the figures are of.</param>
    public Section? Build(string lead = "")
    {
        if (roles.Count == 0)
        {
            return null;
        }

        var emptyStart = WarmUp.StartsEmpty(words.Tables)
            ? " The period starts with none of these youth in shelter, which lowers the average. "
                + "Busy weeks are the better guide."
            : "";
        return new Section(
            "Staff",
            $"{lead}These are the full-time staff that shelters would need to give these youth every "
                + $"visit{OfRoles()} in-house. "
                + "Two people on half time count as one. Today's staff are worked out from each shelter's "
                + "appointments, "
                + $"so check them against its payroll. Busy weeks are the busiest tenth of each shelter's "
                + $"weeks.{emptyStart}",
            [ByRole(), Hiring(), ByShelter()]
        );
    }

    private static string Staff(double count) => Numerals.Of(count, "#,0.0");

    private string OfRoles() =>
        words.Tables.Services.All(service => service.IsBed || service.Role is not null)
            ? ""
            : " of the services that name a role";

    private string Shortest()
    {
        var shortest = roles
            .Where(role => role.Short.Mean >= LeastShown)
            .OrderByDescending(role => role.Short.Mean)
            .Take(MostRolesNamed)
            .Select(role => $"{Words.Quoted(role.Role)} ({Staff(role.Short.Mean)})")
            .ToList();
        return shortest.Count switch
        {
            0 => "No one role lacks much.",
            1 => $"The largest shortfall is for the role of {shortest[0]}.",
            _ => $"The largest shortfalls are for the roles of {Words.List(shortest)}.",
        };
    }

    private string Costs(StaffTotals all)
    {
        string Those(string verdict, Predicate<StaffTotals> holds)
        {
            var named = roles
                .FindAll(role => role.Short.Mean >= LeastShown && holds(role))
                .ConvertAll(role => Words.Quoted(role.Role));
            return named.Count == 0
                ? ""
                : $" {verdict} {(named.Count == 1 ? "the role" : "the roles")} of {Words.List(named)}.";
        }

        var referring = all.ReferralCost is { } cost
            ? $", and referring the same work out {words.ShortMoney(cost)}"
            : "";
        return $"Hiring for the average shortfall would cost {words.ShortMoney(all.HiringCost)} a year{referring}."
            + Those("Hiring costs less for", role => role.HiringCost < role.ReferralCost)
            + Those("Referring costs less for", role => role.ReferralCost < role.HiringCost)
            + Those("No provider or overflow takes all the work of", role => role.ReferralCost is null);
    }

    private void AddCounts(Columns<StaffTotals> columns)
    {
        columns.Add(Tenths("There for these youth"), row => row.There);
        columns.Add(Tenths("Needed on average"), row => row.Needed.Mean);
        columns.Add(Tenths("Short on average"), row => row.Short.Mean);
        columns.Add(Tenths("Needed in busy weeks"), row => row.Needed.Busy);
        columns.Add(Tenths("Short in busy weeks"), row => row.Short.Busy);
        if (roles.Exists(role => role.InUse > 0))
        {
            columns.Add(Tenths("Also there, serving others"), row => row.InUse);
        }
    }

    private List<StaffTotals> RolesAndAll() =>
        roles.Count > 1 ? [.. roles, StaffTotals.Sum(roles) with { Role = "All roles" }] : roles;

    private Figure ByRole()
    {
        var columns = new Columns<StaffTotals> { { "Role", row => row.Role } };
        AddCounts(columns);
        var bars = roles.Select(role => new Bar(
            role.Role,
            [role.Short.Mean, role.Short.Busy - role.Short.Mean],
            $"{Staff(role.Short.Mean)} / {Staff(role.Short.Busy)}"
        ));
        Series[] series = [new("Short on average", Colour.Overflow), new("Further in busy weeks", Colour.Extra)];
        return new Figure(
            "The shortfall of full-time staff, at all shelters together",
            columns.ToTable("Staff by role", RolesAndAll()),
            roles.Exists(role => role.Short.Busy >= LeastShown) ? new BarChart(series, [.. bars], Shown.Decimal) : null,
            "Each bar has the shortfall on average, and then in busy weeks. "
                + "A role's time is shared among all its services, but between shelters only where they share a "
                + "service. "
                + "So there can be a shortfall even where more staff are there than are needed in all."
        )
        {
            IsTableOpen = true,
        };
    }

    private Figure Hiring()
    {
        var columns = new Columns<StaffTotals>
        {
            { "Role", row => row.Role },
            { new Heading("Short on average", Shown.Hundredths), row => row.Short.Mean },
            { Money("Hiring them, a year"), row => row.HiringCost },
            { Money("Referring their work out, a year"), row => row.ReferralCost },
        };
        return new Figure(
            "Hiring, beside referring out",
            columns.ToTable("Hiring or referring", RolesAndAll()),
            Note: "New staff are paid in quiet weeks too, and busy weeks would still need referrals. "
                + "A service with no provider is priced as overflow, and an empty cell means that some of the "
                + "work has no price at all. "
                + "These costs are not to be added to the plan's, which already pays for extra appointments and "
                + "referrals."
        );
    }

    private Figure ByShelter()
    {
        var columns = new Columns<StaffTotals> { { "Shelter", row => row.Shelter }, { "Role", row => row.Role } };
        AddCounts(columns);
        columns.Add(Money("Hiring them, a year") with { IsOnPage = false }, row => row.HiringCost);
        columns.Add(Money("Referring their work out, a year") with { IsOnPage = false }, row => row.ReferralCost);

        // Youth with no shelter have their rows after the shelters'.
        var rows = totals.Staff.ToLookup(row => row.Shelter);
        string[] shelters =
        [
            .. totals.Shelters.Select(one => one.Name).Union(rows.Select(same => same.Key)).Where(rows.Contains),
        ];
        double ShortOf(string shelter, StaffTotals role) =>
            rows[shelter].Where(row => row.Role == role.Role).Sum(row => row.Short.Mean);

        double[][] grid = [.. shelters.Select(shelter => roles.Select(role => ShortOf(shelter, role)).ToArray())];
        return new Figure(
            "The average shortfall of full-time staff, by shelter",
            columns.ToTable("Staff by shelter", shelters.SelectMany(shelter => rows[shelter])),
            new GridChart(shelters, [.. roles.Select(role => role.Role)], grid, Shown.Decimal),
            "Plans of nearly the same cost can place youth, and so this work, at other shelters."
        );
    }
}
