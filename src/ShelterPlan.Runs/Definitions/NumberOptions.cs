using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Runs.Definitions;

/// <summary>
/// An option that is a number within these limits. It may be written as a cell may, and with its unit.
/// </summary>
internal abstract class NumberOptionAttribute(string name, double least, double most) : OptionAttribute(name)
{
    public double Least { get; } = least;

    public double Most { get; } = most;

    /// <summary>What may be written after it.</summary>
    public virtual Quantity Quantity { get; init; }

    /// <summary>A number, or a percentage as a share. NaN for anything else, which no limit allows.</summary>
    protected double NumberOf(string text)
    {
        var digits = text.TrimEnd('%');
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            number = Quantities.Of(digits, Quantity) ?? double.NaN;
        }

        return text.EndsWith('%') ? number / 100 : number;
    }
}

internal sealed class WholeOptionAttribute(string name, int least, int most) : NumberOptionAttribute(name, least, most)
{
    public override string Placeholder => "N";

    public override string Wanted =>
        Least == int.MinValue ? "a whole number" : $"a whole number from {(int)Least} to {(int)Most}";

    public override bool TryParse(string text, out object? value)
    {
        var number = text.EndsWith('%') ? double.NaN : NumberOf(text);
        var isAllowed = double.IsInteger(number) && number >= Least && number <= Most;
        value = isAllowed ? (int)number : null;
        return isAllowed;
    }

    protected override bool Allows(object value) => (int)value >= Least && (int)value <= Most;
}

/// <summary>A share on the command line and in the library, and a percentage in the form.</summary>
internal class ShareOptionAttribute(string name) : NumberOptionAttribute(name, 0, 100)
{
    public override string Placeholder => "SHARE";

    public override string Wanted => "a share below 100%, written as 5% or 0.05";

    public override string WantedInForm => "a percentage from 0 to below 100";

    public override bool TryParse(string text, out object? value)
    {
        value = NumberOf(text);
        return Allows(value);
    }

    public override bool TryParseField(string text, out object? value) => TryParse($"{text.TrimEnd('%')}%", out value);

    public override string ShowInForm(object value) => Show(Math.Round(100 * (double)value, 10));

    protected override bool Allows(object value) => (double)value is >= 0 and < 1;
}

/// <summary>A share of which none at all would ask nothing, or what cannot be.</summary>
internal sealed class PositiveShareOptionAttribute(string name) : ShareOptionAttribute(name)
{
    public override string Wanted => "a share above 0 and below 100%, written as 90% or 0.9";

    public override string WantedInForm => "a percentage above 0 and below 100";

    protected override bool Allows(object value) => (double)value is > 0 and < 1;
}

internal sealed class GapOptionAttribute() : ShareOptionAttribute("gap")
{
    public override string Wanted => "a share from 0 to below 1, such as 0.01 or 1%";
}

internal sealed class TimeLimitOptionAttribute() : NumberOptionAttribute("time-limit", 0, 1e9)
{
    public override string Placeholder => "SECONDS";

    public override string Wanted => "a number of seconds";

    public override Quantity Quantity => Quantity.Seconds;

    public override bool TryParse(string text, out object? value)
    {
        var seconds = NumberOf(text);
        value = IsWithinLimits(seconds) ? TimeSpan.FromSeconds(seconds) : null;
        return value is not null;
    }

    protected override bool Allows(object value) => IsWithinLimits(((TimeSpan)value).TotalSeconds);

    private bool IsWithinLimits(double seconds) => seconds >= Least && seconds <= Most;
}

/// <summary>The length of a stay.</summary>
internal sealed class StayOptionAttribute(string name = "stay") : NumberOptionAttribute(name, 1, 1095)
{
    public override string Placeholder => "NIGHTS";

    public override string Wanted => $"a number of nights from {Least} to {Most}";

    public override Quantity Quantity => Quantity.Nights;

    public override bool TryParse(string text, out object? value)
    {
        value = NumberOf(text);
        return Allows(value);
    }

    protected override bool Allows(object value) => (double)value >= Least && (double)value <= Most;
}

internal sealed class PriceOptionAttribute(string name) : FactorOptionAttribute(name, 1e9)
{
    public override string Placeholder => "PRICE";

    public override string Wanted => "a price above 0, such as 110";

    public override Quantity Quantity => Quantity.NightlyPrice;
}

/// <summary>A sum of money, which may be none, written as a cell may be.</summary>
internal sealed class SumOptionAttribute(string name) : NumberOptionAttribute(name, 0, Limits.Price)
{
    public override string Placeholder => "PRICE";

    public override string Wanted => "a sum of money that is not negative, such as 400000";

    public override bool TryParse(string text, out object? value)
    {
        var fault = Quantities.ReadTyped(text, Quantity.YearlySum, whole: true, out var sum, out var isPercent);
        value = sum;
        return fault is null && !isPercent && Allows(sum);
    }

    protected override bool Allows(object value) => (double)value >= Least && (double)value <= Most;
}

/// <summary>A number above 0 to multiply by.</summary>
internal class FactorOptionAttribute(string name, double most) : NumberOptionAttribute(name, 0, most)
{
    public override string Placeholder => "FACTOR";

    public override string Wanted => "a factor such as 1.3";

    public override bool TryParse(string text, out object? value)
    {
        value = NumberOf(text);
        return Allows(value);
    }

    protected override bool Allows(object value) => (double)value > Least && (double)value <= Most;
}
