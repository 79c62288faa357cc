using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>What people type in a cell that has no value.</summary>
internal static class MissingValues
{
    public static bool IsUnknown(string text) =>
        text.Length < 24
        && Names.Key(text)
            is ""
                or "na"
                or "null"
                or "unknown"
                or "unk"
                or "missing"
                or "refused"
                or "declined"
                or "notcollected"
                or "datanotcollected";

    /// <summary>An ID that stands for anyone. Taken at its word, it would make many people one.</summary>
    public static bool IsNobody(string id) =>
        IsUnknown(id)
        || (
            id.Length < 24
            && Names.Key(id).TrimStart('0')
                is ""
                    or "none"
                    or "anonymous"
                    or "anon"
                    or "pending"
                    or "tbd"
                    or "new"
                    or "noid"
                    or "x"
                    or "xxx"
                    or "johndoe"
                    or "janedoe"
        );

    /// <summary>Whether a cell of the exit column says that the youth has not left.</summary>
    public static bool IsStillHere(string text) =>
        Names.Key(text) is "" or "na" or "null" or "none" or "tbd" or "0" or "00000000" or "1000" or "101900" or "in"
        || new HeadingWords(text).Has(
            "still current currently active open ongoing present here resident enrolled staying inhouse notyet remains"
        );
}
