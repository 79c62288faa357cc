namespace ShelterPlan.Files.Imports;

/// <summary>All that an import takes from what identifies a person.</summary>
internal static class PersonalData
{
    private const int MostYearsUnborn = 3;

    /// <summary>An ID as a 64-bit hash, so that millions fit in memory and none is kept. 0 for an empty one.</summary>
    public static long Hash(string id)
    {
        if (id.Length == 0)
        {
            return 0;
        }

        // FNV-1a, with the high bits folded into the low after each character.
        var hash = 0xCBF29CE484222325;
        foreach (var character in id)
        {
            hash = (hash ^ character) * 0x100000001B3;
            hash ^= hash >> 29;
        }

        return (long)hash;
    }

    /// <summary>Both are day numbers.</summary>
    public static int AgeOn(int day, int born)
    {
        var then = DateOnly.FromDayNumber(day);
        var birth = DateOnly.FromDayNumber(born);
        var isBeforeBirthday = (then.Month, then.Day).CompareTo((birth.Month, birth.Day)) < 0;
        var age = then.Year - birth.Year - (isBeforeBirthday ? 1 : 0);

        // A baby can be born after the family's entry. Any later, and a two-digit year has put the birth a century on.
        if (age < -MostYearsUnborn)
        {
            age += 100;
        }

        return Math.Max(0, age);
    }
}
