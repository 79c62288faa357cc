namespace ShelterPlan.Core;

internal static class Dictionaries
{
    /// <summary>The value of a key, which is made and kept when it is first asked for.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TKey, TValue> make)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out var value))
        {
            value = make(key);
            known[key] = value;
        }

        return value;
    }
}
