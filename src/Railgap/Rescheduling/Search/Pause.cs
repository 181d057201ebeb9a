namespace Railgap.Rescheduling.Search;

/// <summary>
/// Long searches are iterators that yield this between small steps. Their caller can so share the cores, count the
/// work, and stop them at any time.
/// </summary>
internal readonly struct Pause;
