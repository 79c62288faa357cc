using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>
/// What was typed to give a service its staff. A role that the case has already keeps its own figures.
/// </summary>
/// <param name="Version">That of the case on the page.</param>
/// <param name="Service">The service's name.</param>
/// <param name="Role">What its staff are called.</param>
/// <param name="YearlyCost">That of one full-time person.</param>
/// <param name="WeeklyHours">The hours of visits that one gives.</param>
internal record NewRole(long Version, string Service, string Role, double YearlyCost, double WeeklyHours)
{
    public virtual SavedCase AddTo(SavedCase saved)
    {
        var tables = saved.Valid().Tables;
        var services = saved.Table("services");
        if (!services.Header.Contains("role"))
        {
            services = services with { Header = [.. services.Header, "role"] };
        }

        List<string> WithRole(List<string> row)
        {
            List<string> cells = [.. services.Header.Select((_, i) => row.ElementAtOrDefault(i) ?? "")];
            if (Names.Same(services.Cell(row, "service"), Service))
            {
                cells[services.Header.IndexOf("role")] = Role;
            }

            return cells;
        }

        saved = saved.With(services with { Rows = services.Rows.ConvertAll(WithRole) });
        return tables.Roles.Any(role => Names.Same(role.Name, Role))
            ? saved
            : saved.WithRowsOf(tables with { Roles = [new(Role, YearlyCost) { WeeklyHours = WeeklyHours }] }, "roles");
    }
}

/// <summary>What was typed to add a service that every shelter gives, with its staff.</summary>
internal sealed record NewService(long Version, string Service, string Role, double YearlyCost, double WeeklyHours)
    : NewRole(Version, Service, Role, YearlyCost, WeeklyHours)
{
    // A visit that nobody gives must weigh more than any way of giving it.
    private const int PenaltyInVisits = 2;

    /// <summary>Of the youth, who need it.</summary>
    public required double Percent { get; init; }

    public required double VisitsPerWeek { get; init; }

    /// <summary>Those that each shelter has on a day.</summary>
    public required double Appointments { get; init; }

    /// <summary>That of a visit elsewhere.</summary>
    public required double VisitPrice { get; init; }

    public override SavedCase AddTo(SavedCase saved)
    {
        var tables = saved.Valid().Tables;
        if (tables.Population is not { } population)
        {
            throw RequestException.Bad(
                $"This case lists its youth, so list their needs in the {Mention.Table("needs")} table."
            );
        }

        if (!double.IsInteger(Appointments) || Appointments is < 0 or > Limits.Units)
        {
            throw RequestException.Bad("For the appointments a day, give a whole number.");
        }

        var shelters = tables.Organizations.Where(one => one.IsShelter);
        var added = tables with
        {
            Services = [new(Service, Schedule.Flexible, PenaltyInVisits * VisitPrice)],
            Offers =
            [
                .. shelters.Select(one => new Offer(one.Name, Service, tables.IsSite(one.Name) ? 0 : (int)Appointments)
                {
                    OverflowCost = VisitPrice,
                }),
            ],
            Population = population with
            {
                Demand = [new(Service, Percent / 100)],
                Patterns = [new(Service) { VisitsPerWeek = VisitsPerWeek }],
            },
        };
        string[] names = ["services", "offers", "demand", "patterns"];
        return base.AddTo(names.Aggregate(saved, (so, table) => so.WithRowsOf(added, table)).OrRefuse());
    }
}
