namespace ShelterPlan.Files.Imports.Records;

/// <summary>Common given names, which tell "Maria Okafor" from "Willow Creek" where no heading does.</summary>
internal static class GivenNames
{
    private static readonly HashSet<string> Common = new(
        (
            "aaliyah aisha alex amanda amy ana andre andrea andrew "
            + "angela anna anthony ashley barbara ben brandon brian "
            + "carlos carmen carol charles chris christina christopher daniel darnell david deborah denise diana "
            + "elizabeth emily emma eric fatima hannah heather jamal james jasmine jason jennifer jessica john jose "
            + "joseph joshua juan julie justin karen keisha kelly kevin kim kimberly laura lauren linda lisa luis "
            + "marcus maria mark mary matthew megan melissa michael michelle miguel mike mohammed monica nancy nicole "
            + "olivia omar patricia paul priya rachel rebecca richard robert rosa ryan sam samantha sandra sara sarah "
            + "scott sofia stephanie steven susan tanya thomas tiffany tom tyler william"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Whether it is two words, of which one is such a name and neither is such as House.</summary>
    public static bool IsPerson(string text) =>
        text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) is { Length: 2 } parts
        && Array.Exists(parts, Common.Contains)
        && !new HeadingWords(text).Has($"{ShelterColumns.Houses} home st saint street");
}
