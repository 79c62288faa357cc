using Microsoft.Data.Sqlite;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Web;

/// <summary>Turns a failure into words for the user.</summary>
internal static class Faults
{
    public static List<Message> Explain(Exception e)
    {
        switch (e is AggregateException several ? several.Flatten().InnerExceptions[0] : e)
        {
            case CaseException bad:
                return
                [
                    .. bad.Problems.Where(p => !p.IsWarning).Select(p => Message.Join(p.MessageParts, p.RemedyParts)),
                ];
            case OutOfMemoryException:
                return ["The case needs more memory than this computer has. Shorten its horizon, or split it."];
            case IOException
            or UnauthorizedAccessException
            or SqliteException { SqliteErrorCode: 10 or 13 or 14 or 18 }:
                return
                [
                    "This could not be stored. The disk may be full, or the result too large for the app. "
                        + "Delete a run that you no longer need, or free some space, and try again.",
                ];
            case var other:
                // Only where it happened is logged: a message could quote a youth's record.
                Console.Error.WriteLine($"A fault in ShelterPlan: {other.GetType()}\n{other.StackTrace}");
                return
                [
                    "This is a fault in ShelterPlan, not in your case. "
                        + "The window in which it was started says where; please report that.",
                ];
        }
    }
}
