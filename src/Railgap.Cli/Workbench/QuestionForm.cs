using System.CommandLine;
using System.CommandLine.Completions;
using System.Net;
using System.Text.Json;
using Railgap.Cli.Commands;
using Railgap.Cli.Hosting;

namespace Railgap.Cli.Workbench;

/// <summary>A question with its options filled in, parsed just as on the command line.</summary>
internal sealed record QuestionForm(Question Question, ParseResult Arguments)
{
    public static IReadOnlyList<QuestionInfo> Describe() =>
        [
            .. Verbs
                .Questions()
                .Select(question => new QuestionInfo(
                    question.Name,
                    question.Description,
                    [
                        .. question.Options.Select(option => new OptionInfo(
                            option.Name[2..],
                            option.Description ?? "",
                            HintOf(option),
                            option.Required,
                            KindOf(option)
                        )),
                    ]
                )),
        ];

    public static QuestionForm Fill(string? command, IReadOnlyDictionary<string, JsonElement>? options)
    {
        List<Question> questions = Verbs.Questions();
        Question question = questions.Find(q => q.Name == command)
            ?? throw new Refusal(
                HttpStatusCode.NotFound,
                $"There is no command '{command}'. Use one of {string.Join(", ", questions.Select(q => q.Name))}."
            );
        return new QuestionForm(
            question,
            Parse(question.Options, options?.Select(option => (option.Key, Texts(option.Key, option.Value))) ?? [])
        );
    }

    /// <summary>Only the options listed exist here, and none of those names a file.</summary>
    public static ParseResult Parse(IEnumerable<Option> known, IEnumerable<(string Name, string[] Values)> given)
    {
        var command = new Command("railgap");
        foreach (Option option in known)
            command.Options.Add(option);
        List<string> words = [];
        foreach (var (name, values) in given)
        {
            Option option = command.Options.FirstOrDefault(o => o.Name[2..] == name.TrimStart('-'))
                ?? throw new Refusal(
                    HttpStatusCode.BadRequest,
                    $"There is no option '{name}' here. The options are: {string.Join(", ", command.Options.Select(o => o.Name[2..]))}."
                );
            words.AddRange(
                KindOf(option) switch
                {
                    OptionKind.Flag when values is ["true"] => [option.Name],
                    OptionKind.Flag when values is ["false"] => [],
                    OptionKind.Pair when values.Length > 0 => [option.Name, .. values],
                    _ => values.Select(value => $"{option.Name}={value}"),
                }
            );
        }
        ParseResult parsed = command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors.Count == 0
            ? parsed
            : throw new Refusal(HttpStatusCode.BadRequest, [.. parsed.Errors.Select(error => error.Message)]);
    }

    private static string? HintOf(Option option) =>
        option.HelpName
        ?? (
            KindOf(option) == OptionKind.Text
                ? string.Join('|', option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label))
                : null
        );

    private static OptionKind KindOf(Option option) =>
        option.ValueType == typeof(bool) ? OptionKind.Flag
        : option.Arity.MinimumNumberOfValues == 2 ? OptionKind.Pair
        : option.ValueType.IsArray ? OptionKind.List
        : OptionKind.Text;

    private static string[] Texts(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(item => Texts(name, item))],
            JsonValueKind.String => value.GetString() is { Length: > 0 } text ? [text] : [],
            JsonValueKind.Null => [],
            JsonValueKind.Object => throw new Refusal(
                HttpStatusCode.BadRequest,
                $"The option '{name}' is an object. Give text, a number, true, or a list of them."
            ),
            _ => [value.GetRawText()],
        };
}

internal sealed record QuestionInfo(string Name, string Description, IReadOnlyList<OptionInfo> Options);

/// <summary>An option without its dashes. The hint says what goes in it; choices are separated by |.</summary>
internal sealed record OptionInfo(string Name, string Description, string? Hint, bool IsRequired, OptionKind Kind);

internal enum OptionKind
{
    Text,
    Flag,
    Pair,
    List,
}
