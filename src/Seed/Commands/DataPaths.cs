using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Commands;

/// <summary>Finds the cohorts and recordings that commands name, under the data roots.</summary>
internal static class DataPaths
{
    /// <summary>The full path.</summary>
    /// <exception cref="InputException">Nothing is there, or it lies outside the roots.</exception>
    public static string Find(string path, Node node)
    {
        if (!node.Options.Embedded && !Path.IsPathRooted(path))
            path = FindUnderRoots(path, node);

        if (!Path.Exists(node.Roots.Check(path)))
            throw new InputException(path, "there is no such folder or file. Check the path.");

        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    /// <summary>Refuses a bad study now, and not in a job that nobody may be watching.</summary>
    public static void CheckStudy(StudyRequest request, Node node)
    {
        if (request.Resolve().Cohort.Labels is { } labels && Path.IsPathRooted(labels))
            node.Roots.Check(labels);
    }

    /// <summary>
    /// A cluster's user cannot know a seed's working folder, so a relative path starts from a data root. One that leads
    /// from the working folder into a root counts too.
    /// </summary>
    private static string FindUnderRoots(string path, Node node)
    {
        var underEachRoot = node.Options.DataList.Select(root => Path.Join(root, path));
        if (underEachRoot.FirstOrDefault(Path.Exists) is { } found)
            return found;

        if (node.Roots.Allows(path))
            return path;

        throw new InputException(
            path,
            "none of the data roots has such a folder or file. Check the path, or copy it under one of them."
        );
    }
}
