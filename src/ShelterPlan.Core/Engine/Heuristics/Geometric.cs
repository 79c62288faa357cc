namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>Geometric interpolation, with the same digits on every platform.</summary>
internal static class Geometric
{
    // The binary digits of the stage that count.
    private const int StageBits = 10;

    /// <summary>first * (last / first) ^ stage, by square roots alone, since Math.Pow differs by platform.</summary>
    public static double Between(double first, double last, double stage)
    {
        var value = first;
        var factor = last / first;
        var left = stage;
        for (var bit = 0; bit < StageBits; bit++)
        {
            factor = Math.Sqrt(factor);
            left *= 2;
            if (left >= 1)
            {
                value *= factor;
                left -= 1;
            }
        }

        return value;
    }
}
