namespace Railgap.Model;

/// <summary>What makes <see cref="Train.NextTrain"/> a link that one unit could work.</summary>
internal static class UnitLinks
{
    /// <summary>Each train whose next train cannot be, with the reason as a sentence.</summary>
    public static IEnumerable<(Train Train, string Problem)> Faults(IReadOnlyList<Train> trains)
    {
        if (trains.All(train => train.NextTrain is null))
            yield break;
        var byId = trains.ToDictionary(train => train.Id);
        var workedBefore = new Dictionary<string, Train>();
        foreach (Train train in trains.Where(train => train.NextTrain is not null))
        {
            string terminus = train.Calls[^1].Station;
            if (!byId.TryGetValue(train.NextTrain!, out Train? next))
                yield return (train, "There is no such train.");
            else if (next.Calls[0].Station != terminus)
                yield return (train, $"That train starts at '{next.Calls[0].Station}', not at '{terminus}'.");
            else if (!workedBefore.TryAdd(next.Id, train))
                yield return (train, $"That is already the next train of '{workedBefore[next.Id].Id}'.");
        }

        HashSet<string> seen = [];
        foreach (Train train in trains.Where(train => seen.Add(train.Id)))
        {
            Train? earlier = workedBefore.GetValueOrDefault(train.Id);
            while (earlier is not null && seen.Add(earlier.Id))
                earlier = workedBefore.GetValueOrDefault(earlier.Id);
            if (earlier?.Id == train.Id)
                yield return (train, "Its next trains lead back to itself.");
        }
    }

    /// <summary>The trains without the links that cannot be, such as those to a train that is not among them.</summary>
    public static IEnumerable<Train> WithoutBroken(IReadOnlyList<Train> trains)
    {
        HashSet<string> broken = [.. Faults(trains).Select(fault => fault.Train.Id)];
        return trains.Select(train => broken.Contains(train.Id) ? train with { NextTrain = null } : train);
    }
}
