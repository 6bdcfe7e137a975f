using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A private authority and one certificate of it, as the three PEM files of a Kubernetes secret.</summary>
internal static class Certificates
{
    private const int KeyBits = 2048;

    public static string Write(string folder)
    {
        var validFrom = DateTimeOffset.UtcNow.AddHours(-1);
        var validTo = DateTimeOffset.UtcNow.AddDays(1);

        using var authorityKey = RSA.Create(KeyBits);
        using var authority = AuthorityRequest(authorityKey).CreateSelfSigned(validFrom, validTo);
        using var nodeKey = RSA.Create(KeyBits);
        using var node = LoopbackRequest(nodeKey).Create(authority, validFrom, validTo, serialNumber: [1, 2, 3]);

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "ca.crt"), authority.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.crt"), node.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.key"), nodeKey.ExportPkcs8PrivateKeyPem());
        return folder;
    }

    /// <summary>The switches of a node that shows one folder's certificate and trusts another's authority.</summary>
    public static string[] Arguments(string own, string trusted) =>
        ["--tls-certificate", $"{own}/tls.crt", "--tls-key", $"{own}/tls.key", "--tls-authority", $"{trusted}/ca.crt"];

    private static CertificateRequest AuthorityRequest(RSA key)
    {
        var request = Request("CN=test authority", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request;
    }

    private static CertificateRequest LoopbackRequest(RSA key)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = Request("CN=node", key);
        request.CertificateExtensions.Add(names.Build());
        return request;
    }

    private static CertificateRequest Request(string subject, RSA key) =>
        new(subject, key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
}
