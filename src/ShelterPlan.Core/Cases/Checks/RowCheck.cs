namespace ShelterPlan.Core.Cases.Checks;

/// <summary>The checks that recur from table to table, tied to one row.</summary>
internal readonly record struct RowCheck(ProblemList Problems, Message Table, int? Row)
{
    public void Error(string? column, object? value, Message message, Message remedy) =>
        Problems.Add(Make(column, value, message, remedy));

    public void Warn(string? column, object? value, Message message, Message remedy) =>
        Problems.Add(Make(column, value, message, remedy) with { IsWarning = true });

    /// <summary>The position of a name in another table, or -1 after an error.</summary>
    public int Find(string column, string name, Dictionary<string, int> index, string table)
    {
        if (index.TryGetValue(name, out var position))
        {
            return position;
        }

        var remedy = Problems.Suggest(name, index.Keys, "Correct the name, or add it there.");
        Problems.Add(
            Make(column, name, $"The {Mention.Table(table)} table has no such name.", remedy) with
            {
                SoughtIn = table,
            }
        );
        return -1;
    }

    public void Unique(string column, string name, Dictionary<string, int> index)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            Error(column, null, "The name is missing.", "Give the row a name.");
        }
        else if (index[name] + 1 != Row)
        {
            Error(
                column,
                name,
                "An earlier row has the same name.",
                "Remove one of them, or rename it. Letter case does not tell names apart."
            );
        }
    }

    public bool Within(string column, double? value, double least, double most)
    {
        if (value is null || (value >= least && value <= most))
        {
            return true;
        }

        var tooSmall = least == 0 ? "This cannot be negative." : "This is too small.";
        var message = value < least ? tooSmall : "This is past the limit.";
        Error(
            column,
            value,
            message,
            FormattableString.Invariant($"Give a number from {least:#,0.###} to {most:#,0.###}.")
        );
        return false;
    }

    public void Price(string column, double? value) => Within(column, value, 0, Limits.Price);

    public bool Day(string column, int? value)
    {
        if (value < 1)
        {
            Error(
                column,
                value,
                "This day is before day 1.",
                $"Days count from 1, which is {Mention.Column("start_date")}. "
                    + $"For someone already in a shelter, give day 1 and the rest of the stay."
            );
            return false;
        }

        return Within(column, value, 1, Limits.Day);
    }

    public void Units(string column, int? value) =>
        Within(column, value == Offer.Unlimited ? 0 : value, 0, Limits.Units);

    public void Share(string column, double? value)
    {
        if (value is not (null or (>= 0 and <= 1)))
        {
            Error(
                column,
                value,
                "A share lies between 0% and 100%.",
                "Write it with a percent sign, such as 20%, or as 0.2."
            );
        }
    }

    /// <summary>For a row whose service is not a bed.</summary>
    public void OnlyForBeds(string column, object? value)
    {
        if (value is not null)
        {
            Error(column, value, "This is only for a service whose schedule is bed.", "Leave the cell empty.");
        }
    }

    private Problem Make(string? column, object? value, Message message, Message remedy) =>
        new(Table, message, remedy)
        {
            Row = Row,
            Column = column,
            Value = value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
