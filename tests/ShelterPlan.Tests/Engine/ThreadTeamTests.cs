using ShelterPlan.Core.Engine;

namespace ShelterPlan.Tests.Engine;

public class ThreadTeamTests
{
    [Fact]
    public void Every_piece_is_done_once_and_no_worker_is_in_two_places()
    {
        var random = new Random(1);
        var team = new ThreadTeam(5);
        var busy = new int[team.Size];
        for (var job = 0; job < 2000; job++)
        {
            var done = new int[random.Next(60)];
            var most = random.Next(1, 7);
            team.Run(done.Length, random.Next(1, 9), mostWorkers: most, work: (worker, from, to) =>
            {
                Assert.True(worker < most && Interlocked.Exchange(ref busy[worker], 1) == 0);
                foreach (var piece in Enumerable.Range(from, to - from))
                {
                    Interlocked.Increment(ref done[piece]);
                }

                busy[worker] = 0;
            });
            Assert.All(done, times => Assert.Equal(1, times));
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_the_team_works_on()
    {
        var team = new ThreadTeam(3);
        var sum = 0;
        static void FailAtPiece80(int worker, int from, int to)
        {
            if (from == 80)
            {
                throw new TimeoutException();
            }
        }

        Assert.Throws<TimeoutException>(() => team.Run(90, 1, FailAtPiece80));
        team.Run(90, 1, (_, piece, _) => Interlocked.Add(ref sum, piece));

        // 0 + 1 + ... + 89.
        Assert.Equal(89 * 90 / 2, sum);
    }
}
