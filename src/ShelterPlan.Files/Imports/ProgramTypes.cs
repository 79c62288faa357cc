using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports;

/// <summary>The types of bed that imports tell apart, by their names in the case.</summary>
internal static class ProgramTypes
{
    public const string Emergency = "emergency";
    public const string Transitional = "transitional";
    public const string RapidRehousing = "rapid rehousing";
    public const string SupportiveHousing = "supportive housing";

    /// <summary>The role of the column that gives a row's type.</summary>
    public const string Role = "kind";

    private const double MostCells = 0.8;

    public static IReadOnlyList<string> InOrder { get; } = [Emergency, Transitional, RapidRehousing, SupportiveHousing];

    /// <summary>The type that a cell or a program's name says. Null if it says neither or both.</summary>
    public static string? Of(string text)
    {
        var words = new HeadingWords(text);
        var isTransitional = words.Has("transitional transitoire tlp til") || words.HasOnly("th");
        var isEmergency = words.Has("emergency crisis urgence basiccenter bcp") || words.HasOnly("es");
        if (isTransitional == isEmergency)
        {
            return null;
        }

        return isTransitional ? Transitional : Emergency;
    }

    /// <summary>
    /// Where a youth slept before or went next is often listed in the same words, so the heading must fit too.
    /// </summary>
    public static void GuessColumn(ColumnChoices choices)
    {
        const string Headings =
            "type model kind category component program programme project shelter bed service housing of";
        bool SaysTypes(SurveyedColumn column) =>
            column.HoldsText
            && column.Filled.CountBy(cell => cell.Text).Where(text => Of(text.Key) is not null).Sum(text => text.Value)
                >= MostCells * column.Filled.Count;
        choices.GuessFirst(Role, choices.Free.Where(column => column.Words.HasOnly(Headings) && SaysTypes(column)));
    }

    /// <summary>Gives each shelter its type as its service, unless there is only one type.</summary>
    public static void Apply(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var areMixed = shelters.DistinctBy(shelter => shelter.ProgramType).Count() > 1;
        foreach (var shelter in shelters)
        {
            shelter.Service = areMixed ? shelter.ProgramType : CaseBuilder.Bed;
        }
    }

    /// <summary>What a case says when its records told types apart.</summary>
    public static IEnumerable<Assumption> Notes(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var transitional = shelters
            .Where(shelter => shelter.Service == Transitional)
            .Select(shelter => shelter.Name)
            .ToList();
        if (transitional.Count > 0)
        {
            yield return Assumption.Note(
                $"Transitional beds are those of {ImportWarning.Listed(transitional)}, "
                    + "and the rest are emergency beds. "
                    + "A youth needs one kind or the other, and cannot take a free bed of the other kind."
            );
        }
    }
}
