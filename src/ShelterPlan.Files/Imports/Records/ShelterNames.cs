using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>The shelters that rows name, however each is spelt, with the beds that the user gave them.</summary>
/// <param name="settings">The beds that were given, and the names that were merged.</param>
/// <param name="namesTellTypes">Whether a shelter with no type in its rows has the one that its name says.</param>
internal sealed class ShelterNames(RecordsSettings settings, bool namesTellTypes)
{
    public const string Unnamed = "Unnamed shelter";

    private readonly ShelterSpelling spelling = new(settings);
    private readonly Dictionary<string, List<Program>> byKey = [];
    private readonly Dictionary<(string Name, string Type), Program> byCells = [];
    private readonly List<Program> programs = [];

    /// <summary>The name of the one shelter of records that name none.</summary>
    public string Lone => settings.Beds is [{ Name.Length: > 0 } only] ? only.Name : "Shelter";

    public int Count => byKey.Count;

    // A semicolon separates the names of a list.
    public static string NameOf(string text) => Names.Key(text).Length == 0 ? Unnamed : text.Replace(';', ',');

    /// <summary>The number of the shelter that a row names. One with programs of both types is two shelters.</summary>
    public int Add(string name, string typeCell = "")
    {
        if (!byCells.TryGetValue((name, typeCell), out var program))
        {
            program = Find(name, TypeWords.OfCell(typeCell));
            program.IsSaidToHaveBeds |= TypeWords.SaysBeds(typeCell);
            program.IsAskedFor |= IsAskedFor(name, typeCell);
            byCells[(name, typeCell)] = program;
        }

        program.Spellings[name] = program.Spellings.GetValueOrDefault(name) + 1;
        return program.Number;
    }

    /// <summary>
    /// The programs in which nobody sleeps, such as outreach. Records of nothing else are taken to be meant as they
    /// are.
    /// </summary>
    /// <param name="listsBeds">Whether a program's rows give it beds, which counts for more than its name.</param>
    public HashSet<int> WithoutBeds(Func<int, bool> listsBeds)
    {
        bool HasNoBeds(Program program) =>
            program.Type == TypeWords.NoBeds || (TypeOf(program) == TypeWords.NoBeds && !listsBeds(program.Number));

        var without = programs.FindAll(program => HasNoBeds(program) && !program.IsAskedFor);
        return without.Count == programs.Count ? [] : [.. without.Select(program => program.Number)];
    }

    /// <summary>By number, each under its most usual spelling, with no beds yet.</summary>
    public ShelterBeds[] Shelters(int days)
    {
        ShelterBeds Of(Program program)
        {
            var type =
                TypeOf(program) == ProgramTypes.Transitional ? ProgramTypes.Transitional : ProgramTypes.Emergency;
            var name = NameOf(program);
            if (program.Namesakes.Count > 1 && program.Type == TypeWords.NoBeds)
            {
                name += " (other programs)";
            }
            else if (program.Namesakes.Count(other => other.Type != TypeWords.NoBeds) > 1)
            {
                name += $" ({type})";
            }

            return new ShelterBeds(name, days) { ProgramType = type };
        }

        return [.. programs.Select(Of)];
    }

    /// <summary>The shelters whose names are written in ways that differ by more than case and punctuation.</summary>
    public IEnumerable<int> Merged() =>
        programs.Where(one => one.Spellings.Keys.DistinctBy(Names.Key).Count() > 1).Select(one => one.Number);

    /// <summary>
    /// The beds that were given. A shelter that the rows never name is refused, as it is likely a slip.
    /// </summary>
    public Dictionary<ShelterBeds, int> Given(ShelterBeds[] shelters)
    {
        var names = shelters.Select(shelter => shelter.Name).Order(Names.Comparer).ToList();
        var given = new Dictionary<ShelterBeds, int>();
        foreach (var (name, count) in settings.Beds)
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
                name.Length == 0 && shelters.Where(HasResidents).ToList() is [var only]
                    ? only
                    : Array.Find(shelters, one => spelling.KeyOf(one.Name) == spelling.KeyOf(name));
            if (!given.TryAdd(shelter ?? throw NoSuchShelter(Mention.Option("beds"), name, names), number))
            {
                throw new CaseException([
                    new Problem(Mention.Option("beds"), "Its beds are given twice.", "Give them once.")
                    {
                        Value = name,
                    },
                ]);
            }
        }

        var written = programs.SelectMany(one => one.Spellings.Keys).Select(ShelterSpelling.Core).ToHashSet();
        if (settings.Merge.FirstOrDefault(pair => !written.Contains(ShelterSpelling.Core(pair.Name))) is { } stray)
        {
            throw NoSuchShelter(Mention.Option("merge"), stray.Name, names);
        }

        return given;

        bool HasResidents(ShelterBeds shelter) => shelters.Length == 1 || shelter.Youth.Any(youth => youth > 0);
    }

    /// <summary>
    /// Where a name that only one person has belongs. It may be a note or that person's own name, so it goes to the
    /// shelter that it starts with, or else to one with no name.
    /// </summary>
    public int InPlaceOf(int rare, IEnumerable<int> usual)
    {
        if (programs[rare].IsAskedFor)
        {
            return rare;
        }

        var start = usual
            .Where(number => programs[rare].Key.StartsWith(programs[number].Key, StringComparison.Ordinal))
            .OrderByDescending(number => programs[number].Key.Length)
            .ToList();
        return start.Count > 0 ? start[0] : Add(Unnamed);
    }

    public bool IsLikeNote(int number) =>
        programs[number]
            .Spellings.Keys.Any(name => PersonalColumns.IsLikeNote(name) || PersonalColumns.HasContactDetails(name));

    public static CaseException NoSuchShelter(Message option, string name, List<string> names)
    {
        var remedy = Names.Suggest(name, names, $"They have {ImportWarning.Listed(names)}.");
        return new([new Problem(option, "The records have no shelter of this name.", remedy) { Value = name }]);
    }

    private bool IsAskedFor(string name, string typeCell)
    {
        var hasBeds = settings.Beds.Any(pair => spelling.KeyOf(pair.Name) == spelling.KeyOf(name));
        return (hasBeds && TypeWords.OfCell(typeCell) != TypeWords.NoBeds)
            || settings.Where.Any(pair =>
                pair.Value.Length > 0 && (Names.Same(pair.Value, name) || Names.Same(pair.Value, typeCell))
            );
    }

    /// <summary>A row that gives no type is of the first program with beds under its name.</summary>
    private Program Find(string name, string? type)
    {
        var key = spelling.KeyOf(name);
        var namesakes = byKey.GetOrAdd(key, _ => []);
        var withBeds = namesakes.Find(one => one.Type != TypeWords.NoBeds);
        var program = type is null ? withBeds : namesakes.Find(one => one.Type == type);
        if (program is null && type != TypeWords.NoBeds && withBeds is { Type: null })
        {
            program = withBeds;
            program.Type = type;
        }

        if (program is null)
        {
            program = new Program(programs.Count, key, namesakes) { Type = type };
            programs.Add(program);
            namesakes.Add(program);
        }

        return program;
    }

    private string NameOf(Program program)
    {
        var usual = program
            .Spellings.OrderByDescending(one => one.Value)
            .ThenBy(one => one.Key, StringComparer.Ordinal);
        return NameOf(spelling.MergedName(usual.First().Key));
    }

    private string? TypeOf(Program program)
    {
        if (program.Type is not null)
        {
            return program.Type;
        }

        var named = namesTellTypes ? TypeWords.OfName(NameOf(program)) : null;
        if (program.IsSaidToHaveBeds)
        {
            return named == TypeWords.NoBeds ? null : named;
        }

        // Its only rows that give a type say that it has no beds.
        return program.Namesakes.Count > 1 ? TypeWords.NoBeds : named;
    }

    /// <param name="number">Its position.</param>
    /// <param name="key">What all its spellings have in common.</param>
    /// <param name="namesakes">The programs of that name, itself among them.</param>
    private sealed class Program(int number, string key, List<Program> namesakes)
    {
        public int Number => number;

        public string Key => key;

        public List<Program> Namesakes => namesakes;

        /// <summary>The rows that write its name in each way.</summary>
        public Dictionary<string, int> Spellings { get; } = [];

        /// <summary>As its rows say. Null if none does.</summary>
        public string? Type { get; set; }

        public bool IsSaidToHaveBeds { get; set; }

        /// <summary>Whether the user gave it beds or chose its rows.</summary>
        public bool IsAskedFor { get; set; }
    }
}
