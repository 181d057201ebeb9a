namespace Railgap.Rescheduling.Search;

/// <summary>Lists the ways out of a clash, and makes them.</summary>
internal sealed class Moves(Draft draft, Timing timing, ClashFinder finder)
{
    private readonly Instance _at = draft.Plan.At;
    private readonly List<Precedence> _precedences = [];
    private readonly List<int> _parties = [];

    /// <summary>With this set, the moves of a clash cover every valid plan, as a proof needs.</summary>
    public bool Exhaustive { get; set; }

    /// <summary>Appends the moves for the clash that the finder found last.</summary>
    public void List(Clash clash, List<Move> into)
    {
        finder.Parties(clash, _parties);
        foreach (int e in _parties)
        {
            if (timing.OpenOmission(_at.MemberOf[e]) is not (>= 0 and var omission))
                continue;
            into.AddRange(new Move(MoveKind.Omission, omission, 0), new Move(MoveKind.Omission, omission, 1));
            return;
        }

        int use = clash.Use,
            other = clash.Other;
        switch (clash.Kind)
        {
            case ClashKind.Limit:
                into.Add(new Move(MoveKind.Settle, _at.MemberOf[use]));
                break;
            case ClashKind.Link:
                into.Add(new Move(MoveKind.Link, use, other));
                break;
            case ClashKind.Crowd:
                ListForCrowd(into);
                break;
            case ClashKind.Track:
                into.AddRange(new Move(MoveKind.Order, other, use), new Move(MoveKind.Order, use, other));
                ListTracks(use, other >= _at.FirstBlock ? other : -1, into);
                ListTracks(other, use, into);
                break;
            case ClashKind.TooFast:
                into.AddRange(new Move(MoveKind.Order, other, use), new Move(MoveKind.Order, use, other));
                if ((draft.Locks[use] & Locks.Speed) == 0)
                    into.Add(new Move(MoveKind.Speed, use, _at.ExtraRun[other]));
                break;
            case ClashKind.TooSlow:
                into.Add(new Move(MoveKind.Speed, use, finder.Restriction(use).Extra));
                break;
        }
    }

    /// <summary>False if the draft cannot take the move within its limits and <paramref name="ceiling"/>; then undo.</summary>
    public bool Make(Move move, long ceiling)
    {
        int subject = move.Subject;
        switch (move.Kind)
        {
            case MoveKind.Order:
                if (Exhaustive && Math.Max(subject, move.Value) < _at.FirstBlock)
                {
                    Lock(subject, Locks.Track);
                    Lock((int)move.Value, Locks.Track);
                }
                Precedence.Between(_at, draft.Plan, subject, (int)move.Value, _precedences);
                foreach (Precedence precedence in _precedences)
                {
                    if (!timing.Require(precedence, ceiling))
                        return false;
                }
                return true;
            case MoveKind.Track:
                Lock(subject, Locks.Track);
                draft.SetTrack(subject, 1UL << (int)move.Value);
                return !Exhaustive || move.Rival < 0 || SetApart(subject, move.Rival, ceiling);
            case MoveKind.Speed:
                return ChangeSpeed(subject, move.Value, ceiling);
            case MoveKind.Link:
                Link link = _at.LinksAt[subject]![move.Value];
                return timing.Require(new Precedence(link.From, link.To, link.Gap), ceiling);
            case MoveKind.Omission:
                int member = _at.Omissions[subject].Member;
                draft.SetOmission(subject, move.Value == 1);
                return !timing.IsSettled(member) || timing.Settle(member);
            default:
                return timing.Settle(subject);
        }
    }

    /// <summary>Whether a plan keeps the order that a move asks for.</summary>
    public bool Holds(Move order, long[] time)
    {
        Precedence.Between(_at, draft.Plan, order.Subject, (int)order.Value, _precedences);
        foreach (Precedence precedence in _precedences)
        {
            if (precedence.Shortfall(time) > 0)
                return false;
        }
        return true;
    }

    private void Lock(int e, Locks what) => draft.SetLocks(e, draft.Locks[e] | what);

    /// <summary>Rules out what other branches cover: that a rival train moves instead, or that the leg misses a rival closure.</summary>
    private bool SetApart(int leg, int rival, long ceiling)
    {
        if (rival >= _at.FirstBlock)
            return timing.Require(new Precedence(rival, leg + 1, 1), ceiling)
                && timing.Require(new Precedence(leg, rival + 1, 1), ceiling);
        Lock(rival, Locks.Track);
        return true;
    }

    private void ListTracks(int leg, int rival, List<Move> into)
    {
        if (leg >= _at.FirstBlock || (draft.Locks[leg] & Locks.Track) != 0)
            return;
        int choices = _at.ResourceOf[leg]!.Choices;
        for (int track = 0; track < choices && choices > 1; track++)
        {
            if (draft.Plan.Tracks[leg] != 1UL << track)
                into.Add(new Move(MoveKind.Track, leg, track) { Rival = rival });
        }
    }

    /// <summary>Intervals that overlap in pairs share a moment, so in a valid plan one of the crowd leaves before another comes.</summary>
    private void ListForCrowd(List<Move> into)
    {
        foreach (int second in _parties)
        {
            foreach (int first in _parties)
            {
                if (first != second)
                    into.Add(new Move(MoveKind.Order, first, second));
            }
        }
    }

    private bool ChangeSpeed(int leg, long extra, long ceiling)
    {
        if (extra < draft.Plan.ExtraRun[leg])
            Lock(leg, Locks.Speed);
        foreach (int mate in _at.Mates(leg))
            draft.SetExtraRun(mate, extra);
        foreach (int mate in _at.Mates(leg))
        {
            if (
                !timing.Enforce(new Precedence(mate, mate + 1, draft.Least[mate]), ceiling)
                || !timing.Enforce(new Precedence(mate + 1, mate, -draft.Most[mate]), ceiling)
            )
                return false;
        }
        return true;
    }
}
