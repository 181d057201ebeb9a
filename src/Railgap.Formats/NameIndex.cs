using Railgap.Model;

namespace Railgap.Formats;

/// <summary>Finds a station, train or other thing by what a planner typed, or says what they may have meant.</summary>
internal sealed class NameIndex<T>
{
    private const string Accented = "àáâãäåąāăçćčďđèéêëęěēìíîïīıłľĺñńňòóôõöøőřŕśšşșßťţțùúûüůűūýÿźżž";
    private const string Plain = "aaaaaaaaacccddeeeeeeeiiiiiilllnnnooooooorrssssstttuuuuuuuyyzzz";

    private readonly string _kind;
    private readonly List<(string Id, string? Name, T Item)> _entries;
    private readonly Dictionary<string, T> _byId = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> _advice = [];

    public NameIndex(string kind, IEnumerable<T> items, Func<T, string> id, Func<T, string?>? name = null)
    {
        _kind = kind;
        _entries = [.. items.Select(item => (id(item), name?.Invoke(item), item))];
        foreach (var entry in _entries)
            _byId.TryAdd(entry.Id, entry.Item);
    }

    /// <summary>For a cell: the exact identifier, or else the exact name of one item.</summary>
    public T Exact(string text) => _byId.TryGetValue(text, out T? item) ? item : ByName(text);

    /// <summary>
    /// For an option: also in any letter case, without accents, and shortened while that stays unambiguous.
    /// </summary>
    public T Match(string text)
    {
        if (_byId.TryGetValue(text.Trim(), out T? item))
            return item;
        string typed = Fold(text);
        string[] words = typed.Split(' ');
        Func<string, bool>[] tests =
        [
            known => known == text.Trim(),
            known => Fold(known) == typed,
            known => Fold(known).StartsWith(typed, StringComparison.Ordinal),
            known => StartsWords(words, Fold(known).Split(' ')),
        ];
        // A fragment of an identifier is no name: with stations 10 and 20 only, "1" is a slip.
        var found = tests.Select(
            (test, rank) =>
                _entries.FindAll(e =>
                    (e.Name is not null && test(e.Name)) || ((rank < 2 || !typed.All(char.IsDigit)) && test(e.Id))
                )
        );
        return Single(text, typed.Length == 0 ? [] : found.FirstOrDefault(matches => matches.Count > 0, []));
    }

    /// <summary>
    /// For an option that lists several, separated by commas, or by <c>|</c> where a name holds a comma.
    /// </summary>
    public IReadOnlyList<T> MatchAll(string text) =>
        [.. text.Split(text.Contains('|', StringComparison.Ordinal) ? '|' : ',').Select(Match)];

    private static bool StartsWords(string[] typed, string[] known)
    {
        int matched = 0;
        foreach (string word in known)
        {
            if (matched < typed.Length && word.StartsWith(typed[matched], StringComparison.Ordinal))
                matched++;
        }
        return matched == typed.Length;
    }

    private T ByName(string name) => Single(name, _entries.FindAll(entry => entry.Name == name));

    private T Single(string text, List<(string Id, string? Name, T Item)> matches) =>
        matches.Count switch
        {
            1 => matches[0].Item,
            0 => throw new ValueException($"There is no {_kind} '{text}'.", Advice(text)),
            _ => throw new ValueException(
                $"'{text}' fits more than one {_kind}: {Words.List(matches.Select(m => Describe(m.Id, m.Name)))}.",
                "Give more of the name, or the identifier."
            ),
        };

    private string Advice(string text)
    {
        if (_entries.Count == 0)
            return $"Add the {_kind} to its table.";
        lock (_advice)
        {
            if (_advice.TryGetValue(text, out string? advice))
                return advice;
            // A file of nothing but unknown names must still be refused quickly.
            if (_advice.Count >= 100)
                return "Check the spelling.";
            string typed = Fold(text);
            var nearest = _entries.MinBy(e =>
                Math.Min(
                    Spelling.Distance(typed, Fold(e.Id)),
                    e.Name is null ? int.MaxValue : Spelling.Distance(typed, Fold(e.Name))
                )
            );
            return _advice[text] = $"The nearest name is {Describe(nearest.Id, nearest.Name)}.";
        }
    }

    private static string Describe(string id, string? name) =>
        name is null || name == id ? $"'{id}'" : $"'{name}' ({id})";

    private static string Fold(string text)
    {
        var letters = text.ToLowerInvariant()
            .Select(c =>
                Accented.IndexOf(c) is >= 0 and var i ? Plain[i]
                : char.IsLetterOrDigit(c) ? c
                : ' '
            );
        return string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}
