using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A private authority and one certificate of it, as the three PEM files of a Kubernetes secret.</summary>
internal static class Certificates
{
    public static string Write(string folder)
    {
        using RSA rootKey = RSA.Create(2048),
            key = RSA.Create(2048);
        var (from, to) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddDays(1));
        var root = new CertificateRequest(
            "CN=test authority",
            rootKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        root.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using var authority = root.CreateSelfSigned(from, to);

        var (request, names) = (
            new CertificateRequest("CN=node", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1),
            new SubjectAlternativeNameBuilder()
        );
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var leaf = request.Create(authority, from, to, [1, 2, 3]);

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "ca.crt"), authority.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.crt"), leaf.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.key"), key.ExportPkcs8PrivateKeyPem());
        return folder;
    }

    public static string[] Arguments(string own, string trusted) =>
        ["--tls-certificate", $"{own}/tls.crt", "--tls-key", $"{own}/tls.key", "--tls-authority", $"{trusted}/ca.crt"];
}
