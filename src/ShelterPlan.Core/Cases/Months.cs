namespace ShelterPlan.Core.Cases;

/// <summary>English month names, whatever the machine's language.</summary>
internal static class Months
{
    /// <summary>1 to 12 for a name or its first three or more letters. Null for anything else.</summary>
    public static int? Parse(string name)
    {
        var month = Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, m =>
            m.StartsWith(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)
        );
        return month >= 0 && name.TrimEnd('.').Length >= 3 ? month + 1 : null;
    }
}
