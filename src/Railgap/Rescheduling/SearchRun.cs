using System.Diagnostics;
using Railgap.Rescheduling.Exact;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>One search: shares its threads between finding a plan, improving it and proving it best.</summary>
internal sealed class SearchRun
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(20);

    /// <summary>The least time given to the tie-breaks once the delay is proven least.</summary>
    private static readonly TimeSpan TieTime = TimeSpan.FromSeconds(2);

    private readonly Instance _at;
    private readonly SearchOptions _options;
    private readonly Action<SearchRun>? _progress;
    private readonly Prover _prover;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private Deadline? _end;
    private TimeSpan _lastGain;
    private bool _delayIsProven;

    public SearchRun(Instance at, SearchOptions options, Action<SearchRun>? progress = null)
    {
        (_at, _options, _progress) = (at, options, progress);
        Incumbent = new Incumbent(at, () => Advance(gained: true));
        _prover = new Prover(at, Incumbent, new Random(options.Seed), () => Advance(gained: false));
    }

    public Incumbent Incumbent { get; }

    public long Bound => _prover.Bound;

    /// <summary>Members that have no plan even on their own, or null.</summary>
    public int[]? Impossible => _prover.Impossible;

    /// <summary>Ends the search at its first plan.</summary>
    public bool AnyPlanWillDo { get; init; }

    public void Run(Deadline deadline)
    {
        using Deadline end = _end = deadline.Share(1);
        Task[] others =
        [
            .. Enumerable
                .Range(1, _options.Threads - 1)
                .Select(thread => Task.Factory.StartNew(() => Work(thread, end), TaskCreationOptions.LongRunning)),
        ];
        try
        {
            Work(0, end);
        }
        finally
        {
            Task.WhenAll(others).GetAwaiter().GetResult();
        }
    }

    private void Work(int thread, Deadline end)
    {
        var random = new Random(unchecked(_options.Seed * 7919 + thread + 1));
        var firstPlan = new FirstPlan(_at, random);
        var annealer = new Annealer(_at, Incumbent, random);
        ExactPolisher? polisher =
            thread == 0 && Array.Exists(_at.Members, member => member.MayRunEarly)
                ? new ExactPolisher(Incumbent, random)
                : null;
        bool proves = thread == Math.Min(1, _options.Threads - 1);
        TimeSpan proving = default,
            polishing = default;
        try
        {
            for (int turn = 0; !end.HasPassed; turn++)
            {
                TimeSpan began = _clock.Elapsed;
                using Deadline slice = end.Within(Slice);
                if (proves && (turn > 0 || thread > 0) && proving <= began * ShareForProof())
                {
                    _prover.Run(slice, end);
                    proving += _clock.Elapsed - began;
                    if (_prover.IsFinished)
                        break;
                }
                else if (!Incumbent.Exists)
                {
                    if (firstPlan.Try(end) is { } shop)
                        Incumbent.Offer(shop.Draft.Plan, isValid: true);
                }
                else if (polisher is not null && polishing < (began - TimeSpan.FromSeconds(0.5)) / 2)
                {
                    polisher.Run(slice, end);
                    polishing += _clock.Elapsed - began;
                }
                else
                {
                    annealer.Run(slice, end);
                }
            }
        }
        finally
        {
            end.Stop();
        }
    }

    /// <summary>The proof gets most of its thread when the bound is close or the plan has stopped improving, and little while it is hopeless.</summary>
    private double ShareForProof()
    {
        double share =
            !Incumbent.Exists || _clock.Elapsed > 3 * _lastGain || Bound >= 0.9 * Incumbent.Cost.Delay ? 0.9 : 0.2;
        return _options.Threads > 1 ? share : share / 2;
    }

    private void Advance(bool gained)
    {
        lock (_lock)
        {
            if (gained)
                _lastGain = _clock.Elapsed;
            if (gained && AnyPlanWillDo)
                _end!.Stop();
            if (!_delayIsProven && Incumbent.Cost.Delay <= Bound)
            {
                _delayIsProven = true;
                _end!.Shorten(TieTime + _clock.Elapsed);
            }
            _progress?.Invoke(this);
        }
    }
}
