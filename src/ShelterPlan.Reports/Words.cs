using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Reports;

/// <summary>Numbers, money and days as a reader expects them, whatever the machine's locale.</summary>
internal sealed class Words(CaseTables tables)
{
    public const int MostNamed = 4;

    public static readonly Message LongerSearch =
        "To search for longer, set a time limit, such as 60 seconds"
        + Message.Either($" ({Mention.Option("time-limit", 60)} on the command line).", inApp: ".");

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    private int? distortedNights;

    public CaseTables Tables => tables;

    /// <summary>The last nights that a chart leaves out.</summary>
    public int DistortedNights => distortedNights ??= CutsStays ? StartWindows.DistortedNights(tables) : 0;

    /// <summary>Whether the period's end cuts stays and waits, as it does in a plan.</summary>
    public bool CutsStays { get; init; } = true;

    private Vocabulary Vocabulary { get; init; } = Vocabulary.Document;

    /// <summary>The first day whose youth count.</summary>
    public int FirstDay { get; init; } = 1;

    /// <summary>What the days that count are called.</summary>
    public string Span =>
        tables.HorizonDays is 365 or 366 && tables.HorizonDays + 1 - FirstDay >= Years.DaysInNearlyOne
            ? "year"
            : "period";

    /// <summary>The case's period, to follow a sum or a count: "over the year", or "over 85 days".</summary>
    public string Over =>
        Years.Of(tables).Length switch
        {
            1 when Years.Counted(tables.HorizonDays) == 1 => "over the year",
            var years when Years.DaysIn(years, tables.StartDate) == tables.HorizonDays => $"over {years} years",
            _ => $"over {Count(tables.HorizonDays, "day")}",
        };

    /// <summary>Opens a sentence on the range of single periods.</summary>
    public string NineInTen => Span == "year" ? "In nine years out of ten" : "Nine times out of ten";

    public static string Count(double value) => Numerals.Count(value);

    /// <summary>A count that may be a mean: small ones keep a decimal, so that 0.4 is not shown as none.</summary>
    public static string Mean(double value) =>
        value switch
        {
            >= 10 or <= -10 => Count(value),
            > 0 and < 0.05 => "under 0.1",
            _ => Numerals.Of(value, "0.#"),
        };

    public static string Count(double value, string one, string? many = null)
    {
        var number = Mean(value);
        return number == "1" ? $"1 {one}" : $"{number} {many ?? one + "s"}";
    }

    public static string Percent(double share) => Numerals.Percent(share);

    /// <summary>A share of youth that is set against a target.</summary>
    public static string Share(double share) => Numerals.FinePercent(share);

    /// <summary>A share that the user set, which is never rounded away.</summary>
    public static string Target(double share) => Numerals.Of(100 * share, "0.######") + "%";

    /// <summary>Such as "rise by 5% a year".</summary>
    public static string Growth(double share) =>
        $"{(share > 0 ? "rise" : "fall")} by {Percent(Math.Abs(share))} a year";

    /// <summary>Rounded up, so that a gap is never shown smaller than it is.</summary>
    public static string Gap(double gap) => Numerals.Of(Math.Ceiling((gap * 10000) - 1e-9) / 100, "0.##") + "%";

    public static string List(IEnumerable<string> items) => Names.List(items);

    /// <summary>A few items, and how many more there are.</summary>
    public static string Few(List<string> items, string others) =>
        items.Count <= MostNamed
            ? List(items)
            : List([.. items.Take(MostNamed - 1), $"{items.Count - MostNamed + 1} other {others}"]);

    /// <summary>Text that is safe on a terminal, cut to this length.</summary>
    public static string Printable(string text, int longest = 80) => Names.Printable(text, longest);

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 90 => $"{Count(seconds)} s",
            < 5400 => $"{Count(seconds / 60)} min",
            _ => Count(seconds / 3600, "hour"),
        };

    /// <summary>The range of nine periods in ten, such as "12 to 20". Null where there is none.</summary>
    public static string? Range(Interval interval, Func<double, string> show)
    {
        if (interval is not { P05: { } low, P95: { } high })
        {
            return null;
        }

        return Range(low, high, show);
    }

    public static string Range(PredictionInterval single, Func<double, string> show) =>
        Range(single.Low, single.High, show);

    /// <summary>Such as "parenting youth", "youth aged 22", or "youth whose gender is female".</summary>
    public static string Group(string attribute, string value)
    {
        var name = attribute.Replace('_', ' ');
        return value switch
        {
            "yes" => $"{name} youth",
            "no" => $"non-{name} youth",
            [>= '0' and <= '9', ..] when Names.Same(name, "age") => $"youth aged {value}",
            _ => $"youth whose {name} is {value}",
        };
    }

    public static string Group(YouthGroup group) =>
        Group(group.Attribute, string.Join(" or ", InRanges(Names.Split(group.Values))));

    public static string Quoted(string name) => $"“{name}”";

    /// <summary>The values of an attribute, with each run of whole numbers as one range.</summary>
    public static List<string> InRanges(IReadOnlyList<string> values)
    {
        var ranges = new List<WholeRange>();
        foreach (var value in values.OrderBy(value => ValueSet.NumbersOf(value)?.From ?? 0))
        {
            if (ValueSet.NumbersOf(value) is not { } own)
            {
                continue;
            }

            if (ranges.Count > 0 && ranges[^1].To >= own.From - 1)
            {
                ranges[^1] = ranges[^1] with { To = Math.Max(own.To, ranges[^1].To) };
            }
            else
            {
                ranges.Add(own);
            }
        }

        static string Show(WholeRange range) =>
            range switch
            {
                { To: long.MaxValue } => $"{range.From} and over",
                _ when range.From == range.To => $"{range.From}",
                _ => $"{range.From} to {range.To}",
            };
        return [.. ranges.ConvertAll(Show), .. values.Where(value => ValueSet.NumbersOf(value) is null)];
    }

    public Words In(Vocabulary vocabulary) =>
        new(tables)
        {
            CutsStays = CutsStays,
            FirstDay = FirstDay,
            Vocabulary = vocabulary,
        };

    public string Say(Message message) => message.In(Vocabulary);

    /// <summary>An amount for the horizon, as one for a year at the same rate.</summary>
    public double Yearly(double amount) => amount / Years.Counted(tables.HorizonDays);

    public bool IsOfApp => Vocabulary.IsOfApp;

    /// <summary>Such as "20 simulated years".</summary>
    public string Simulated(int count) => Count(count, $"simulated {Span}");

    /// <summary>How sure an average is, to follow it. Empty where that is not known.</summary>
    public string GiveOrTake(Interval average) =>
        average.High - average.Mean is > 0 and var half ? $", give or take {Money(half)}" : "";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>The word for several beds, in a case that may count family units among them.</summary>
    public string BedsWord => tables.HasFamilyUnits ? "beds or family units" : "beds";

    /// <summary>The short word for a bed or a family unit, once a headline has said which are meant.</summary>
    public string Place => tables.HasFamilyUnits ? "place" : "bed";

    /// <summary>Such as "3 more beds", where <paramref name="adjective"/> is "more".</summary>
    public string Beds(double count, string adjective = "")
    {
        var lead = adjective.Length == 0 ? "" : $"{adjective} ";
        return Count(count, lead + (tables.HasFamilyUnits ? "bed or family unit" : "bed"), lead + BedsWord);
    }

    /// <summary>The same without its number, for the label under one.</summary>
    public string BedsLabel(double count, string adjective) => Beds(count, adjective)[(Mean(count).Length + 1)..];

    /// <summary>Such as "3 more transitional beds". A name that says what it counts is not told again.</summary>
    public static string Of(Service bedType, double count, string lead = "")
    {
        var lastWord = bedType.Name.Split(' ')[^1].ToLowerInvariant();
        var name = $"{lead} {bedType.Name}".Trim();
        if (lastWord.TrimEnd('s') is "bed" or "unit" or "place" or "slot" or "room" or "apartment")
        {
            return Count(count, name.TrimEnd('s'));
        }

        return Count(count, bedType.IsHousing ? $"{name} place" : $"{name} bed");
    }

    public string Money(double amount)
    {
        var size = Math.Abs(amount);
        var showsCents = size < 100 && !double.IsInteger(Math.Round(amount, 2));
        return WithCurrency(amount, showsCents ? size.ToString("0.00", Plain) : Count(size));
    }

    /// <summary>The name of an amount of money, in a table whose other rows are counts.</summary>
    public string WithUnit(string name) => tables.Currency is null ? name : $"{name} ({tables.Currency})";

    /// <summary>Three digits, for headlines and axes.</summary>
    public string ShortMoney(double amount)
    {
        var size = Math.Abs(amount);
        var digits = size switch
        {
            >= 999.5e6 => (size / 1e9).ToString("#,0.##", Plain) + "B",
            >= 1e8 => (size / 1e6).ToString("0", Plain) + "M",
            >= 1e7 => (size / 1e6).ToString("0.#", Plain) + "M",
            >= 999.5e3 => (size / 1e6).ToString("0.##", Plain) + "M",
            >= 1e4 => Count(size / 1e3) + "K",
            _ => null,
        };
        return digits is null ? Money(amount) : WithCurrency(amount, digits);
    }

    /// <summary>How sure a cost is, and why the search ended if that needs saying.</summary>
    public Message Proof(double lowerBound, double gap, PlanStatus status, bool couldGoOn = false)
    {
        var proof =
            gap == 0
                ? "It is proven that no plan costs less."
                : $"It is proven that no plan costs less than {Money(Math.Floor(lowerBound))}, "
                    + $"so it is within {Gap(gap)} of the least.";
        Message ending = status switch
        {
            PlanStatus.Stalled when couldGoOn =>
                $" The search did its usual amount of work without coming as close as was asked. {LongerSearch}",
            PlanStatus.Stalled => " The search stopped improving before it came as close as was asked.",
            PlanStatus.TimeLimit => " The time limit ended the search.",
            PlanStatus.Interrupted => " The run was interrupted, and this is the best that it had.",
            _ => Message.Empty,
        };
        return proof + ending;
    }

    public string Day(double day) => tables.DateOf((int)day) is { } date ? Numerals.Date(date) : $"day {Count(day)}";

    public string ShortDay(double day) =>
        tables.DateOf((int)day)?.ToString(tables.HorizonDays > 366 ? "MMM yyyy" : "MMM d", Plain) ?? Count(day);

    public string Period =>
        tables.StartDate is null
            ? Count(tables.HorizonDays, "day")
            : $"{Count(tables.HorizonDays, "day")} from {Day(1)}";

    /// <summary>What the case holds, in a sentence.</summary>
    public string Size()
    {
        List<string> parts =
        [
            Count(tables.Organizations.Count(o => o.IsShelter) - tables.Sites.Length, "shelter"),
            Count(tables.Organizations.Count(o => !o.IsShelter), "provider"),
            Count(tables.Services.Length, "service"),
        ];
        parts.Remove("0 providers");
        if (tables.Population is null || !tables.Youth.IsEmpty)
        {
            parts.Add($"{Count(tables.Youth.Length)} listed youth with {Count(tables.Needs.Length, "need")}");
        }

        if (tables.Population is { } population)
        {
            var beforeGrowth = population.Growth == 0 ? "" : " before growth";
            parts.Add($"a population of {Count(population.Arrivals, "arrival")}{Rate(population)}{beforeGrowth}");
        }

        return $"{List(parts)}, over {Period}.";
    }

    /// <summary>A difference, with its sign.</summary>
    public string Change(double? amount, Shown shown, bool isShort = false)
    {
        if (amount == 0)
        {
            return "no change";
        }

        var size = isShort && amount is { } known ? Brief(known, shown) : Cell(amount, shown);
        if (IsTooSmallToShow(size))
        {
            return "hardly any";
        }

        return amount > 0 ? $"+{size}" : size;
    }

    /// <summary>A number for a headline or an axis, where money has three digits.</summary>
    public string Brief(double value, Shown shown) => shown == Shown.Money ? ShortMoney(value) : Cell(value, shown);

    /// <summary>A table's cell for a day: its date if the case has dates.</summary>
    public object DayCell(int day) => (object?)tables.DateOf(day) ?? day;

    public object LastDayCell(Order order) => order.LastDay is { } last ? DayCell(last) : "the end";

    public string Cell(object? value, Shown shown) =>
        value switch
        {
            null or double.NaN => "–",
            string text => text,
            Message message => Say(message),
            DateOnly date => Numerals.Date(date),
            Percent percent => Percent(percent.Share),
            LiveSum sum => Number(sum.Value, shown),
            _ => Number(Convert.ToDouble(value, Plain), shown),
        };

    /// <summary>A cell to paste, where a number must stay one: without its currency, and not as "under 0.1".</summary>
    public string ForSpreadsheet(object? value, Shown shown) =>
        value switch
        {
            null or double.NaN => "",
            double share when shown is Shown.Percent or Shown.Share => Numerals.Of(100 * share, "0.##") + "%",
            double or int or long => Numerals.Of(Convert.ToDouble(value, Plain), "0.##"),
            DateOnly date => date.ToString("O", Plain),
            _ => Cell(value, shown),
        };

    /// <summary>Follows the arrivals, where they are not those of the period.</summary>
    private string Rate(Population population)
    {
        if (population.ArrivalsDays is not { } days || days == tables.HorizonDays)
        {
            return "";
        }

        return Years.Counted(days) == 1 ? " a year" : $" in every {Count(days, "day")}";
    }

    private static string Range(double low, double high, Func<double, string> show)
    {
        var from = show(low);
        var to = show(high);
        if (from == to || IsTooSmallToShow(to))
        {
            return to;
        }

        return IsTooSmallToShow(from) ? $"up to {to}" : $"{from} to {to}";
    }

    private static bool IsTooSmallToShow(string shown) => shown.StartsWith("under", StringComparison.Ordinal);

    private string Number(double number, Shown shown) =>
        shown switch
        {
            Shown.Money => Money(number),
            Shown.Percent => Percent(number),
            Shown.Share => Share(number),
            Shown.Decimal => Numerals.Of(number, "#,0.0"),
            Shown.Hundredths => Numerals.Of(number, "#,0.00"),
            Shown.Count => Mean(number),
            _ => Numerals.Of(number, "#,0.###"),
        };

    private string WithCurrency(double amount, string digits)
    {
        var showsAsZero = !digits.Any(digit => digit is > '0' and <= '9');
        var sign = amount < 0 && !showsAsZero ? "-" : "";
        return tables.Currency switch
        {
            null => sign + digits,
            var code when Names.Same(code, "USD") => $"{sign}${digits}",
            var code when code.Any(char.IsLetter) && !code.EndsWith('$') => $"{sign}{digits} {code}",
            var symbol => sign + symbol + digits,
        };
    }
}
