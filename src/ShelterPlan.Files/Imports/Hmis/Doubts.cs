namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>What an import can doubt.</summary>
internal static class Doubts
{
    private const string Enrollments = "Enrollment.csv";
    private const string Inventory = "Inventory.csv";
    private const string Projects = "Project.csv";
    private const string Exits = "Exit.csv";
    private const string Whole = "Check that the export is whole, and that Excel has not changed its IDs.";
    private const string RemoveRepeats = "Remove the repeats.";

    public static readonly Doubt LowInventory = new(
        Inventory,
        "Youth were housed beyond the beds that the inventory leaves for them, "
            + "and a plan shows such nights as overflow.",
        "Check the inventory and the project's dates, and look for exits that were never recorded."
    );
    public static readonly Doubt Crowded = new(
        Inventory,
        "Other residents outnumber the beds, so none is free for youth on those nights.",
        "Check the inventory, and look for exits that were never recorded."
    );
    public static readonly Doubt OtherHouseholdType = new(
        Inventory,
        "Youth stayed where the inventory has no beds for their type of household. "
            + "The beds that they had are counted for them.",
        "Correct the inventory's household types."
    );
    public static readonly Doubt Closed = new(
        Projects,
        "Beds are listed for nights when their project was not operating, and are not counted.",
        "Correct the dates of the inventory or of the project."
    );
    public static readonly Doubt NotRecorded = new(
        "HMISParticipation.csv",
        "While a project does not take part in HMIS its beds are not counted, and the youth in them may be missing.",
        "Ask the provider for its counts of beds and youth."
    );
    public static readonly Doubt NoResidents = new(
        Enrollments,
        "A project with beds for youth records no resident at all, so it is left out.",
        "If its beds were really empty, put it back."
    );
    public static readonly Doubt EmptyInPeriod = new(
        Enrollments,
        "A project records no resident in the period, and all its beds count as free.",
        "Leave it out unless its beds were really empty."
    );
    public static readonly Doubt NoParticipation = new(
        "HMISParticipation.csv",
        "The export does not say which projects record their residents. "
            + "All that have any are taken to record them all.",
        "Include the file in the export.",
        Reach.Uncounted
    );
    public static readonly Doubt UnknownParticipation = new(
        "HMISParticipation.csv",
        "Nothing says whether a project records its residents, "
            + "so its beds count only from its first resident to its last.",
        "Record the project's participation."
    );
    public static readonly Doubt Vouchers = new(
        Inventory,
        "Motel vouchers that are listed as year-round or seasonal beds count as beds.",
        "If each night is bought as it is needed, give them an Availability of 3."
    );
    public static readonly Doubt NoUnits = new(
        Inventory,
        "Family beds have no number of units, and are not counted.",
        "Fill in UnitInventory."
    );
    public static readonly Doubt NoHouseholdType = new(
        Inventory,
        "Beds have no household type, and are taken as for adults.",
        "Fill in HouseholdType."
    );
    public static readonly Doubt NoBedCount = new(
        Inventory,
        "An inventory has no number of beds, and is not used.",
        "Correct the row."
    );
    public static readonly Doubt BackwardInventory = new(
        Inventory,
        "An inventory ends before it starts, and is not used.",
        "Correct the row."
    );
    public static readonly Doubt RepeatedInventory = new(
        Inventory,
        "An inventory has several rows. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly Doubt BackwardProject = new(
        Projects,
        "A project ends before it starts, and is taken as still open.",
        "Correct its dates.",
        Reach.Uncounted
    );

    public static readonly Doubt NoOneHead = new(
        Enrollments,
        "Households have no head or several, and the oldest member is taken as head.",
        "Give exactly one member a RelationshipToHoH of 1."
    );
    public static readonly Doubt NearAges = new(
        Enrollments,
        "Heads of household within two years of the chosen ages count as other residents.",
        "To count them as youth, widen the ages."
    );
    public static readonly Doubt NoBirthDate = new(
        Enrollments,
        "Residents have no birth date that can be trusted, so any youth among them count as other residents.",
        "Record their birth dates in Client.csv."
    );
    public static readonly Doubt NoClient = new(
        Enrollments,
        "Residents are not in Client.csv, so any youth among them count as other residents.",
        Whole
    );
    public static readonly Doubt LongOpenStay = new(
        Enrollments,
        "Stays with no exit are far longer than is usual at their project, and count to the end of the period.",
        "Look for exits that were never recorded."
    );
    public static readonly Doubt CutAtClosing = new(
        Enrollments,
        "Stays go on after their project closed, and those nights are not counted.",
        "Record the exits, or correct the project's OperatingEndDate."
    );
    public static readonly Doubt NoBedNight = new(
        Enrollments,
        "Enrollments in night-by-night shelters have no recorded night, and are not counted.",
        "Record their bed nights in Services.csv. Each is taken to touch one night."
    );
    public static readonly Doubt NoMoveIn = new(
        Enrollments,
        "Enrollments in permanent housing have no move-in date, and are not counted.",
        "If they moved in, record the date. Each is taken to touch one night."
    );
    public static readonly Doubt BadDates = new(
        Enrollments,
        "Enrollments have no entry date, or an exit before it, and are not counted.",
        "Correct the dates. Each is taken to touch one night."
    );
    public static readonly Doubt NoProject = new(
        Enrollments,
        "Enrollments are in a project that Project.csv lacks, and are not counted.",
        Whole,
        Reach.Uncounted
    );
    public static readonly Doubt RepeatedEnrollment = new(
        Enrollments,
        "An enrollment repeats another, and its nights are counted once.",
        "Remove the repeats, or correct their dates."
    );
    public static readonly Doubt RepeatedClient = new(
        "Client.csv",
        "A client has several rows. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly Doubt RepeatedExit = new(
        Exits,
        "An enrollment has several exits. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly Doubt StrayExit = new(
        Exits,
        "An exit has no enrollment, and is not used.",
        "If there are many, check that Excel has not changed the IDs: stays would then seem never to end."
    );
    public static readonly Doubt NoExits = new(
        Exits,
        "No enrollment has an exit, so every stay runs to the end of the period.",
        "Check that the file is whole.",
        Reach.EveryNight
    );
    public static readonly Doubt NoDisabilities = new(
        "Disabilities.csv",
        "Disabilities.csv is missing or empty, so it adds no needs for health services.",
        "Include it in the export if it has rows.",
        Reach.Uncounted
    );
    public static readonly Doubt Partial = new(
        "Export.csv",
        "The export is marked as partial: it holds only records that changed, so stays are missing.",
        "Export again as a full refresh of a reporting period.",
        Reach.EveryNight
    );

    public static Doubt MadeEarly(string day) =>
        new(
            "Export.csv",
            $"The export was made on {day}, before its period ends. "
                + "Stays that were open then count to the end, and no later arrivals are known.",
            $"Give {Mention.Option("to", day)}.",
            Reach.EveryNight
        );

    public static Doubt SeveralAreas(IEnumerable<string> codes) =>
        new(
            Inventory,
            "The export spans several Continuums of Care, and their beds and youth are planned as one system: "
                + $"{string.Join(", ", codes)}.",
            $"Choose one with {Mention.Option("coc")}.",
            Reach.EveryNight
        );

    public static Doubt NotACode(string file, string column) =>
        new(
            file,
            $"{column} is not one of HUD's numbers, and is taken as unknown.",
            "Export the data with numbers and not their labels.",
            Reach.Uncounted
        );

    public static Doubt NotDeleted(string file) =>
        new(
            file,
            $"In {file}, DateDeleted holds something that is no date. Such rows are not taken as deleted.",
            "If they were deleted, export the data again."
        );

    public static Doubt DateOrder(string file, string column) =>
        new(
            file,
            $"{column} was read month first, though other dates of the export put the day first.",
            "Export the data again, and do not save its files from Excel.",
            Reach.Uncounted
        );
}
