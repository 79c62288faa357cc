namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks the roles of staff, and the services that name them.</summary>
internal static class RoleCheck
{
    private const double HoursInWeek = 168;
    private const double MostCaseload = 10_000;

    // A whole working week, with no time for notes, meetings or leave.
    private const double PaidHours = 40;

    // Below this, a cost is probably that of an hour or a day.
    private const double LeastYearlyCost = 1000;

    public static void Run(CaseCheck check)
    {
        var roles = Names.Index(check.Tables.Roles, role => role.Name);
        foreach (var (i, role) in check.Tables.Roles.Index())
        {
            var row = check.Problems.At("roles", i);
            row.Unique("role", role.Name, roles);
            Workload(row, role);
            Cost(row, role);
            if (!check.Tables.Services.Any(service => service.Role is { } name && Names.Same(name, role.Name)))
            {
                row.Warn(
                    "role",
                    role.Name,
                    "No service names this role, so its staff are not counted.",
                    $"Write it in the {Mention.Column("role")} column of the {Mention.Table("services")} table."
                );
            }
        }

        Services(check, roles);
    }

    private static void Workload(RowCheck row, Role role)
    {
        if (role.WeeklyHours is null == role.Caseload is null)
        {
            row.Error(
                "weekly_hours",
                role.WeeklyHours,
                "A role needs either its hours of visits or its caseload, and not both.",
                $"Give {Mention.Column("weekly_hours")}, such as 25, or {Mention.Column("caseload")}, such as 20."
            );
        }

        row.Within("caseload", role.Caseload, 1, MostCaseload);
        if (row.Within("weekly_hours", role.WeeklyHours, 1, HoursInWeek) && role.WeeklyHours >= PaidHours)
        {
            row.Warn(
                "weekly_hours",
                role.WeeklyHours,
                "This looks like a whole working week, which would count too few staff.",
                "Give only the hours that are spent in visits, without notes, meetings and leave."
            );
        }
    }

    private static void Cost(RowCheck row, Role role)
    {
        row.Price("yearly_cost", role.YearlyCost);
        if (role.YearlyCost is > 0 and < LeastYearlyCost)
        {
            row.Warn(
                "yearly_cost",
                role.YearlyCost,
                "This is very little for one full-time person for a year.",
                "Give a whole year's pay and benefits, in the same money as the case's other prices."
            );
        }
    }

    private static void Services(CaseCheck check, Dictionary<string, int> roles)
    {
        foreach (var (i, service) in check.Tables.Services.Index().Where(one => one.Item.Role is not null))
        {
            var row = check.Problems.At("services", i);

            // Only a warning, since a case of release 0.3.0 may have a column of its own by this name.
            if (roles.Count == 0)
            {
                row.Warn(
                    "role",
                    service.Role,
                    $"The case has no {Mention.Table("roles")} table, so no staff are counted.",
                    "Add that table, with each role's hours or caseload and its yearly cost."
                );
                return;
            }

            if (service.IsBed)
            {
                row.Error(
                    "role",
                    service.Role,
                    "Staff are counted for appointments, and not for beds.",
                    "Leave the cell empty."
                );
            }
            else
            {
                row.Find("role", service.Role!, roles, "roles");
            }
        }
    }
}
