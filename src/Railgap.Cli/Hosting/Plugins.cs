namespace Railgap.Cli.Hosting;

/// <summary>Finds the commands and checks of this assembly, so that adding one takes only its own file.</summary>
internal static class Plugins
{
    public static List<T> All<T>() =>
        [.. typeof(Plugins).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).OrderBy(type => type.Name, StringComparer.Ordinal).Select(Activator.CreateInstance).Cast<T>()];
}
