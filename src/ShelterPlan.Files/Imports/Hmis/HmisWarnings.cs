namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>What an import can warn of.</summary>
internal static class HmisWarnings
{
    private const string Enrollments = "Enrollment.csv";
    private const string Inventory = "Inventory.csv";
    private const string Projects = "Project.csv";
    private const string Exits = "Exit.csv";
    private const string Whole = "Check that the export is whole, and that Excel has not changed its IDs.";
    private const string RemoveRepeats = "Remove the repeats.";

    public static readonly WarningType LowInventory = new(
        Inventory,
        "Youth were housed beyond the beds that the inventory leaves for them, "
            + "and a plan shows such nights as overflow.",
        "Check the inventory and the project's dates, and look for exits that were never recorded."
    );
    public static readonly WarningType Crowded = new(
        Inventory,
        "Other residents outnumber the beds, so none is free for youth on those nights.",
        "Check the inventory, and look for exits that were never recorded."
    );
    public static readonly WarningType OtherHouseholdType = new(
        Inventory,
        "Youth stayed where the inventory has no beds for their type of household. "
            + "The beds that they had are counted for them.",
        "Correct the inventory's household types."
    );
    public static readonly WarningType Closed = new(
        Projects,
        "Beds are listed for nights when their project was not operating, and are not counted.",
        "Correct the dates of the inventory or of the project."
    );
    public static readonly WarningType NotRecorded = new(
        "HMISParticipation.csv",
        "While a project does not take part in HMIS its beds are not counted, and the youth in them may be missing.",
        "Ask the provider for its counts of beds and youth."
    );
    public static readonly WarningType NoResidents = new(
        Enrollments,
        "A project with beds for youth records no resident at all, so it is left out.",
        "If its beds were really empty, put it back."
    );
    public static readonly WarningType EmptyInPeriod = new(
        Enrollments,
        "A project records no resident in the period, and all its beds count as free.",
        "Leave it out unless its beds were really empty."
    );
    public static readonly WarningType NoParticipation = new(
        "HMISParticipation.csv",
        "The export does not say which projects record their residents. "
            + "All that have any are taken to record them all.",
        "Include the file in the export.",
        WarningScope.Uncounted
    );
    public static readonly WarningType UnknownParticipation = new(
        "HMISParticipation.csv",
        "Nothing says whether a project records its residents, "
            + "so its beds count only from its first resident to its last.",
        "Record the project's participation."
    );
    public static readonly WarningType Vouchers = new(
        Inventory,
        "Motel vouchers that are listed as year-round or seasonal beds count as beds.",
        "If each night is bought as it is needed, give them an Availability of 3."
    );
    public static readonly WarningType NoUnits = new(
        Inventory,
        "Family beds have no number of units, and are not counted.",
        "Fill in UnitInventory."
    );
    public static readonly WarningType NoHouseholdType = new(
        Inventory,
        "Beds have no household type, and are taken as for adults.",
        "Fill in HouseholdType."
    );
    public static readonly WarningType NoBedCount = new(
        Inventory,
        "An inventory has no number of beds, and is not used.",
        "Correct the row."
    );
    public static readonly WarningType BackwardInventory = new(
        Inventory,
        "An inventory ends before it starts, and is not used.",
        "Correct the row."
    );
    public static readonly WarningType RepeatedInventory = new(
        Inventory,
        "An inventory has several rows. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly WarningType BackwardProject = new(
        Projects,
        "A project ends before it starts, and is taken as still open.",
        "Correct its dates.",
        WarningScope.Uncounted
    );

    public static readonly WarningType NoOneHead = new(
        Enrollments,
        "Households have no head or several, and the oldest member is taken as head.",
        "Give exactly one member a RelationshipToHoH of 1."
    );
    public static readonly WarningType NearAges = new(
        Enrollments,
        "Heads of household up to two years older than the chosen ages count as other residents.",
        "To count them as youth, widen the ages."
    );
    public static readonly WarningType NoBirthDate = new(
        Enrollments,
        "Residents have no birth date that can be trusted, so any youth among them count as other residents.",
        "Record their birth dates in Client.csv."
    );
    public static readonly WarningType NoClient = new(
        Enrollments,
        "Residents are not in Client.csv, so any youth among them count as other residents.",
        Whole
    );
    public static readonly WarningType LongOpenStay = new(
        Enrollments,
        "Stays with no exit are far longer than is usual at their project, and count to the end of the period.",
        "Look for exits that were never recorded."
    );
    public static readonly WarningType CutAtClosing = new(
        Enrollments,
        "Stays go on after their project closed, and those nights are not counted.",
        "Record the exits, or correct the project's OperatingEndDate."
    );
    public static readonly WarningType NoBedNight = new(
        Enrollments,
        "Enrollments in night-by-night shelters have no recorded night, and are not counted.",
        "Record their bed nights in Services.csv. Each is taken to touch one night."
    );
    public static readonly WarningType NoMoveIn = new(
        Enrollments,
        "Enrollments in permanent housing have no move-in date, and are not counted.",
        "If they moved in, record the date. Each is taken to touch one night."
    );
    public static readonly WarningType BadDates = new(
        Enrollments,
        "Enrollments have no entry date, or an exit before it, and are not counted.",
        "Correct the dates. Each is taken to touch one night."
    );
    public static readonly WarningType NoProject = new(
        Enrollments,
        "Enrollments are in a project that Project.csv lacks, and are not counted.",
        Whole,
        WarningScope.Uncounted
    );
    public static readonly WarningType RepeatedEnrollment = new(
        Enrollments,
        "An enrollment repeats another, and its nights are counted once.",
        "Remove the repeats, or correct their dates."
    );
    public static readonly WarningType RepeatedClient = new(
        "Client.csv",
        "A client has several rows. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly WarningType RepeatedExit = new(
        Exits,
        "An enrollment has several exits. The one updated last is used.",
        RemoveRepeats
    );
    public static readonly WarningType StrayExit = new(
        Exits,
        "An exit has no enrollment, and is not used.",
        "If there are many, check that Excel has not changed the IDs: stays would then seem never to end."
    );
    public static readonly WarningType NoExits = new(
        Exits,
        "No enrollment has an exit, so every stay runs to the end of the period.",
        "Check that the file is whole.",
        WarningScope.EveryNight
    );
    public static readonly WarningType NoDisabilities = new(
        "Disabilities.csv",
        "Disabilities.csv is missing or empty, so it adds no needs for health services.",
        "Include it in the export if it has rows.",
        WarningScope.Uncounted
    );
    public static readonly WarningType Partial = new(
        "Export.csv",
        "The export is marked as partial: it holds only records that changed, so stays are missing.",
        "Export again as a full refresh of a reporting period.",
        WarningScope.EveryNight
    );

    // Basic Centers have no lowest age, so these are youth however young they are.
    public static WarningType TooYoung(ExportSettings options) =>
        new(
            Enrollments,
            $"Youth under {options.Ages.From} stayed too, as they do in Basic Centers. "
                + "They count as other residents, so their need for beds is not in the answer.",
            $"To take them in, "
                + $"give {Mention.Option("ages", (options with { Ages = options.Ages with { From = 0 } }).AgesText)}."
        );

    public static WarningType MadeEarly(string day) =>
        new(
            "Export.csv",
            $"The export was made on {day}, before its period ends. "
                + "Stays that were open then count to the end, and no later arrivals are known.",
            $"Give {Mention.Option("to", day)}.",
            WarningScope.EveryNight
        );

    public static WarningType SeveralAreas(IEnumerable<string> codes) =>
        new(
            Inventory,
            "The export spans several Continuums of Care, and their beds and youth are planned as one system: "
                + $"{string.Join(", ", codes)}.",
            $"Choose one with {Mention.Option("coc")}.",
            WarningScope.EveryNight
        );

    public static WarningType NotACode(string file, string column) =>
        new(
            file,
            $"{column} is not one of HUD's numbers, and is taken as unknown.",
            "Export the data with numbers and not their labels.",
            WarningScope.Uncounted
        );

    public static WarningType NotDeleted(string file) =>
        new(
            file,
            $"In {file}, DateDeleted holds something that is no date. Such rows are not taken as deleted.",
            "If they were deleted, export the data again."
        );

    public static WarningType DateOrder(string file, string column) =>
        new(
            file,
            $"{column} was read month first, though other dates of the export put the day first.",
            "Export the data again, and do not save its files from Excel.",
            WarningScope.Uncounted
        );
}
