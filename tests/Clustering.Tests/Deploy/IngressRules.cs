using k8s.Models;
using Labels = System.Collections.Generic.IDictionary<string, string>;

namespace AdhdEeg.Clustering.Tests.Deploy;

/// <summary>A pod that opens a connection.</summary>
/// <param name="OtherNamespace">The labels of its namespace, or null if that is the policy's own.</param>
internal sealed record Caller(Labels Labels, Labels? OtherNamespace = null);

/// <summary>Reads a NetworkPolicy as a network plugin would, for selectors and numbered ports.</summary>
/// <param name="ownNamespace">The labels of the policy's namespace.</param>
internal sealed class IngressRules(V1NetworkPolicy policy, Labels ownNamespace)
{
    /// <summary>A pod that the policy does not select is open to all.</summary>
    public bool Admit(Caller caller, Labels target, int port)
    {
        var isGuarded = policy.Spec.PolicyTypes.Contains("Ingress") && Selects(policy.Spec.PodSelector, target);
        return !isGuarded || policy.Spec.Ingress.Any(rule => CoversPort(rule, port) && CoversCaller(rule, caller));
    }

    private static bool CoversPort(V1NetworkPolicyIngressRule rule, int port) =>
        rule.Ports is null or [] || rule.Ports.Any(allowed => allowed.Port.Value == $"{port}");

    private bool CoversCaller(V1NetworkPolicyIngressRule rule, Caller caller) =>
        rule.FromProperty is null or [] || rule.FromProperty.Any(peer => Describes(peer, caller));

    /// <summary>A peer with no selector of namespaces means the policy's own namespace.</summary>
    private bool Describes(V1NetworkPolicyPeer peer, Caller caller)
    {
        Assert.Null(peer.IpBlock);
        var isInNamespace = peer.NamespaceSelector is null
            ? caller.OtherNamespace is null
            : Selects(peer.NamespaceSelector, caller.OtherNamespace ?? ownNamespace);
        return isInNamespace && Selects(peer.PodSelector, caller.Labels);
    }

    private static bool Selects(V1LabelSelector? selector, Labels labels)
    {
        var hasLabels = selector?.MatchLabels?.All(labels.Contains) ?? true;
        var meetsExpressions = selector?.MatchExpressions?.All(expression => Meets(expression, labels)) ?? true;
        return hasLabels && meetsExpressions;
    }

    private static bool Meets(V1LabelSelectorRequirement expression, Labels labels)
    {
        Assert.Equal("In", expression.OperatorProperty);
        return labels.TryGetValue(expression.Key, out var value) && expression.Values.Contains(value);
    }
}
