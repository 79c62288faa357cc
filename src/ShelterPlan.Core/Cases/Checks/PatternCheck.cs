namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks how a population uses each service.</summary>
internal static class PatternCheck
{
    public static void Run(CaseCheck check, Population population)
    {
        var index = Names.Index(population.Patterns, p => p.Service);
        var known = new List<Known>();
        foreach (var (i, pattern) in population.Patterns.Index())
        {
            var row = check.Problems.At("patterns", i);
            row.Unique("service", pattern.Service, index);
            row.Share("share", pattern.Share);
            row.Within("visits_per_week", pattern.VisitsPerWeek, 0.001, 7);
            row.Within("visits", pattern.Visits, 1, Limits.Day);
            row.Within("start_from", pattern.StartFrom, 0, Limits.Day);
            row.Within("start_by", pattern.StartBy, pattern.StartFrom, Limits.Day);
            row.Within("start_by_max", pattern.StartByMax, pattern.StartBy ?? pattern.StartFrom, Limits.Day);
            var service = check.FindService(row, pattern.Service);
            if (service >= 0)
            {
                var own = check.Tables.Services[service];
                Frequency(row, own, pattern);
                Stay(row, own, pattern);
                FirstDay(row, own, pattern, population);

                // Pathways say who has which type of bed.
                if (!own.IsBed || population.Pathways.IsEmpty)
                {
                    known.Add(new Known(row, own.CategoryOrName, pattern));
                }
            }
        }

        foreach (var intensities in known.GroupBy(one => one.Category, Names.Comparer))
        {
            Category([.. intensities], population);
        }
    }

    private static void Category(List<Known> intensities, Population population)
    {
        var (row, category, pattern) = intensities[0];
        var unstated = intensities.Count == 1 ? 1 : 0;
        ShareCheck.AddsUp(row, intensities.Sum(one => one.Pattern.Share ?? unstated), $"the intensities of {category}");
        if (intensities.Count > 1 && intensities.Find(one => one.Pattern.Share is null) is { } blank)
        {
            blank.Row.Error(
                "share",
                null,
                $"{category} has several intensities, and each needs a share.",
                "Give one, or 0%."
            );
        }

        if (!population.Demand.Any(demand => Names.Same(demand.Category, category)))
        {
            row.Warn(
                "service",
                pattern.Service,
                "No drawn youth needs this.",
                $"Add {category} to the {Mention.Table("demand")} table."
            );
        }
    }

    private static void Stay(RowCheck row, Service service, NeedPattern pattern)
    {
        if (!service.IsBed)
        {
            row.OnlyForBeds("stay_mean", pattern.StayMean);
            row.OnlyForBeds("stay_sd", pattern.StaySd);
            row.OnlyForBeds("stay_scale", pattern.StayScale);
            return;
        }

        row.Within("stay_mean", pattern.StayMean, 1, Limits.Day);
        row.Within("stay_sd", pattern.StaySd, 0, Limits.Day);
        row.Within("stay_scale", pattern.StayScale, 0.01, 100);
        if ((pattern.StayMean is null) != (pattern.StaySd is null))
        {
            row.Error(
                pattern.StayMean is null ? "stay_mean" : "stay_sd",
                null,
                "The stay needs a mean and a standard deviation.",
                $"Give {Mention.Column("stay_mean")} and {Mention.Column("stay_sd")} in days. "
                    + $"Half the mean is a fair first guess for the deviation."
            );
        }
    }

    private static void FirstDay(RowCheck row, Service service, NeedPattern pattern, Population population)
    {
        void Count(string column, int? youth, bool needsPathway)
        {
            row.Within(column, youth, 0, Limits.Youth);
            if (!service.IsBed)
            {
                row.OnlyForBeds(column, youth);
            }
            else if (
                youth > 0
                && needsPathway
                && !population.Pathways.Any(pathway => Names.Same(pathway.From, service.Name))
            )
            {
                row.Error(
                    column,
                    youth,
                    $"Nothing says where these youth go after {service.Name}.",
                    $"Add rows from {service.Name} to the {Mention.Table("pathways")} table, beside those from arrival."
                );
            }
        }

        Count("residents", pattern.Residents, needsPathway: !population.Pathways.IsEmpty);
        Count("backlog", pattern.Backlog, needsPathway: true);
        if (pattern.Residents > 0 && population.WarmUpDays > 0)
        {
            row.Warn(
                "residents",
                pattern.Residents,
                "The warm-up puts residents here too, and these come on top of them.",
                $"Give either residents or {Mention.Column("warm_up_days")}."
            );
        }
    }

    private static void Frequency(RowCheck row, Service service, NeedPattern pattern)
    {
        var isWeekly = pattern.VisitsPerWeek is not null;
        var isCounted = pattern.Visits is not null;
        if (service.IsBed && (isWeekly || isCounted || pattern.StartFrom > 0))
        {
            row.Error(
                "service",
                pattern.Service,
                "A bed is needed every night from arrival.",
                $"Leave {Mention.Column("visits_per_week")}, visits and {Mention.Column("start_from")} empty."
            );
        }
        else if (!service.IsBed && isWeekly == isCounted)
        {
            row.Error(
                "visits_per_week",
                pattern.VisitsPerWeek,
                "A pattern needs one frequency.",
                $"Give either {Mention.Column("visits_per_week")} or visits."
            );
        }
    }

    /// <summary>A pattern whose service the case has.</summary>
    private sealed record Known(RowCheck Row, string Category, NeedPattern Pattern);
}
