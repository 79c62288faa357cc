using System.Text.Json;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Results;

/// <summary>What every summary.json has in common.</summary>
internal static class Json
{
    /// <summary>Raised only when a saved result changes meaning. Adding a key or a column does not raise it.</summary>
    public const int FormatVersion = 1;

    public static string ToolVersion { get; } = typeof(Json).Assembly.GetName().Version!.ToString(3);

    public static JsonObject Summary(string command, CaseTables tables, string inputHash, int seed) =>
        new()
        {
            ["format_version"] = FormatVersion,
            ["tool_version"] = ToolVersion,
            ["command"] = command,
            ["case"] = tables.Name,
            ["input_hash"] = inputHash,
            ["seed"] = seed,
            ["assumptions"] = Of(Assumption.Standing(tables)),
            ["demand_is_floor"] = Assumption.IsFloor(tables),
            ["differs_from_records"] = Assumption.Marks(tables, AssumedFigure.Mismatch).Count > 0,
            ["built_cost"] = Math.Round(Assumption.BuiltCost(tables), 2),
        };

    /// <summary>Other programs write files named summary.json too.</summary>
    public static bool IsSummary(JsonObject json) =>
        json.ContainsKey("format_version") && json.ContainsKey("tool_version") && json.ContainsKey("input_hash");

    public static JsonObject Of(BySource counts) =>
        new()
        {
            ["existing"] = counts.Existing,
            ["extra"] = counts.Extra,
            ["overflow"] = counts.Overflow,
            ["unmet"] = counts.Unmet,
        };

    public static JsonObject Of(Interval interval) =>
        new()
        {
            ["mean"] = Interval.Rounded(interval.Mean),
            ["low"] = Interval.Rounded(interval.Low),
            ["high"] = Interval.Rounded(interval.High),
            ["p05"] = Interval.Rounded(interval.P05),
            ["p95"] = Interval.Rounded(interval.P95),
        };

    /// <summary>Each measure's interval, under its name.</summary>
    public static JsonObject Of(Outcome outcome, params IEnumerable<Measure> measures)
    {
        var json = new JsonObject();
        foreach (var measure in measures)
        {
            json[Names.Snake(measure)] = Of(outcome.Of(measure));
        }

        return json;
    }

    public static JsonArray Of(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>An object for each row, by its headings.</summary>
    public static JsonArray Rows(Core.Table table)
    {
        JsonNode Of(object?[] row) =>
            new JsonObject(
                table.Headings.Zip(row, (heading, cell) =>
                    KeyValuePair.Create(heading.Name, JsonSerializer.SerializeToNode(cell))
                )
            );

        return new JsonArray([.. table.Rows.Select(Of)]);
    }

    public static void Write(Stream stream, JsonNode json)
    {
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Null when the file is missing or holds no object.</summary>
    public static JsonObject? Read(string file)
    {
        if (!File.Exists(file))
        {
            return null;
        }

        using var text = new StreamReader(TableSource.Share(file));
        return JsonNode.Parse(text.ReadToEnd()) as JsonObject;
    }
}
