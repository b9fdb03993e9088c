namespace Curves.Domain;

/// <summary>Reads <c>[parameters]</c> with the overrides. A parameter may use any other, in any order.</summary>
internal static class ParameterKeys
{
    /// <summary>The name that <c>--set</c> and <c>--vary</c> take for the sketch's seed even where it is no parameter.</summary>
    public const string Seed = "seed";

    /// <summary>The name of the time in a motion. A parameter of that name wins, so that a file that has one keeps its meaning.</summary>
    public const string Time = "time";

    /// <summary>Fills in the reading's parameters. True if the command line sets the seed directly.</summary>
    public static bool Read(Section section, OrderedDictionary<string, TomlValue>? table, (string Name, double Value)[] varied)
    {
        var reading = section.Reading;
        Dictionary<string, TomlValue> pending = new(table ?? []);
        foreach (string name in pending.Keys.Where(section.Has))
        {
            bool isWord = name is not ("" or [>= '0' and <= '9', ..]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
            if (!isWord || name is "pi" or "t" or "x" or "y" or "z")
            {
                section.Complain(
                    name, $"A parameter cannot be named \"{name}\". Use letters, digits and _, and none of pi, t, x, y and z.");
            }
        }

        foreach (string set in reading.File.Sets)
        {
            if (set.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value])
            {
                Override("--set", name, value);
            }
            else
            {
                reading.Complain(0, $"--set {set} gives no value. Write --set NAME=VALUE.");
            }
        }

        foreach (var (variedName, number) in varied)
        {
            Override("--vary", variedName, number);
        }

        reading.Parameters[Time] = reading.Time;
        foreach (string ready in InOrderOfUse([.. pending.Keys], name => Uses(pending[name])))
        {
            reading.Parameters[ready] = reading.NumberOf(pending[ready], ready) ?? double.NaN;
            pending.Remove(ready);
        }

        if (pending.Count > 0)
        {
            reading.Complain(
                pending.Values.Max(value => value.Line),
                $"The parameters {Spelling.List(pending.Keys)} depend on each other in a circle. "
                + "Give one of them a number.");
            pending.Keys.ToList().ForEach(name => reading.Parameters[name] = double.NaN);
        }

        return reading.Parameters.ContainsKey(Seed) && table?.ContainsKey(Seed) != true;

        IEnumerable<string> Uses(TomlValue value) =>
            value.Content is string text && reading.File.Parsed(text) is { IsSucc: true } formula ? ((Formula)formula).Names : [];

        void Override(string option, string name, object value)
        {
            if (pending.ContainsKey(name) || name == Seed)
            {
                pending[name] = new(0, value);
                return;
            }

            string advice = pending.Count > 0
                ? Spelling.Advice(name, pending.Keys)
                : "Define it under [parameters] and use it in a formula.";
            reading.Complain(
                0, $"{option}: {(reading.File.Path is "" ? "The text" : reading.File.Path)} has no parameter \"{name}\". {advice}");
        }
    }

    /// <summary>
    /// Kahn's topological sort: each name after those that it uses, and otherwise in the given order.
    /// A name that depends on a circle is left out.
    /// </summary>
    private static List<string> InOrderOfUse(string[] names, Func<string, IEnumerable<string>> uses)
    {
        Dictionary<string, List<int>> users = [];
        Array.ForEach(names, name => users[name] = []);
        var waitsFor = new int[names.Length];
        PriorityQueue<int, int> ready = new();
        for (int i = 0; i < names.Length; i++)
        {
            foreach (string used in uses(names[i]).Where(users.ContainsKey))
            {
                users[used].Add(i);
                waitsFor[i]++;
            }

            if (waitsFor[i] == 0)
            {
                ready.Enqueue(i, i);
            }
        }

        List<string> order = [];
        while (ready.TryDequeue(out int next, out _))
        {
            order.Add(names[next]);
            foreach (int user in users[names[next]])
            {
                if (--waitsFor[user] == 0)
                {
                    ready.Enqueue(user, user);
                }
            }
        }

        return order;
    }
}
