using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Dating;

/// <summary>
/// Moves works into the possession of a longer one that meets the same trains, where a plan for them together proves
/// cheaper than their plans apart.
/// </summary>
internal sealed class Bundler(Diary diary, PlanPool plans)
{
    /// <summary>The works that are done in each host's possession.</summary>
    private readonly Dictionary<Work, List<Work>> _guests = [];

    /// <summary>The real cost of each possession that has guests.</summary>
    private readonly Dictionary<Work, decimal> _jointCost = [];

    private readonly HashSet<(Work Guest, Work Host)> _tried = [];

    public void Run()
    {
        for (int round = 0; round < ProgrammeTuning.BundlingRounds; round++)
        {
            var worksMeeting = diary
                .Placements.SelectMany(TrainsMet, (placement, met) => (met.Train, Placement: placement))
                .ToLookup(at => at.Train, at => at.Placement);
            var guests = diary.Works.Where(IsDearAndAlone).AsParallel().AsOrdered();
            List<Bundle> proposals = [.. guests.Select(guest => BestBundle(guest, worksMeeting)).OfType<Bundle>()];
            if (proposals.Count == 0)
                return;
            var solved = plans.Solve("Trying shared possessions", [.. proposals.Select(b => new WorkGroup(b.Members))]);
            var offers = proposals.Zip(solved, (bundle, plan) => (Bundle: bundle, plan.Cost));

            HashSet<Work> moved = [];
            foreach (var (bundle, cost) in offers.OrderByDescending(offer => CostApart(offer.Bundle) - offer.Cost))
            {
                if (moved.Contains(bundle.Host.Work) || moved.Contains(bundle.Guest.Work))
                    continue;
                _tried.Add((bundle.Guest.Work, bundle.Host.Work));
                if (cost < CostApart(bundle) && BreaksNoRule(bundle))
                {
                    Accept(bundle, cost.Value);
                    moved.UnionWith([bundle.Host.Work, bundle.Guest.Work]);
                }
            }
        }
    }

    /// <summary>
    /// The real cost of a work's possession, as far as it is known. That of a guest is in its host's.
    /// </summary>
    public decimal CostOf(Work work) => _jointCost.GetValueOrDefault(work, diary.PriceOf(work));

    private bool IsDearAndAlone(Work work) =>
        diary.Find(work) is { } placed
            ? placed.Host is null && !_guests.ContainsKey(work) && CostOf(work) > 0
            : !diary.AwaitsPredecessor(work);

    /// <summary>A work that has no start at all gains from any possession that takes it.</summary>
    private decimal CostApart(Bundle bundle) =>
        diary.Find(bundle.Guest.Work) is null ? long.MaxValue : CostOf(bundle.Host.Work) + CostOf(bundle.Guest.Work);

    private Bundle? BestBundle(Work guest, ILookup<DatedTrain, Placement> worksMeeting)
    {
        var sharingTrains = diary.Prices(guest).Traffic.Encounters.SelectMany(at => worksMeeting[at.Train]);
        var sharingTrack = diary.Rules.Exclusions(guest).Where(rule => rule.Why == Exclusion.SameTrack);
        var bundles =
            from host in sharingTrains.Union(sharingTrack.Select(rule => diary.Find(rule.Other)).OfType<Placement>())
            where CouldHost(host, guest)
            let apart = EstimateApart(host, guest)
            from bundle in Bundles(host, guest)
            let saving = apart - Estimate(bundle.Members)
            where saving > 0
            orderby saving descending
            select bundle;
        return bundles.FirstOrDefault(BreaksNoRule);
    }

    /// <summary>A guest's own speed restriction would be lost on tracks that only the host closes.</summary>
    private bool CouldHost(Placement host, Work guest) =>
        host.Host is null
        && host.Work != guest
        && host.Work.Reach.Overlaps(guest.Reach)
        && host.Work.Closure.Duration >= guest.Closure.Duration
        && (host.Work.Closure.ExtraRun >= guest.Closure.ExtraRun || !host.Work.Closure.SharesTrackWith(guest.Closure))
        && !_tried.Contains((guest, host.Work));

    /// <summary>The guest starts or ends with the host. A host that is still alone may move to meet it.</summary>
    private IEnumerable<Bundle> Bundles(Placement host, Work guest)
    {
        List<Time> hostStarts = [host.Start];
        if (!_guests.ContainsKey(host.Work))
        {
            hostStarts.AddRange(diary.Prices(host.Work).Options.Select(option => option.First));
            hostStarts.Add(diary.Find(guest)?.Start ?? guest.Reach.Start);
        }
        List<Placement> others = [.. GuestsOf(host.Work)];
        FreeTime allowed = diary.Prices(guest).AllowedStarts;
        foreach (Placement at in hostStarts.Distinct().Select(start => host with { Start = start }))
        {
            var starts = at.Spans.SelectMany(span => new[] { span.Start, span.End - guest.Closure.Duration });
            foreach (Time start in starts.Append(guest.Reach.Start).Distinct().Where(allowed.Contains))
            {
                var inside = new Placement(guest, start) { Host = host.Work };
                if (inside.LiesWithin(at))
                    yield return new Bundle(at, inside, [at, .. others, inside]);
            }
        }
    }

    private bool BreaksNoRule(Bundle bundle)
    {
        return IsOpen(bundle.Host) && IsOpen(bundle.Guest);

        bool IsOpen(Placement placement)
        {
            FreeTime allowed = diary.Prices(placement.Work).AllowedStarts;
            return diary.Rules.OpenStarts(placement.Work, allowed, Find, bundle.Host.Work).Contains(placement.Start);
        }

        Placement? Find(Work work) => bundle.Members.FirstOrDefault(member => member.Work == work) ?? diary.Find(work);
    }

    private void Accept(Bundle bundle, decimal cost)
    {
        Work host = bundle.Host.Work;
        diary.Place(bundle.Host, option: null);
        diary.Place(bundle.Guest, option: null);
        _guests[host] = [.. _guests.GetValueOrDefault(host, []), bundle.Guest.Work];
        _jointCost[host] = cost;
    }

    private IEnumerable<Placement> GuestsOf(Work host) =>
        _guests.GetValueOrDefault(host, []).Select(guest => diary.Find(guest)!);

    private decimal EstimateApart(Placement host, Work guest) =>
        diary.Find(guest) is { } alone ? Estimate([host, .. GuestsOf(host.Work)]) + Estimate([alone]) : long.MaxValue;

    /// <summary>A train that several works meet suffers only from the worst of them.</summary>
    private decimal Estimate(IEnumerable<Placement> together) =>
        together.SelectMany(TrainsMet).GroupBy(met => met.Train).Sum(train => train.Max(met => met.Cost));

    private IEnumerable<(DatedTrain Train, decimal Cost)> TrainsMet(Placement placement) =>
        diary.Prices(placement.Work).Traffic.TrainsMet(placement.Start);

    /// <summary>A possession with one more work in it. The members include both the host and that guest.</summary>
    private sealed record Bundle(Placement Host, Placement Guest, IReadOnlyList<Placement> Members);
}
