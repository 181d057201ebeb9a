using System.Net;
using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>A request that the workbench will not or cannot answer.</summary>
internal sealed class RequestRefusal(HttpStatusCode status, params IReadOnlyList<string> errors)
    : Exception(string.Join('\n', errors))
{
    private const int ErrorsShown = 50;

    public HttpStatusCode Status => status;

    public IReadOnlyList<string> Errors => errors;

    /// <summary>Any failure, in the words that the command line would use.</summary>
    public static RequestRefusal For(Exception failure) =>
        failure switch
        {
            RequestRefusal refusal => refusal,
            InputException input => new(
                HttpStatusCode.BadRequest,
                [.. input.Errors.Take(ErrorsShown).Select(error => error.ToString())]
            ),
            IOException or UnauthorizedAccessException or InvalidDataException => new(
                HttpStatusCode.BadRequest,
                failure.Message
            ),
            OperationCanceledException => new(HttpStatusCode.Conflict, "Stopped before there was an answer."),
            _ => new(
                HttpStatusCode.InternalServerError,
                $"Railgap failed, through no fault of the input. Please report this with the scenario. {failure}"
            ),
        };
}

/// <summary>The body of every refusal.</summary>
internal sealed record ErrorList(IReadOnlyList<string> Errors);
