using System.Collections.Immutable;
using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination;

/// <summary>The nodes that are up, and what each last said of itself.</summary>
/// <param name="AssumedCores">The cores that a node is taken to have until it has reported.</param>
internal sealed record Membership(int AssumedCores)
{
    private ImmutableDictionary<Address, IReadOnlySet<string>> RolesByNode { get; init; } = [];

    private ImmutableSortedDictionary<string, NodeReport> Reports { get; init; } =
        ImmutableSortedDictionary.Create<string, NodeReport>(StringComparer.Ordinal);

    /// <inheritdoc cref="ClusterCapacity.CompanySeats"/>
    public int CompanySeats { get; init; }

    public bool IsUp(Address node) => RolesByNode.ContainsKey(node);

    public Membership Add(Address node, IReadOnlySet<string> roles) =>
        this with
        {
            RolesByNode = RolesByNode.SetItem(node, roles),
        };

    public Membership Remove(Address node) =>
        this with
        {
            RolesByNode = RolesByNode.Remove(node),
            Reports = Reports.Remove(node.ToString()),
        };

    public Membership With(NodeReport report) => this with { Reports = Reports.SetItem(report.Address, report) };

    public ClusterCapacity Capacity()
    {
        var cores = NodesWith(Roles.Preprocess).Sum(CoresOf);
        var trainers = NodesWith(Roles.Trainer).Count();
        var endpoints = Reports.Values.Select(report => report.Endpoint).OfType<string>().ToList();
        return new ClusterCapacity(cores, trainers, endpoints) { CompanySeats = CompanySeats };
    }

    private IEnumerable<Address> NodesWith(string role) =>
        RolesByNode.Where(node => node.Value.Contains(role)).Select(node => node.Key);

    private int CoresOf(Address node) => Reports.GetValueOrDefault(node.ToString())?.Cores ?? AssumedCores;
}
