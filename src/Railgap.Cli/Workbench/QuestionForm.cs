using System.CommandLine;
using System.CommandLine.Completions;
using System.Net;
using System.Text.Json;
using Railgap.Cli.Commands;
using Railgap.Cli.Commands.Dispatching;
using Railgap.Cli.Commands.Exporting;
using Railgap.Cli.Commands.Programmes;
using Railgap.Cli.Hosting;
using Railgap.Dispatching;

namespace Railgap.Cli.Workbench;

/// <summary>A question with its options filled in, parsed just as on the command line.</summary>
internal sealed record QuestionForm(Question Question, ParseResult Arguments)
{
    public static IReadOnlyList<QuestionInfo> Describe() => Questions(null).ConvertAll(Describe);

    public static OptionInfo Describe(Option option) =>
        new(NameOf(option), option.Description ?? "", HintOf(option), option.Required, KindOf(option));

    public static QuestionForm Fill(
        string? command,
        IReadOnlyDictionary<string, JsonElement>? options,
        DispatchProblem? problem
    )
    {
        List<Question> questions = Questions(problem);
        if (questions.Find(known => known.Name == command) is not { } question)
        {
            string names = string.Join(", ", questions.Select(known => known.Name));
            throw new RequestRefusal(HttpStatusCode.NotFound, $"There is no command '{command}'. Use one of {names}.");
        }
        var given = options?.Select(option => (option.Key, Texts(option.Key, option.Value)));
        return new QuestionForm(question, Parse(question.Name, question.Options, given ?? []));
    }

    /// <summary>Only the options listed exist here, and none of those names a file.</summary>
    public static ParseResult Parse(
        string name,
        IEnumerable<Option> known,
        IEnumerable<(string Name, string[] Values)> given
    )
    {
        var command = new Command(name);
        foreach (Option option in known)
            command.Options.Add(option);
        List<string> words = [.. given.SelectMany(field => WordsFor(Find(command, field.Name), field.Values))];
        ParseResult parsed = command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            throw new RequestRefusal(HttpStatusCode.BadRequest, [.. parsed.Errors.Select(error => error.Message)]);
        return parsed;
    }

    private static List<Question> Questions(DispatchProblem? problem) =>
        [.. Verbs.Questions(), new ProgrammeQuestion(), new ExportQuestion(), new DispatchQuestion(problem)];

    private static QuestionInfo Describe(Question question) =>
        new(question.Name, question.Description, [.. question.Options.Select(Describe)]);

    private static Option Find(Command command, string name)
    {
        if (command.Options.FirstOrDefault(known => NameOf(known) == name.TrimStart('-')) is { } option)
            return option;
        string names = string.Join(", ", command.Options.Select(NameOf));
        throw new RequestRefusal(
            HttpStatusCode.BadRequest,
            $"There is no option '{name}' here. The options are: {names}."
        );
    }

    private static IEnumerable<string> WordsFor(Option option, string[] values) =>
        KindOf(option) switch
        {
            OptionKind.Flag when values is ["true"] => [option.Name],
            OptionKind.Flag when values is ["false"] => [],
            OptionKind.Pair when values.Length > 0 => [option.Name, .. values],
            _ => values.Select(value => $"{option.Name}={value}"),
        };

    private static string NameOf(Option option) => option.Name.TrimStart('-');

    private static string? HintOf(Option option)
    {
        if (option.HelpName is not null || KindOf(option) != OptionKind.Text)
            return option.HelpName;
        return string.Join('|', option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label));
    }

    private static OptionKind KindOf(Option option)
    {
        if (option.ValueType == typeof(bool))
            return OptionKind.Flag;
        if (option.Arity.MinimumNumberOfValues == 2)
            return OptionKind.Pair;
        return option.ValueType.IsArray ? OptionKind.List : OptionKind.Text;
    }

    private static string[] Texts(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(item => Texts(name, item))],
            JsonValueKind.String => value.GetString() is { Length: > 0 } text ? [text] : [],
            JsonValueKind.Null => [],
            JsonValueKind.Object => throw new RequestRefusal(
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
