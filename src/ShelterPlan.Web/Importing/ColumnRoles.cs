using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Census;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Web.Importing;

/// <summary>What the page calls each role that a column can have.</summary>
internal static class ColumnRoles
{
    private static readonly Dictionary<string, string> OfStays = new()
    {
        [ListColumns.Entry] = "Date in",
        [ListColumns.Exit] = "Date out",
        [ListColumns.EntryTime] = "Time in",
        [ListColumns.ExitTime] = "Time out",
        [ListColumns.Shelter] = "Shelter",
        [ListColumns.Person] = "Who it is",
        [ListColumns.Birth] = "Date of birth",
        [ListColumns.Age] = "Age",
        [ListColumns.Nights] = "Length of stay",
        [ProgramTypes.Role] = "Kind of bed",
        [ListColumns.Attribute] = "Youth's group",
    };

    private static readonly Dictionary<string, string> OfCensus = new()
    {
        [CensusColumns.Date] = "Date",
        [CensusColumns.Year] = "Year of the month",
        [CensusColumns.Shelter] = "Shelter",
        [CensusColumns.Count] = "Youth that night",
        [CensusColumns.Capacity] = "Beds",
        [CensusColumns.Vacant] = "Vacant beds",
        [CensusColumns.ProgramCount] = "This program's youth",
        [CensusColumns.ProgramCapacity] = "This program's beds",
        [CensusColumns.Rooms] = "Rooms",
        [CensusColumns.OccupiedRooms] = "Rooms in use",
        [CensusColumns.Program] = "Program's ID",
        [ProgramTypes.Role] = "Kind of bed",
    };

    /// <summary>None for records whose columns are fixed.</summary>
    public static Dictionary<string, string> Of(ImportDefinition definition)
    {
        if (definition == StaysRun.Definition)
        {
            return OfStays;
        }

        return definition == CensusRun.Definition ? OfCensus : [];
    }
}
