namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks a population's arrivals and stays, and that drawing it is within the limits.</summary>
internal static class PopulationCheck
{
    public static void Run(CaseCheck check)
    {
        if (check.Tables.Population is not { } population)
        {
            return;
        }

        Settings(check.Problems.At("population"), population);
        Stays(check, population);
        Backlog(check, population);
        if (population.Pathways.IsEmpty && check.Tables.HasPathways())
        {
            check
                .Problems.At("pathways")
                .Error(
                    null,
                    null,
                    "Listed youth have exits or several stays, "
                        + "and nothing says where the population's youth go after theirs.",
                    $"Add a {Mention.Table("pathways")} table, "
                        + $"with at least a row from arrival to a bed and one from that bed to housed or left."
                );
        }
        Seasons(check, population);
        foreach (var (i, stay) in population.Stays.Index())
        {
            check.Problems.At("stays", i).Within("days", stay.Days, 1, Limits.Day);
            check.Problems.At("stays", i).Within("weight", stay.Weight, 0, Limits.Price);
        }

        ShareCheck.Run(check, population);
        RangeCheck.Run(check, population);
        if (!check.Problems.HasErrors)
        {
            Size(check, population);
            StayMeanCheck.Run(check, population);
        }
    }

    private static void Settings(RowCheck row, Population population)
    {
        row.Within("arrivals", population.Arrivals, 0, Limits.Youth);
        row.Within("arrivals_days", population.ArrivalsDays, 1, Limits.HorizonDays);
        if (population.Growth is not (> -1 and <= 1))
        {
            row.Error(
                "growth",
                population.Growth,
                "Growth lies above -100% and at most at 100% a year.",
                "Write it with a percent sign, such as 5%."
            );
        }

        row.Within("warm_up_days", population.WarmUpDays, 0, Limits.HorizonDays);
        row.Within("warm_up_scale", population.WarmUpScale, 0, 1000);
        row.Within("arrive_together", population.ArriveTogether, 1, Limits.Party);
        row.Within("stay_mean", population.StayMean, 1, Limits.Day);
        row.Within("stay_sd", population.StaySd, 0, Limits.Day);
        row.Within("stay_scale", population.StayScale, 0.01, 100);
        row.Within("quick_exit_mean", population.QuickExitMean, 0, Limits.Day);
        row.Within("quick_exit_sd", population.QuickExitSd, 0, Limits.Day);
        row.Share("leave_early", population.LeaveEarly);
        row.Share("quick_exit_share", population.QuickExitShare);
        row.Share("early_exit_fraction", population.EarlyExitFraction);
    }

    /// <summary>
    /// The types of bed that drawn youth can have and that have no stay of their own for everyone. Null where the
    /// population's stay is needed in any case, as it is for the services of youth who have no bed.
    /// </summary>
    private static List<string>? LackingStays(CaseTables tables, Population population)
    {
        var own = population
            .CommonStays()
            .Where(stay => stay.Given is null)
            .Select(stay => stay.Service)
            .Concat(population.Patterns.Where(row => row.StayMean is not null).Select(row => row.Service))
            .OfType<string>()
            .ToHashSet(Names.Comparer);
        if (!population.Pathways.IsEmpty)
        {
            var steps = population.Pathways.SelectMany(row => new[] { row.From, row.To }).Where(tables.IsBed);
            return [.. steps.Except(own, Names.Comparer)];
        }

        var demanded = tables.Services.Where(s =>
            population.Demand.Any(row => Names.Same(row.Category, s.CategoryOrName))
        );
        var allHaveBeds = population.Demand.Any(row =>
            row is { Share: 1, Given: null } && demanded.Any(s => s.IsBed && Names.Same(s.CategoryOrName, row.Category))
        );
        if (own.Count == 0 || (!allHaveBeds && demanded.Any(service => !service.IsBed)))
        {
            return null;
        }

        return [.. demanded.Where(s => s.IsBed).Select(s => s.Name).Except(own, Names.Comparer)];
    }

    private static void Backlog(CaseCheck check, Population population)
    {
        var row = check.Problems.At("population");
        row.Within("backlog_days", population.BacklogDays, 1, check.Tables.HorizonDays);
        if (population.BacklogDays is null && population.Patterns.Any(pattern => pattern.Backlog > 0))
        {
            row.Error(
                "backlog_days",
                null,
                $"The {Mention.Table("patterns")} table has a backlog, and nothing says how soon it is to be cleared.",
                $"Add the setting {Mention.Column("backlog_days")}: "
                    + $"1 to take all in at once, or 365 to spread them over a year."
            );
        }
    }

    private static void Stays(CaseCheck check, Population population)
    {
        var row = check.Problems.At("population");
        var stays = population.CommonStays().Where(stay => stay.Service is null).ToList();
        var isUnstated = stays.Count == 0 && population is { StayMean: null, StaySd: null };
        if (isUnstated && LackingStays(check.Tables, population) is { } lacking)
        {
            foreach (var bed in lacking)
            {
                check
                    .Problems.At("patterns")
                    .Error(
                        "stay_mean",
                        null,
                        $"Nothing says how long youth stay in {bed}.",
                        $"Give it a row with {Mention.Column("stay_mean")} and {Mention.Column("stay_sd")}, "
                            + $"or rows in the {Mention.Table("stays")} table that are for everyone."
                    );
            }

            return;
        }

        if (population.StayDistribution == StayDistribution.Observed)
        {
            if (!stays.Exists(s => s.Weight > 0))
            {
                row.Error(
                    "stay_distribution",
                    "observed",
                    "There are no observed stays.",
                    $"Add a {Mention.Table("stays")} table, or choose normal or lognormal."
                );
            }
            else if (!stays.Exists(s => s is { Weight: > 0, Given: null }))
            {
                row.Error(
                    "stay_distribution",
                    "observed",
                    "Every observed stay is for one group.",
                    $"Leave {Mention.Column("given_attribute")} empty in the stays of one group. "
                        + $"Those then cover everyone else."
                );
            }

            if ((population.StayMean ?? population.StaySd) is not null)
            {
                row.Warn(
                    "stay_distribution",
                    "observed",
                    $"{Mention.Column("stay_mean")} and {Mention.Column("stay_sd")} are not used.",
                    "Remove them, or choose normal or lognormal."
                );
            }

            return;
        }

        if (population.StayMean is null || population.StaySd is null)
        {
            row.Error(
                population.StayMean is null ? "stay_mean" : "stay_sd",
                null,
                "The stay needs a mean and a standard deviation.",
                $"Give {Mention.Column("stay_mean")} and {Mention.Column("stay_sd")} in days, "
                    + $"or a {Mention.Table("stays")} table."
            );
        }

        if (stays.Count > 0)
        {
            row.Warn(
                "stay_distribution",
                null,
                $"The {Mention.Table("stays")} table is not used.",
                $"Set {Mention.Column("stay_distribution")} to observed, or remove the table."
            );
        }
    }

    private static void Seasons(CaseCheck check, Population population)
    {
        foreach (var (i, season) in population.Seasons.Index())
        {
            var row = check.Problems.At("seasons", i);
            row.Within("weight", season.Weight, 0, 1e6);
            var isMonth = season is { Month: not null, FirstDay: null, LastDay: null };
            var isRunOfDays = season.Month is null && season.FirstDay <= season.LastDay;
            if (!isMonth && !isRunOfDays)
            {
                row.Error(
                    "month",
                    null,
                    "A season is a month, or a run of days.",
                    $"Give either month, or {Mention.Column("first_day")} and "
                        + $"a {Mention.Column("last_day")} that is not before it."
                );
            }
            else if (season.Month is not null && check.Tables.StartDate is null)
            {
                row.Error(
                    "month",
                    season.Month,
                    "Months need the date of day 1.",
                    $"Add {Mention.Column("start_date")} to the settings."
                );
            }
            else if (season.Month is not null && population.Seasons.Take(i).Any(s => s.Month == season.Month))
            {
                row.Error("month", season.Month, "An earlier row has the same month.", "Keep one row.");
            }
        }
    }

    private static void Size(CaseCheck check, Population population)
    {
        bool HasWeight(int days) => ArrivalCurve.WeightOf(check.Tables, days) is > 0 and < double.PositiveInfinity;

        if (!HasWeight(check.Tables.HorizonDays) || !HasWeight(ArrivalCurve.StatedDays(check.Tables)))
        {
            check
                .Problems.At("seasons")
                .Error(
                    "weight",
                    null,
                    "No day of the horizon has a usable weight.",
                    "Give at least one season a weight above 0."
                );
            return;
        }

        var arrivals = new ArrivalCurve(check.Tables, 1 - population.WarmUpDays, check.Tables.HorizonDays);
        var onFirstDay = population.Patterns.Sum(pattern => (double)(pattern.Residents ?? 0) + (pattern.Backlog ?? 0));
        var youth = arrivals.Expected + onFirstDay + check.Tables.Youth.Length;
        var eachNeeds = population
            .Demand.GroupBy(d => d.Category, Names.Comparer)
            .Sum(category => category.Max(d => d.Share));
        var needs = youth * (population.Pathways.IsEmpty ? eachNeeds : eachNeeds + 1);
        if (!(youth <= Limits.Youth && needs <= Limits.Rows))
        {
            var implied = FormattableString.Invariant($"{youth:N0} youth with {needs:N0} needs");
            var limits = FormattableString.Invariant($"{Limits.Youth:N0} and {Limits.Rows:N0}");
            var message = $"The population implies {implied}; the limits are {limits}.";
            check
                .Problems.At("population")
                .Error(
                    "arrivals",
                    population.Arrivals,
                    message,
                    $"Lower arrivals, growth or {Mention.Column("warm_up_days")}."
                );
        }
        else if (SizeCheck.OutOfMemory("population", needs * SizeCheck.BytesPerNeed) is { } problem)
        {
            check.Problems.Add(problem);
        }
    }
}
