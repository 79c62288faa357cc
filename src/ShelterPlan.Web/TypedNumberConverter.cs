using System.Text.Json;
using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Web;

/// <summary>
/// Reads a field that a page sends as it was typed, such as "$90,000" or "20%". A script may send a number.
/// </summary>
internal sealed class TypedNumberConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String)
        {
            return reader.GetDouble();
        }

        // The field's own unit is not known here, so no length is converted: "25 hours" must not become one night.
        var text = reader.GetString()!.Trim();
        var isInNights = TimeUnit.All[0].Words.Split(' ').Contains(text.Split(' ')[^1], Names.Comparer);
        return Quantities.OfPercent(text)
            ?? Quantities.Of(text, Quantity.YearlySum)
            ?? (isInNights ? Quantities.Of(text, Quantity.Nights) : null)
            ?? throw RequestException.Bad(
                $"“{Names.Printable(text)}” is not a number. Write one such as 12 or $90,000."
            );
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
