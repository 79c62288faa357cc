namespace ShelterPlan.Runs;

/// <summary>Where a run stands. It is reported from any thread.</summary>
public sealed record RunProgress
{
    internal RunProgress(string text, double? done = null)
    {
        Text = text;
        Done = done;
    }

    /// <summary>One line of words.</summary>
    public string Text { get; }

    /// <summary>The share that is done, where that is known.</summary>
    public double? Done { get; }
}

/// <summary>Progress that is passed on at once, where <see cref="Progress{T}"/> would queue it.</summary>
internal sealed class SynchronousProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
