using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A column that gives the times of entries or of exits, with their dates or apart.</summary>
internal sealed class TimeColumn
{
    // A database writes midnight where nobody gave a time.
    private const double MostAtMidnight = 0.1;

    private readonly int position = -1;
    private readonly bool isMidnightBlank;

    public TimeColumn(SurveyedColumn? column)
    {
        var times = (column?.Filled ?? []).Select(TimeOfDay.Of).OfType<TimeOfDay>().ToList();
        var minutes = times.Select(time => time.Minute).ToHashSet();

        // Dates alone that were moved to UTC all have the same small hour, or two with summer time.
        var isOnlyDate = minutes.Count <= 2 && minutes.All(minute => minute < TimesOfDay.Morning);
        if (!isOnlyDate && times.Exists(time => time.ShowsHalfOfDay))
        {
            position = column!.Position;
            isMidnightBlank = times.Count(time => IsMidnight(time.Minute)) > Math.Max(2, MostAtMidnight * times.Count);
            IsUtc = column.Words.Has("utc gmt") || 2 * times.Count(time => time.IsUtc) > times.Count;
        }
    }

    public bool IsUtc { get; }

    /// <summary>The minute of the day, if the row has one.</summary>
    public int? Read(TableReader row) => position < 0 ? null : TimeOfDay.Of(row[position])?.Minute;

    /// <summary>Whether a time stands for none.</summary>
    public bool IsBlank(int? minute) => minute is null || (isMidnightBlank && IsMidnight(minute.Value));

    private static bool IsMidnight(int minute) => minute <= 1;
}

/// <summary>Puts each stay on the nights that were slept, by the times of its entry and exit.</summary>
internal sealed class TimesOfDay(TimeColumn entries, TimeColumn exits, bool hasExits)
{
    /// <summary>Whoever comes before this minute of the day sleeps the night of the day before.</summary>
    public const int Morning = 6 * 60;

    public TimeColumn Entries => entries;

    public TimeColumn Exits => exits;

    public List<ListedStay> Apply(SenseCheck check, List<ListedStay> stays)
    {
        stays = stays.ConvertAll(WithoutBlanks);
        if (stays.TrueForAll(stay => stay.EntryMinute is null))
        {
            return stays;
        }

        var hours = check.Answers.HoursFromUtc ?? (entries.IsUtc ? SettleTimeZone(check, stays) : 0);

        if (!entries.IsUtc && hours == 0 && AreDatedByNight(stays))
        {
            return stays;
        }

        var moved = stays.ConvertAll(stay => OnItsNights(stay, hours));
        check.Tell(
            "Youth who came between midnight and 6 am are counted from the night of the day before.",
            "If the times are not those of arrival, take them out of the list.",
            stays.Where(stay => MinuteOfDay(stay.EntryMinute + (60 * hours)) < Morning).Select(stay => stay.Row)
        );
        return moved;
    }

    private static double? MinuteOfDay(double? minutes) => (minutes + TimeOfDay.MinutesInDay) % TimeOfDay.MinutesInDay;

    /// <summary>An overnight log may put a youth who came at 1 am under the date of the evening before.</summary>
    private static bool AreDatedByNight(List<ListedStay> stays)
    {
        const double NearlyAll = 0.9;
        bool LastOneNight(List<ListedStay> some) =>
            some.Count > 0 && some.Count(stay => stay.Exit - stay.Entry == 1) >= NearlyAll * some.Count;

        var ended = stays.FindAll(stay => stay.ExitMinute is not null);
        return LastOneNight(ended) && LastOneNight(ended.FindAll(stay => stay.EntryMinute < Morning));
    }

    /// <summary>Youth sleep between their entries and their exits, and the middle of that is about 2 am.</summary>
    private static int LikelyHoursFromUtc(List<ListedStay> stays)
    {
        const int UsualHoursAsleep = 14;
        const int MiddleOfNight = 2;
        var entry = MeanHour(stays.Select(stay => stay.EntryMinute))!.Value;
        var exit = MeanHour(stays.Select(stay => stay.ExitMinute)) ?? entry + UsualHoursAsleep;

        // From 4 to 28 hours, so that entries and exits at the same hour are a day apart.
        const int MiddleOfRange = 16;
        var asleep = MiddleOfRange + Math.IEEERemainder(exit - entry - MiddleOfRange, 24);
        return (int)Math.Round(Math.IEEERemainder(MiddleOfNight - entry - (asleep / 2), 24));
    }

    // The circular mean, by which 11 pm and 1 am give midnight.
    private static double? MeanHour(IEnumerable<int?> minutes)
    {
        var angles = minutes.OfType<int>().Select(minute => Math.Tau * minute / TimeOfDay.MinutesInDay).ToList();
        return angles.Count == 0 ? null : 24 * Math.Atan2(angles.Sum(Math.Sin), angles.Sum(Math.Cos)) / Math.Tau;
    }

    /// <summary>The likely hours from UTC. It asks if the nights depend on them.</summary>
    private int SettleTimeZone(SenseCheck check, List<ListedStay> stays)
    {
        var likely = LikelyHoursFromUtc(stays);

        // The estimate may be an hour out.
        int[] zones = [likely - 1, likely, likely + 1];
        var differing = stays.FindAll(stay =>
            Array.Exists(zones, hours => OnItsNights(stay, hours).Nights != OnItsNights(stay, 0).Nights)
        );
        if (likely != 0 && differing.Count > 0)
        {
            throw check.Ask(
                "The times are marked as UTC, and the nights that youth slept depend on the shelter's time zone.",
                differing.Select(stay => stay.Row),
                Answers.OfTimeZone(likely),
                Answers.OfTimeZone(0)
            );
        }

        check.Account.Warn(
            new WarningType(
                check.File,
                "The times are marked as UTC. They are read in the time zone that fits them best.",
                $"To be exact, give the hours from UTC, "
                    + $"as in {Mention.Option(Ambiguity.Option, Answers.OfTimeZone(likely).Value)}."
            )
        );
        return likely;
    }

    private ListedStay WithoutBlanks(ListedStay stay)
    {
        var hasExitTime = !exits.IsBlank(stay.ExitMinute);
        var leftThatDay = hasExitTime && stay.Exit == stay.Entry;
        var entry = leftThatDay || !entries.IsBlank(stay.EntryMinute) ? stay.EntryMinute : null;
        var exit = hasExitTime ? stay.ExitMinute : null;
        return entry == stay.EntryMinute && exit == stay.ExitMinute
            ? stay
            : stay with
            {
                EntryMinute = entry,
                ExitMinute = exit,
            };
    }

    private ListedStay OnItsNights(ListedStay stay, double hoursFromUtc)
    {
        int Days(int? minute) => (int)Math.Floor((minute + (60 * hoursFromUtc) ?? 0) / TimeOfDay.MinutesInDay);

        var entry = stay.Entry + Days(stay.EntryMinute - Morning);
        if (stay.IsOpen)
        {
            return stay with { Entry = entry };
        }

        if (!hasExits)
        {
            return stay with { Entry = entry, Exit = entry + stay.Exit - stay.Entry };
        }

        // From 10 pm to 7 am under one date, the exit is on the next morning.
        var isNextDay = stay.Exit == stay.Entry && stay.ExitMinute < stay.EntryMinute;
        return stay with { Entry = entry, Exit = stay.Exit + Days(stay.ExitMinute) + (isNextDay ? 1 : 0) };
    }
}
