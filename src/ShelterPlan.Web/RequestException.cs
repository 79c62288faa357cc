namespace ShelterPlan.Web;

/// <summary>A request that cannot be done, with what to tell the user.</summary>
internal sealed class RequestException(int status, string title, Message message)
    : Exception(message.In(AppVocabulary.General))
{
    public int Status { get; } = status;

    public string Title { get; } = title;

    public IReadOnlyList<Core.Cases.Problem> Problems { get; init; } = [];

    public static RequestException Gone(string what) =>
        new(StatusCodes.Status404NotFound, $"There is no such {what}", "It may have been deleted in another tab.");

    public static RequestException Bad(Message message) =>
        new(StatusCodes.Status400BadRequest, "That cannot be done", message);

    public static RequestException Conflict() =>
        new(
            StatusCodes.Status409Conflict,
            "The case has changed",
            "Nothing was saved: this table was changed in another tab after you opened this page. "
                + "Open the page in a new tab, and type your changes again there. "
                + "Pasting this page over it would undo the other's."
        );
}
