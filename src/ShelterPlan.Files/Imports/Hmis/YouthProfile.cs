namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>What the case is told of a youth. A value that is not recorded is empty.</summary>
internal sealed record YouthProfile(
    string Age,
    string Household,
    string Parenting,
    string Gender,
    string Orientation,
    string Trafficking,
    string Race,
    string Veteran,
    string FosterCare,
    string JuvenileJustice
)
{
    public const string AgeAttribute = "age";
    public const string ParentingAttribute = "parenting";
    public const string VeteranAttribute = "veteran";

    public static YouthProfile Of(Enrollment enrollment, Household home, YouthClass youthClass) =>
        new(
            youthClass.Age.ToString(CultureInfo.InvariantCulture),
            home.Type,
            home.IsParent ? "yes" : "no",
            enrollment.Client!.Gender,
            enrollment.Orientation,
            enrollment.Exploitation.Trafficking(youthClass.Age < Client.AdultAge),
            enrollment.Client.Race,
            youthClass.IsVeteran ? "yes" : "no",
            YesOrNo(enrollment.WasInFosterCare),
            YesOrNo(enrollment.WasInJuvenileJustice)
        );

    /// <summary>
    /// The case's attributes, which depend on what the export's version asks and on what the rules need.
    /// </summary>
    public static List<YouthAttribute> Attributes(ExportReader export, List<YouthStay> stays, bool hasVeteransBeds)
    {
        List<YouthAttribute> attributes =
        [
            new(AgeAttribute, youth => youth.Age),
            new(Hmis.Household.Attribute, youth => youth.Household),
            new(ParentingAttribute, youth => youth.Parenting),
            new(export.Version == 2026 ? "sex" : "gender", youth => youth.Gender),
        ];
        if (export.HasOrientation)
        {
            attributes.Add(new("orientation", youth => youth.Orientation));
        }

        attributes.Add(new("trafficking", youth => youth.Trafficking));
        attributes.Add(new("race", youth => youth.Race));
        if (hasVeteransBeds)
        {
            attributes.Add(new(VeteranAttribute, youth => youth.Veteran));
        }

        // Only some grants require these questions.
        YouthAttribute[] histories =
        [
            new("foster_care", youth => youth.FosterCare),
            new("juvenile_justice", youth => youth.JuvenileJustice),
        ];
        attributes.AddRange(histories.Where(history => stays.Exists(stay => history.ValueOf(stay.Profile).Length > 0)));
        return attributes;
    }

    public static string YesOrNo(bool? answer) =>
        answer switch
        {
            true => "yes",
            false => "no",
            null => "",
        };
}

internal sealed record YouthAttribute(string Name, Func<YouthProfile, string> ValueOf);
