namespace ShelterPlan.Tests.Support;

/// <summary>One Chromium for all the tests of a class, started when the first needs it.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private readonly Lazy<Task<Browser>> started = new(() => Task.Run(Support.Browser.Start));

    internal Browser Browser => started.Value.GetAwaiter().GetResult();

    public async ValueTask DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await Browser.DisposeAsync();
        }
    }
}
