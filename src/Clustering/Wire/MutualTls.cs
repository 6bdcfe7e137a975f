using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AdhdEeg.Recordings;
using Akka.Remote.Transport.DotNetty;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Certificates from PEM files, and trust in one private authority.</summary>
public static class MutualTls
{
    /// <exception cref="InputException">A file is missing, or is not what it should be.</exception>
    public static X509Certificate2 LoadCertificate(string certificate, string? key) => Read(certificate, () =>
        {
            // Windows cannot use a key that was never in a PKCS #12 container.
            using var loaded = X509Certificate2.CreateFromPemFile(certificate, key);
            return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
        });

    /// <summary>A policy that trusts the authorities in a PEM file, and no others.</summary>
    public static X509ChainPolicy Trusting(string authority) => Read(authority, () =>
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            };
            policy.CustomTrustStore.ImportFromPemFile(authority);
            return policy.CustomTrustStore.Count > 0
                ? policy
                : throw new CryptographicException("It holds no certificate.");
        });

    /// <summary>Each side must show a certificate of the authority. Names are not checked, as pods are known only by addresses that change.</summary>
    internal static DotNettySslSetup Setup(NodeOptions options)
    {
        var policy = Trusting(options.TlsAuthority!);
        return new DotNettySslSetup(
            LoadCertificate(options.TlsCertificate!, options.TlsKey),
            false,
            true,
            false,
            (certificate, offered, _, _, _) =>
            {
                using var chain = new X509Chain { ChainPolicy = policy.Clone() };
                if (offered is not null)
                    chain.ChainPolicy.ExtraStore.AddRange(offered.ChainPolicy.ExtraStore);
                return certificate is not null && chain.Build(certificate);
            }
        );
    }

    private static T Read<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, $"it, or its key, cannot be read as PEM: {error.Message}");
        }
    }
}
