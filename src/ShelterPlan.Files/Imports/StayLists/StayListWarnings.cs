namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>What an import of a list can warn of.</summary>
internal sealed class StayListWarnings(string file)
{
    private const string CorrectDates = "Correct the dates.";

    public WarningType NoEntry { get; } =
        new(
            file,
            "Rows have no entry date that can be read, and are not counted.",
            CorrectDates,
            WarningScope.Uncounted
        );

    public WarningType NoExit { get; } =
        new(
            file,
            "Rows have an exit that cannot be read, and are not counted.",
            "Write the date, or leave the cell empty for a youth who is still there.",
            WarningScope.Uncounted
        );

    public WarningType Backward { get; } =
        new(file, "Rows have an exit before their entry, and are not counted.", CorrectDates, WarningScope.Uncounted);

    public WarningType Overlap { get; } =
        new(
            file,
            "A person's stays overlap, and each night is counted once.",
            "Remove repeats, and look for exits that were never recorded. If these are different people, "
                + "check the person column."
        );

    public WarningType LongStay { get; } =
        new(
            file,
            "Stays are far longer than is usual at their shelter, and count in full.",
            "Look for exits that were never recorded, and for mistyped years."
        );

    public WarningType NoAge { get; } =
        new(
            file,
            "Residents have no age or birth date, so any youth among them count as other residents.",
            "Record their ages."
        );

    public WarningType NoShelter { get; } =
        new(file, "Rows name no shelter, and are counted as one of their own.", "Fill in the shelter.");

    public WarningType LoneShelter { get; } =
        new(
            file,
            "Rows name a shelter that no other person has. "
                + "They count under the shelter that the name starts with, or under none.",
            $"Correct the name. If it is a shelter, give its beds with {Mention.Option("beds")}."
        );
    public WarningType OverBeds { get; } =
        new(
            file,
            "More people stayed than the beds that were given, and a plan shows such nights as overflow.",
            $"Check {Mention.Option("beds")}, and look for exits that were never recorded."
        );

    public WarningType UnclearDestinations { get; } =
        new(
            file,
            "Most destinations do not say whether a home is permanent, so exits to permanent housing are not counted.",
            "Write HUD's codes, or add the word permanent or temporary to each."
        );

    public WarningType NoOpenStay { get; } =
        new(
            file,
            "No stay is open. If the list has only youth who have left, "
                + "its last months are too low and its stays too short.",
            "Add the youth who are still there, with an empty exit.",
            WarningScope.Uncounted
        );

    public WarningType EmptyStart { get; } =
        new(
            file,
            "The list starts with empty beds. Youth who entered before it began are missing, "
                + "so its first weeks may be too low.",
            $"To leave those weeks out, give a later {Mention.Option("from")}.",
            WarningScope.Uncounted
        );

    public WarningType OnlyLongStayers(int firstExit) =>
        new(
            file,
            $"Nobody leaves before {NightRange.Text(firstExit)}, "
                + "so the list may hold only those earlier youth who were still there then.",
            $"Give {Mention.Option("from", NightRange.Text(firstExit))}.",
            WarningScope.Uncounted
        );

    public WarningType FittedFromFirstExit(int firstExit) =>
        new(
            file,
            $"Nobody leaves before {NightRange.Text(firstExit)}, so the list is taken to be whole only from then, "
                + "and the period starts there.",
            $"To start on another night, give {Mention.Option("from")}.",
            WarningScope.Uncounted
        );

    public WarningType EmptyEnd(int lastEntry) =>
        new(
            file,
            $"Nobody enters after {NightRange.Text(lastEntry)}, so the nights after it are too low.",
            $"Give {Mention.Option("to", NightRange.Text(lastEntry))}.",
            WarningScope.Uncounted
        );

    public WarningType Gap(NightRange days) =>
        new(
            file,
            $"Nobody enters {days}, so stays may be missing.",
            $"Add them, or leave that time out with {Mention.Option("from")} or {Mention.Option("to")}.",
            WarningScope.Uncounted
        );
}
