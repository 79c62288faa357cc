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

        var text = reader.GetString()!;
        return Quantities.OfPercent(text)
            ?? Quantities.Of(text, Quantity.YearlySum)
            ?? Quantities.Of(text, Quantity.Nights)
            ?? throw RequestException.Bad(
                $"“{Names.Printable(text)}” is not a number. Write one such as 12 or $90,000."
            );
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
