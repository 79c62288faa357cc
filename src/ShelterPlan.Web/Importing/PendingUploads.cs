namespace ShelterPlan.Web.Importing;

/// <summary>
/// Holds the latest dropped records while their preview is open. They are forgotten once imported, or in time.
/// </summary>
internal sealed class PendingUploads
{
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);
    private readonly Lock gate = new();
    private DroppedFiles? held;
    private long number;

    public long Hold(DroppedFiles files)
    {
        lock (gate)
        {
            held = files;
            var own = ++number;
            _ = Task.Delay(Patience).ContinueWith(_ => Forget(own), TaskScheduler.Default);
            return own;
        }
    }

    public DroppedFiles Get(long id)
    {
        lock (gate)
        {
            return (id == number ? held : null)
                ?? throw new RequestException(
                    StatusCodes.Status404NotFound,
                    "That file is no longer here",
                    "Records are held only until they are imported, another file is dropped, "
                        + "or an hour has passed. Drop it again."
                );
        }
    }

    public void Forget(long id)
    {
        lock (gate)
        {
            held = id == number ? null : held;
        }
    }
}
