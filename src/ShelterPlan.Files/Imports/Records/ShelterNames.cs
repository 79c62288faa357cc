using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>The shelters that rows name, however each is spelt, with the beds that the user gave them.</summary>
/// <param name="beds">The beds that were given.</param>
/// <param name="namesTellTypes">Whether a shelter with no type in its rows has the one that its name says.</param>
internal sealed class ShelterNames(IReadOnlyList<NameValue> beds, bool namesTellTypes)
{
    public const string Unnamed = "Unnamed shelter";

    private readonly Dictionary<string, int> bySpelling = [];
    private readonly Dictionary<string, int> byKey = [];
    private readonly List<Dictionary<string, int>> spellings = [];

    // By number, the type that its rows say, and the number of its namesake of the other type.
    private readonly Dictionary<int, string> programTypes = [];
    private readonly Dictionary<int, int> namesakes = [];
    private readonly Dictionary<string, string?> typeByCell = [];
    public int Count => spellings.Count;

    /// <summary>The name of the one shelter of records that name none.</summary>
    public string Lone => beds is [{ Name.Length: > 0 } only] ? only.Name : "Shelter";

    /// <summary>The number of the shelter that a row names. One with programs of both types is two shelters.</summary>
    public int Add(string name, string typeCell = "")
    {
        if (!bySpelling.TryGetValue(name, out var number))
        {
            number = byKey.GetOrAdd(KeyOf(name), _ => NewNumber());
            bySpelling[name] = number;
        }

        if (
            typeCell.Length > 0
            && typeByCell.GetOrAdd(typeCell, ProgramTypes.Of) is { } programType
            && programTypes.GetOrAdd(number, _ => programType) != programType
        )
        {
            number = namesakes.GetOrAdd(number, _ => NewNumber());
            programTypes[number] = programType;
        }

        spellings[number][name] = spellings[number].GetValueOrDefault(name) + 1;
        return number;
    }

    /// <summary>By number, each under its most usual spelling, with no beds yet.</summary>
    public ShelterBeds[] Shelters(int days)
    {
        ShelterBeds Of(Dictionary<string, int> own, int number)
        {
            var name = NameOf(
                own.OrderByDescending(one => one.Value).ThenBy(one => one.Key, StringComparer.Ordinal).First().Key
            );
            var programType = programTypes.GetValueOrDefault(number)
                ?? (namesTellTypes ? ProgramTypes.Of(name) : null)
                ?? ProgramTypes.Emergency;
            var hasNamesake = namesakes.ContainsKey(number) || namesakes.ContainsValue(number);
            return new ShelterBeds(hasNamesake ? $"{name} ({programType})" : name, days) { ProgramType = programType };
        }

        return [.. spellings.Select(Of)];
    }

    /// <summary>
    /// Puts the shelters of a case in order, warns of their names, and gives them their types of bed.
    /// </summary>
    public static List<ShelterBeds> Settle(IEnumerable<ShelterBeds> shelters, RecordRows rows)
    {
        List<ShelterBeds> ordered = [.. shelters.OrderBy(shelter => shelter.Name, Names.Comparer)];
        WarnOfSlips(ordered, rows);
        WarnOfOtherPrograms(ordered, rows);
        ProgramTypes.Apply(ordered);
        return ordered;
    }

    /// <summary>
    /// The beds that were given. A shelter that the rows never name is refused, as it is likely a slip.
    /// </summary>
    public Dictionary<ShelterBeds, int> Given(ShelterBeds[] shelters)
    {
        var names = shelters.Select(shelter => shelter.Name).Order(Names.Comparer).ToList();
        var given = new Dictionary<ShelterBeds, int>();
        foreach (var (name, count) in beds)
        {
            if (
                !int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                || number > Limits.Youth
            )
            {
                throw ImportSettings.Bad(
                    Mention.Option("beds"),
                    count,
                    "Give a whole number, as in \"Harbor House=12\"."
                );
            }

            var shelter =
                name.Length == 0 && shelters is [var only]
                    ? only
                    : Array.Find(shelters, one => KeyOf(one.Name) == KeyOf(name));
            if (shelter is null || !given.TryAdd(shelter, number))
            {
                var message = shelter is null
                    ? "The records have no shelter of this name."
                    : "Its beds are given twice.";
                var remedy = shelter is null
                    ? Names.Suggest(name, names, $"They have {ImportWarning.Listed(names)}.")
                    : "Give them once.";
                throw new CaseException([new Problem(Mention.Option("beds"), message, remedy) { Value = name }]);
            }
        }

        return given;
    }

    /// <summary>A list or census of a whole agency has programs in which nobody sleeps.</summary>
    private static void WarnOfOtherPrograms(List<ShelterBeds> shelters, RecordRows rows)
    {
        var warningType = new WarningType(
            rows.File,
            "A program that by its name has no shelter beds is counted as a shelter.",
            $"Choose the shelters with {Mention.Option("where")}."
        );
        foreach (
            var shelter in shelters.Where(one =>
                new HeadingWords(one.Name).Has(
                    "outreach dropin rehousing rrh prevention aftercare casemanagement hotline waitlist"
                )
            )
        )
        {
            rows.Account.WarnOfNights(warningType, shelter, shelter.Youth.Sum(youth => (long)youth));
        }
    }

    /// <summary>
    /// Where a name that only one person has belongs. It may be a note or that person's own name, so it goes to the
    /// shelter that it starts with, or else to one with no name.
    /// </summary>
    public int InPlaceOf(int rare, IEnumerable<int> usual)
    {
        string KeyAt(int number) => KeyOf(spellings[number].Keys.First());

        if (beds.Any(pair => KeyOf(pair.Name) == KeyAt(rare)))
        {
            return rare;
        }

        var start = usual
            .Where(number => KeyAt(rare).StartsWith(KeyAt(number), StringComparison.Ordinal))
            .OrderByDescending(number => KeyAt(number).Length)
            .ToList();
        return start.Count > 0 ? start[0] : Add(Unnamed);
    }

    /// <summary>Names one letter apart are often one shelter, and its beds would then be counted twice.</summary>
    private static void WarnOfSlips(List<ShelterBeds> shelters, RecordRows rows)
    {
        const int MostCompared = 200;
        const int Rare = 10;
        var warningType = new WarningType(
            rows.File,
            "A shelter's name is nearly that of a far busier one, and it is counted apart.",
            "If it is a slip, correct it."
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
                rows.Account.WarnOfNights(warningType, shelter, nights);
            }
        }
    }

    private int NewNumber()
    {
        spellings.Add([]);
        return spellings.Count - 1;
    }

    private static string KeyOf(string name) => Names.Key(NameOf(name));

    // A semicolon separates the names of a list.
    public static string NameOf(string text) => Names.Key(text).Length == 0 ? Unnamed : text.Replace(';', ',');
}
