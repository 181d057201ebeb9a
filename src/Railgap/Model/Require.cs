using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Railgap.Model;

/// <summary>Guards for the model's constructors. A message is only formatted when its guard fails.</summary>
internal static class Require
{
    public static void That(
        [DoesNotReturnIf(false)] bool condition,
        [InterpolatedStringHandlerArgument(nameof(condition))] ref Message message
    )
    {
        if (!condition)
            throw new ArgumentException(message.Finish());
    }

    public static void Weight(string train, decimal weight) =>
        That(
            weight is >= 0 and <= Train.MostWeight && decimal.Round(weight, 3) == weight,
            $"The weight of train '{train}' must be from 0 to {Train.MostWeight}, with at most three decimals."
        );

    public static Dictionary<string, int> UniqueIds<T>(IReadOnlyList<T> items, Func<T, string> id, string kind)
    {
        var index = new Dictionary<string, int>(items.Count, StringComparer.Ordinal);
        foreach (T item in items)
            That(index.TryAdd(id(item), index.Count), $"There are two {kind}s named '{id(item)}'.");
        return index;
    }

    [InterpolatedStringHandler]
    internal ref struct Message
    {
        private DefaultInterpolatedStringHandler _text;

        public Message(int literalLength, int formattedCount, bool condition, out bool needed)
        {
            needed = !condition;
            if (needed)
                _text = new DefaultInterpolatedStringHandler(
                    literalLength,
                    formattedCount,
                    CultureInfo.InvariantCulture
                );
        }

        public void AppendLiteral(string text) => _text.AppendLiteral(text);

        public void AppendFormatted<T>(T value) => _text.AppendFormatted(value);

        public string Finish() => _text.ToStringAndClear();
    }
}
