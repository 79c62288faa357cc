using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>The last steps with the shelters of a list or a census: what is said of them, and their order.</summary>
internal static class ShelterChecks
{
    /// <summary>
    /// Puts the shelters of a case in order, warns of their names, and gives them their types of bed.
    /// </summary>
    /// <param name="reader">What read them.</param>
    /// <param name="all">By number, all that the rows name.</param>
    /// <param name="kept">Those of the case.</param>
    public static List<ShelterBeds> Settle(RecordsReader reader, ShelterBeds[] all, IEnumerable<ShelterBeds> kept)
    {
        List<ShelterBeds> ordered = [.. kept.OrderBy(shelter => shelter.Name, Names.Comparer)];
        TellOfMerged(reader.Check, reader.Shelters.Merged().Select(number => all[number]).Intersect(ordered));
        WarnOfSlips(reader.Check, ordered);
        WarnOfOtherPrograms(reader.Check, ordered);
        ProgramTypes.Apply(ordered);
        return ordered;
    }

    public static WarningType NoBeds(RecordsReader reader) =>
        new(
            reader.Rows.File,
            $"The column {reader.Choices[ProgramTypes.Role] ?? reader.Choices[ShelterColumns.Role]} "
                + $"shows programs with no beds, "
                + "such as outreach or rapid rehousing. Their rows are left out.",
            Message.Either(
                $"To count one, choose it and the shelters with {Mention.Option("where")}. "
                    + $"To count all, give {Mention.Option("column", "kind=")}.",
                $"To count one, choose it and the shelters under {Mention.Option("where")}."
            ),
            WarningScope.Uncounted
        );

    private static void TellOfMerged(SenseCheck check, IEnumerable<ShelterBeds> merged)
    {
        var warningType = new WarningType(
            check.File,
            "A shelter's name is written in several ways, which are counted as one shelter.",
            Message.Either(
                $"If they are different shelters, give the beds of each with {Mention.Option("beds")}.",
                "If they are different shelters, give them different names in the file."
            )
        );
        foreach (var shelter in merged)
        {
            check.Account.Warn(warningType, place: shelter);
        }
    }

    private static void WarnOfOtherPrograms(SenseCheck check, List<ShelterBeds> shelters)
    {
        var warningType = new WarningType(
            check.File,
            "A program that by its name may have no shelter beds is counted as a shelter.",
            $"Choose the shelters with {Mention.Option("where")}."
        );
        foreach (var shelter in shelters.Where(one => TypeWords.MayLackBeds(one.Name)))
        {
            check.Account.WarnOfNights(warningType, shelter, shelter.Youth.Sum(youth => (long)youth));
        }
    }

    /// <summary>Names one letter apart are often one shelter, and its beds would then be counted twice.</summary>
    private static void WarnOfSlips(SenseCheck check, List<ShelterBeds> shelters)
    {
        const int MostCompared = 200;
        const int Rare = 10;
        var warningType = new WarningType(
            check.File,
            "A shelter's name is nearly that of a far busier one, and it is counted apart.",
            Message.Either(
                $"If they are one shelter, give {Mention.Option("merge", "\"NAME=OTHER NAME\"")}.",
                "If they are one shelter, say so beside its beds."
            )
        );
        var longer = new WarningType(
            check.File,
            "A shelter's name is that of another with words added, and it is counted apart.",
            warningType.Remedy
        );
        var busiest = shelters
            .Select(shelter => (shelter, Nights: shelter.Youth.Sum(youth => (long)youth)))
            .OrderByDescending(one => one.Nights)
            .Take(MostCompared)
            .ToList();
        foreach (var (shelter, nights) in busiest)
        {
            var busier = busiest.Where(other => other.Nights > Rare * nights).Select(other => other.shelter.Name);
            if (!shelter.Name.Any(char.IsDigit) && Names.Closest(shelter.Name, busier) is not null)
            {
                check.Account.WarnOfNights(warningType, shelter, nights);
            }
            else if (
                shelter.IsAssumed
                && busiest.Exists(other =>
                    other.shelter.ProgramType == shelter.ProgramType
                    && shelter.Name.StartsWith($"{other.shelter.Name} ", StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                check.Account.Warn(longer, place: shelter);
            }
        }
    }
}
