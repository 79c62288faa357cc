namespace ShelterPlan.Core.Planning;

/// <summary>Spreads numbered pieces of work over threads. Callers keep results by piece, so that who did which never matters.</summary>
internal sealed class Crew(int threads)
{
    public int Size { get; } = Math.Clamp(threads, 1, Math.Max(8, Environment.ProcessorCount));

    /// <summary>Calls <paramref name="work"/> with a worker's number and a range of the pieces, until all are done.</summary>
    public void Run(int count, int chunk, Action<int, int, int> work, int mostWorkers = int.MaxValue)
    {
        var next = 0;
        void Drain(int worker)
        {
            for (int from; (from = Interlocked.Add(ref next, chunk) - chunk) < count;)
            {
                work(worker, from, Math.Min(count, from + chunk));
            }
        }

        var workers = Math.Min(Math.Min(Size, mostWorkers), (count + chunk - 1) / chunk);
        if (workers <= 1)
        {
            Drain(0);
        }
        else
        {
            Parallel.For(0, workers, Drain);
        }
    }
}
