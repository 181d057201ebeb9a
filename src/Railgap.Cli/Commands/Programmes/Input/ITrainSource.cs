using Railgap.Model;
using Railgap.Programmes;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Input;

/// <summary>Where a programme gets the trains of its days from.</summary>
internal interface ITrainSource
{
    /// <summary>The programme's calendar; null if it has no dates.</summary>
    ScenarioCalendar? Calendar { get; }

    /// <summary>What every answer from these trains rests on. It is complete once the periods have been read.</summary>
    IReadOnlyList<string> Caveats { get; }

    IReadOnlyList<string> Warnings { get; }

    /// <summary>Timetables that together hold the trains of these days, as far as the source has them.</summary>
    IEnumerable<TimetablePeriod> Periods(IReadOnlySet<int> days);

    /// <summary>The times that the source knows nothing of. A work there would only seem to cost nothing.</summary>
    IEnumerable<BarredTime> UnknownTimes(Closure closure);

    /// <summary>Whether the moments just before this are beyond its days.</summary>
    bool LacksTrainsAt(Time end);
}

/// <summary>The trains of some consecutive days.</summary>
/// <param name="Trains">With their connections and diversions. Closures are ignored.</param>
/// <param name="FirstDay">The programme's day on which their 0:00 falls.</param>
/// <param name="IdOf">Each train's identifier in the programme; null for one that an earlier period has.</param>
internal sealed record TimetablePeriod(RescheduleProblem Trains, int FirstDay, Func<string, string?> IdOf);
