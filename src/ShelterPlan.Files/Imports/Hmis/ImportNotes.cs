using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>
/// What an import warned of and assumed, as rows of the case's assumptions table, which every report repeats.
/// </summary>
internal static class ImportNotes
{
    public static IEnumerable<Assumption> FromWarnings(ImportAccount account, ShelterList list, int lastDay)
    {
        foreach (var warning in account.Warnings.Where(warning => warning.BearsOnCase))
        {
            if (warning.Type != HmisWarnings.LowInventory)
            {
                yield return Assumption.Note(warning.Sentence);
                continue;
            }

            var worstFirst = list.Shelters.OrderByDescending(shelter => shelter.NightsBeyondInventory);
            foreach (var shelter in worstFirst.Where(shelter => shelter.NightsBeyondInventory > 0))
            {
                yield return new(
                    AssumedFigure.LowInventory,
                    shelter.Name,
                    shelter.Service,
                    shelter.CapacityOn(lastDay),
                    warning.Sentence
                );
            }
        }
    }

    public static IEnumerable<Assumption> LeftOut(ShelterList list)
    {
        if (list.NotForYouth.Count > 0)
        {
            yield return Assumption.Note(
                "Projects with no beds for youth, where none stayed, are left out: "
                    + $"{ImportWarning.Listed(list.NotForYouth)}."
            );
        }

        if (list.LeftOutByName.Count > 0)
        {
            yield return Assumption.Note(
                $"Left out by name, with their beds and their youth: {ImportWarning.Listed(list.LeftOutByName)}."
            );
        }
    }

    public static IEnumerable<Assumption> Demand(ExportSettings options, Stays stays, bool hasDestinations)
    {
        if (options is { Count: null, Log: null })
        {
            yield return Assumption.Note(
                "HMIS shows who was served, not who was turned away, so it understates demand."
            );
        }

        if (options.FitPathways && !hasDestinations)
        {
            yield return Assumption.Note(
                "Exit.csv has no Destination, so every exit counts as left, and none as housed."
            );
        }

        if (!options.FitPathways && stays.Youth.Count > stays.People)
        {
            yield return ImportedShelters.StaysAreYouth("export", stays.Youth.Count, stays.People);
        }
    }

    public static IEnumerable<Assumption> Supply(ImportedCase imported)
    {
        yield return Assumption.Note(
            "HMIS has no age or gender rules, and no room for extra beds. "
                + "Each shelter here accepts any youth of the household type that its beds are for."
        );
        foreach (var price in ImportedShelters.Assumptions("HMIS", imported.Beds))
        {
            yield return price;
        }

        foreach (var service in imported.Services)
        {
            yield return new(
                AssumedFigure.VisitCost,
                null,
                service.Name,
                service.Price,
                "The prices of referrals are assumed, from New York wages of 2020."
            );
        }

        if (imported.Services.Length > 0)
        {
            var rates = imported.Services.Select(service =>
                FormattableString.Invariant($"{service.Name} {service.VisitsPerWeek}")
            );
            yield return Assumption.Note(
                "HMIS has no appointment capacity or frequencies. "
                    + "Every service is assumed to go by referral, without limit, "
                    + $"at these visits a week: {string.Join(", ", rates)}."
            );
        }
    }
}
