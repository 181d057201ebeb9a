using Railgap.Benchmarks;

List<Benchmark> all =
[
    .. typeof(Benchmark)
        .Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Benchmark)))
        .Select(Activator.CreateInstance)
        .Cast<Benchmark>(),
];
if (all.Find(benchmark => benchmark.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine("Name a benchmark:");
    foreach (Benchmark benchmark in all.OrderBy(b => b.Name, StringComparer.Ordinal))
        Console.Error.WriteLine($"  {benchmark.Name} {benchmark.Usage}");
    return 2;
}
chosen.Run(args[1..]);
return 0;
