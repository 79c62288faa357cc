using System.Text;

namespace ShelterPlan.Tests.Hmis;

/// <summary>
/// A made-up export for January 2024, small enough to count by hand. Personal values are markers that tests can search
/// for.
/// </summary>
internal static class SmallExport
{
    public static readonly string[] Secrets =
    [
        "FIRSTNAME",
        "987654321",
        "PERSON",
        "2004-06-15",
        "6/15/2004",
        "ENROLLED",
    ];

    public static Dictionary<string, string> Files(int version = 2024)
    {
        var orientation = version == 2026 ? "Other" : "SexualOrientation";
        var (genders, woman, man) = version switch
        {
            2022 => ("Female,Male,NoSingleGender,Transgender", "1,0,0,1", "0,1,0,0"),
            2024 => ("Woman,Man,NonBinary,Transgender", "1,0,0,1", "0,1,0,0"),
            _ => ("Sex", "0", "1"),
        };
        return new()
        {
            ["Export"] =
                "ExportID,ExportDate,ExportStartDate,ExportEndDate,CSVVersion,ExportPeriodType,ExportDirective\nX1,2024-02-20,2024-01-01,2024-01-31,wrong,3,2\n",
            ["Project"] =
                version == 2022
                    ? "ProjectID,ProjectName,ProjectType,TrackingMethod,DateDeleted\n01,Harbor’s "
                        + "Rest,1,0,\n02,Night Stop,1,3,\n03,Outreach,4,,\n"
                    : "ProjectID,ProjectName,ProjectType,DateDeleted\n01,Harbor’s "
                        + "Rest,0,\n02,Night Stop,1,\n03,Outreach,4,\n",
            ["Inventory"] = """
                InventoryID,ProjectID,HouseholdType,BedInventory,InventoryStartDate,InventoryEndDate,DateDeleted,UnitInventory
                I1,01,1,3,2020-01-13,,,3
                I2,01,3,2,2020-01-13,2024-01-20,,1
                I3,02,1,2,2020-01-13,,,2
                I4,02,1,50,2020-01-13,,2023-01-13,50

                """,
            ["Client"] = $"""
                PersonalID,FirstName,SSN,DOB,DOBDataQuality,{genders},DateUpdated,DateDeleted
                PERSON1,FIRSTNAME,987654321,2004-06-15,1,{woman},2024-01-13,
                PERSON2,FIRSTNAME,987654321,2022-03-15,1,{man},2024-01-13,
                PERSON3,FIRSTNAME,987654321,1999-01-15,2,{man},2024-01-13,
                PERSON4,FIRSTNAME,987654321,1945-01-15,1,{man},2024-01-13,
                PERSON5,FIRSTNAME,987654321,2003-01-15,99,{man},2024-01-13,
                PERSON6,FIRSTNAME,987654321,2002-01-15,1,{man},2024-01-13,

                """,
            ["Enrollment"] = $"""
                EnrollmentID,PersonalID,ProjectID,EntryDate,HouseholdID,RelationshipToHoH,{orientation},DateDeleted,ExportID
                ENROLLED1,PERSON1,01,2023-12-25,H1,1,4,,X1
                ENROLLED2,PERSON2,01,2023-12-25,H1,2,,,X1
                ENROLLED3,PERSON3,01,2024-01-14,H3,1,99,,X1
                ENROLLED4,PERSON4,01,2024-01-30,H4,1,,,X1
                ENROLLED5,PERSON5,02,2024-01-02,H5,1,,,X1
                ENROLLED6,PERSON6,02,2024-01-02,H6,1,1,,X1
                ENROLLED7,PERSON6,03,2024-01-02,H7,1,,,X1
                ENROLLED8,PERSON6,01,2024-01-02,H8,1,,2024-01-13,X1
                ENROLLED9,PERSON3,02,2023-01-02,H9,1,,,X1

                """,
            ["Exit"] = """
                ExitID,EnrollmentID,ExitDate,AskedOrForcedToExchangeForSex,CoercedToContinueWork,DateDeleted
                E1,ENROLLED1,2024-01-11,0,1,
                E2,ENROLLED2,2024-01-11,,,
                E3,ENROLLED3,2024-01-15,,,2024-01-16
                E6,ENROLLED6,2024-01-20,0,0,

                """,
            ["Services"] = """
                ServicesID,EnrollmentID,DateProvided,RecordType,TypeProvided,DateDeleted
                S1,ENROLLED6,2024-01-02,200,200,
                S2,ENROLLED6,2024-01-03,200,200,
                S3,ENROLLED6,2024-01-03,200,200,
                S4,ENROLLED6,2024-01-08,200,200,
                S5,ENROLLED6,2024-01-20,200,200,
                S6,ENROLLED5,2024-01-05,200,200,
                S7,ENROLLED3,2024-01-18,142,5,

                """,
            ["Disabilities"] =
                "DisabilitiesID,EnrollmentID,DisabilityType,DisabilityResponse,DateDeleted\nD1,ENROLLED1,10,3,\nD2,ENROLLED1,9,0,\nD3,ENROLLED3,9,8,\n",
        };
    }

    public static string Write(string folder, Dictionary<string, string> files, Encoding encoding = null)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, text) in files)
        {
            File.WriteAllText(Path.Join(folder, $"{name}.csv"), text, encoding ?? new UTF8Encoding(false));
        }

        return folder;
    }
}
