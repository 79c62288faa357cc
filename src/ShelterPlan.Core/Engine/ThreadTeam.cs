using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// Spreads numbered pieces of work over threads. Callers keep results by piece, so that who did which never matters.
/// One thread gives it work at a time.
/// </summary>
internal sealed class ThreadTeam
{
    // Jobs follow one another within microseconds, and waking a thread can take longer than a whole job.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(2);

    private readonly int[] isHelping;
    private volatile Job? current;

    public ThreadTeam(int threads) =>
        isHelping = new int[Math.Clamp(threads, 1, Math.Max(8, Environment.ProcessorCount))];

    public int Size => isHelping.Length;

    /// <summary>
    /// Calls <paramref name="work"/> with a worker's number and a range of the pieces, until all are done.
    /// </summary>
    public void Run(int count, int chunk, Action<int, int, int> work, int mostWorkers = int.MaxValue)
    {
        var chunks = (count + chunk - 1) / chunk;
        var job = new Job(count, chunk, Math.Clamp(chunks, 1, Math.Min(Size, mostWorkers)), work);
        current = job;
        for (var worker = 1; worker < job.Workers; worker++)
        {
            if (Interlocked.Exchange(ref isHelping[worker], 1) == 0)
            {
                ThreadPool.UnsafeQueueUserWorkItem(Help, worker, preferLocal: false);
            }
        }

        job.Take(0);
        current = null;
        job.Finish();
    }

    /// <summary>One result for each piece, in order.</summary>
    public T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        Run(count, 1, (_, piece, _) => results[piece] = work(piece));
        return results;
    }

    private void Help(int worker)
    {
        Job? done = null;
        var idleSince = Stopwatch.GetTimestamp();
        SpinWait spin = default;
        while (Stopwatch.GetElapsedTime(idleSince) < Linger)
        {
            if (current is { } job && job != done && worker < job.Workers)
            {
                job.Take(worker);
                done = job;
                idleSince = Stopwatch.GetTimestamp();
                spin = default;
            }

            spin.SpinOnce(sleep1Threshold: -1);
        }

        Volatile.Write(ref isHelping[worker], 0);
    }

    private sealed class Job(int count, int chunk, int workers, Action<int, int, int> work)
    {
        private readonly int chunks = (count + chunk - 1) / chunk;
        private readonly int[] taken = new int[workers];
        private int finished;
        private volatile ExceptionDispatchInfo? failure;

        public int Workers => taken.Length;

        /// <summary>
        /// A worker begins with its own share, which its cache still holds from the last job, and then helps the
        /// others.
        /// </summary>
        public void Take(int worker)
        {
            for (var turn = 0; turn < Workers; turn++)
            {
                var share = (worker + turn) % Workers;
                var end = FirstChunkOf(share + 1);
                for (var next = Claim(share); next < end; next = Claim(share))
                {
                    Do(worker, next * chunk);
                    Interlocked.Increment(ref finished);
                }
            }
        }

        public void Finish()
        {
            SpinWait spin = default;
            while (Volatile.Read(ref finished) < chunks)
            {
                spin.SpinOnce(sleep1Threshold: 2000);
            }

            failure?.Throw();
        }

        private int FirstChunkOf(int share) => (int)((long)chunks * share / Workers);

        private int Claim(int share) => FirstChunkOf(share) + Interlocked.Increment(ref taken[share]) - 1;

        private void Do(int worker, int from)
        {
            try
            {
                if (failure is null)
                {
                    work(worker, from, Math.Min(count, from + chunk));
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
