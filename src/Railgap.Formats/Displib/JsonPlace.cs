using System.Text;
using System.Text.Json;
using Railgap.Model;

namespace Railgap.Formats.Displib;

/// <summary>
/// A value in a JSON file that knows where it stands, so that an error can say <c>trains[3][12].min_duration</c>.
/// </summary>
internal sealed class JsonPlace
{
    private const int DeepestNesting = 16;
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    private readonly JsonElement _value;
    private readonly JsonPlace? _parent;
    private readonly string? _name;
    private readonly int _index;

    private JsonPlace(JsonElement value, JsonPlace? parent, string? name, int index = 0) =>
        (_value, _parent, _name, _index) = (value, parent, name, index);

    private string Where =>
        _parent switch
        {
            null => _name!,
            { _parent: null } => $"{_parent.Where}, {_name}",
            _ => _name is null ? $"{_parent.Where}[{_index}]" : $"{_parent.Where}.{_name}",
        };

    public static T ReadFile<T>(string path, Func<JsonPlace, T> read)
    {
        if (!File.Exists(path))
            throw new InputException(
                path,
                Directory.Exists(path) ? "This is a folder." : "There is no such file.",
                "Name a DISPLIB .json file."
            );
        return Read(path, Limits.ReadFile(path), read);
    }

    public static T Read<T>(string source, byte[] content, Func<JsonPlace, T> read)
    {
        using JsonDocument document = Parse(source, content);
        return read(new JsonPlace(document.RootElement, null, source));
    }

    /// <summary>
    /// Refuses anything but an object with some of these keys: a misspelt key would silently drop a rule.
    /// </summary>
    public JsonPlace Object(params ReadOnlySpan<string> keys)
    {
        if (_value.ValueKind != JsonValueKind.Object)
            throw Fault("This is not an object.", $"Write {{...}} with the keys {string.Join(", ", keys)}.");
        foreach (JsonProperty property in _value.EnumerateObject())
        {
            if (!keys.Contains(property.Name))
                throw new InputException(
                    Where,
                    "This key is not part of the format.",
                    $"The keys here are {string.Join(", ", keys)}.",
                    property.Name
                );
        }
        return this;
    }

    public JsonPlace? Optional(string key) =>
        _value.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? new JsonPlace(value, this, key)
            : null;

    public JsonPlace Required(string key) =>
        Optional(key) ?? throw new InputException(Where, $"The key '{key}' is missing.", "Add it.");

    public T[] List<T>(Func<JsonPlace, T> read)
    {
        if (_value.ValueKind != JsonValueKind.Array)
            throw Fault("This is not a list.", "Write [...].");
        var items = new T[_value.GetArrayLength()];
        int index = 0;
        foreach (JsonElement item in _value.EnumerateArray())
        {
            items[index] = read(new JsonPlace(item, this, null, index));
            index++;
        }
        return items;
    }

    public long Whole(long least, long most)
    {
        bool isNumber = _value.ValueKind == JsonValueKind.Number;
        if (isNumber && _value.TryGetDecimal(out decimal number) && IsAllowed(number))
            return (long)number;
        string range = $"from {Words.Number(least)} to {Words.Number(most)}";
        throw Fault("This is not a whole number in range.", $"Give one {range}, without quotes.");

        bool IsAllowed(decimal value) => decimal.IsInteger(value) && value >= least && value <= most;
    }

    public int Index() => (int)Whole(0, int.MaxValue);

    public string Text()
    {
        if (_value.ValueKind != JsonValueKind.String)
            throw Fault("This is not text.", "Put it in double quotes.");
        try
        {
            return _value.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Fault("This text holds half of a Unicode character.", "Correct its \\u escapes.");
        }
    }

    public InputException Fault(string problem, string remedy) => new(Where, problem, remedy, _value.GetRawText());

    private static JsonDocument Parse(string path, byte[] content)
    {
        try
        {
            using var text = new StreamReader(new MemoryStream(content), StrictUtf8);
            return JsonDocument.Parse(
                text.ReadToEnd(),
                new JsonDocumentOptions { MaxDepth = DeepestNesting, AllowDuplicateProperties = false }
            );
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                path,
                "This is not UTF-8 text.",
                "Unpack the file if it is an archive, or save it as UTF-8."
            );
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            string where = fault is JsonException { LineNumber: { } line, BytePositionInLine: { } column }
                ? $"{path}, line {line + 1}, position {column + 1}"
                : path;
            throw new InputException(
                where,
                $"This cannot be read as JSON: {Reason(fault)}",
                "Correct the file, or export it again."
            );
        }
    }

    /// <summary>The parser's message, without the position and its advice to programmers.</summary>
    private static string Reason(Exception fault)
    {
        const int LongestReason = 200;
        string[] endings = [" LineNumber:", " Expected the input", " Change the reader"];
        string reason = fault.Message.Split(endings, StringSplitOptions.None)[0].ReplaceLineEndings(" ");
        return reason.Length > LongestReason ? reason[..LongestReason] + "..." : reason;
    }
}
