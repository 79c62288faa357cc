using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Files.Hmis;

/// <summary>Builds a case's tables from an export's projects and stays.</summary>
internal static class ImportedCase
{
    /// <summary>The order of the stays says nothing of the export's IDs or rows, so the new IDs cannot be traced through it.</summary>
    public static int Compare(YouthStay a, YouthStay b) =>
        (a.First, a.Nights, a.Seen.Before, a.Seen.IsOpen).CompareTo((b.First, b.Nights, b.Seen.Before, b.Seen.IsOpen))
            is not 0
                and var byTime
            ? byTime
        : a.Values.AsSpan().SequenceCompareTo(b.Values, StringComparer.Ordinal) is not 0 and var byValues ? byValues
        : string.CompareOrdinal(string.Concat(a.Needs), string.Concat(b.Needs));

    public static (CaseTables Tables, ImmutableArray<NeedPattern> Patterns) Of(
        ExportReader export,
        Stays stays,
        ImportOptions options
    )
    {
        var needed = stays.Youth.SelectMany(s => s.Needs).Select(n => n.Service).ToHashSet();
        var services = Array.FindAll(Defaults.Services, s => needed.Contains(s.Name));
        var shelters = Shelters(export);
        var rates = services.ToDictionary(s => s.Name, s => s.VisitsPerWeek);
        ImmutableArray<Youth> youth =
        [
            .. stays.Youth.Select(
                (stay, i) =>
                    new Youth($"Y{i + 1:D5}", stay.First, ImmutableCollectionsMarshal.AsImmutableArray(stay.Values))
            ),
        ];
        var tables = new CaseTables
        {
            Name = "HMIS import",
            HorizonDays = export.Period.Last - export.Period.First + 1,
            StartDate = DateOnly.FromDayNumber(export.Period.First),
            Currency = "$",
            Services =
            [
                new(Defaults.Bed, Schedule.Bed, Defaults.UnmetNight),
                .. services.Select(s => new Service(s.Name, Schedule.Flexible, 4 * s.Price)),
            ],
            Organizations =
            [
                .. shelters.Select(p => new Organization(p.Name, OrganizationKind.Shelter)),
                .. services.Select(s => new Organization(Provider(s.Name), OrganizationKind.Provider)),
            ],
            Eligibility = [.. shelters.Select(p => new EligibilityRule(p.Name, Households.Attribute, Accepts(p)))],
            Offers =
            [
                .. shelters.Select(p => new Offer(p.Name, Defaults.Bed, p.Beds[^1])
                {
                    VisitCost = 0,
                    OverflowCost = Defaults.OverflowNight,
                }),
                .. services.Select(s => new Offer(Provider(s.Name), s.Name, Offer.Unlimited) { VisitCost = s.Price }),
            ],
            Calendar = [.. shelters.SelectMany(Calendar)],
            Attributes = stays.Attributes,
            Youth = youth,
            Needs = [.. stays.Youth.SelectMany((stay, i) => Needs(youth[i].Id, stay, rates))],
            Assumptions = [.. Defaults.Assumptions(services, options, stays)],
        };
        return (tables, [.. services.Select(s => new NeedPattern(s.Name) { VisitsPerWeek = s.VisitsPerWeek })]);
    }

    private static string Provider(string service) => $"Referrals for {service}";

    private static string Accepts(Project project) =>
        string.Join(
            ';',
            (
                project.Households.Count > 0 ? project.Households
                : project.Served.Count > 0 ? project.Served
                : [Households.AdultsOnly, Households.WithChildren, Households.ChildrenOnly]
            ).Union([ValueSet.Unknown])
        );

    private static List<Project> Shelters(ExportReader export)
    {
        var (shelters, account) = (new List<Project>(), export.Account);
        foreach (
            var project in export
                .Projects.Values.Where(p => p.LeftOut is null)
                .OrderBy(p => p.Name, Names.Comparer)
                .ThenBy(p => p.Id, StringComparer.Ordinal)
        )
        {
            var (hasBeds, hasClients) = (project.Beds.Any(beds => beds > 0), project.Served.Count > 0);
            var crowded = Enumerable
                .Range(1, project.Beds.Length - 1)
                .Count(day => project.Others[day] + project.Youth[day] > project.Beds[day]);
            if (!hasBeds)
            {
                account.Warn(
                    "Inventory.csv",
                    $"{project.Name} has no beds in the period{(hasClients ? ", but has residents. It is in the case with 0 beds." : ", and no residents. It is left out.")}",
                    "If it had beds, add its inventory."
                );
            }
            else if (!hasClients)
            {
                account.Warn(
                    "Enrollment.csv",
                    $"{project.Name} has beds but no residents in the period, so a plan will take all its beds as free.",
                    "If it does not record its clients in HMIS, leave it out with --project."
                );
            }
            else if (crowded > 0)
            {
                account.Warn(
                    "Inventory.csv",
                    $"{project.Name} has more residents than beds on {crowded} nights.",
                    "Check its inventory, and look for exits that were never recorded."
                );
            }

            shelters.AddRange(hasBeds || hasClients ? [project] : []);
        }

        foreach (
            var project in shelters
                .GroupBy(p => p.Name, Names.Comparer)
                .Where(same => same.Count() > 1 || same.Key.Length == 0)
                .SelectMany(same => same)
                .ToList()
        )
        {
            project.Name = $"{project.Name} (project {project.Id})".Trim();
        }

        return shelters;
    }

    // The offer has the beds of the last night. Where there were fewer the ceiling falls too, or the difference would count as room to add.
    private static IEnumerable<CalendarEntry> Calendar(Project project) =>
        CalendarEntry
            .Runs(project.Name, Defaults.Bed, project.Beds.Length - 1, day =>
                project.Beds[day] == project.Beds[^1] ? default : (project.Beds[day], null, project.Beds[day])
            )
            .Concat(
                CalendarEntry.Runs(project.Name, Defaults.Bed, project.Beds.Length - 1, day =>
                    project.Others[day] == 0 ? default : (null, project.Others[day], null)
                )
            );

    private static IEnumerable<Need> Needs(string id, YouthStay stay, Dictionary<string, double> rates) =>
        stay
            .Needs.Select(n => (n.Service, n.Day, Days: stay.First + stay.Nights - n.Day))
            .Select(n => new Need(
                id,
                n.Service,
                n.Day,
                n.Day,
                n.Days,
                (int)Math.Max(1, Math.Floor((rates[n.Service] * n.Days / 7) + 0.5))
            ))
            .Prepend(new Need(id, Defaults.Bed, stay.First, stay.First, stay.Nights, stay.Nights));
}
