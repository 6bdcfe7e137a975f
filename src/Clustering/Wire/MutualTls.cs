using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AdhdEeg.Recordings;
using Akka.Remote.Hosting;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Certificates from PEM files, and trust in one private authority.</summary>
public static class MutualTls
{
    /// <exception cref="InputException">A file is missing, or is not what it should be.</exception>
    public static X509Certificate2 LoadCertificate(string certificate, string? key)
    {
        try
        {
            // Windows cannot use a key that was never in a PKCS #12 container.
            using var loaded = X509Certificate2.CreateFromPemFile(certificate, key);
            return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw Unreadable(certificate, error.Message);
        }
    }

    /// <summary>A policy that trusts the authorities in a PEM file, and no others.</summary>
    /// <exception cref="InputException">The file is missing, or is not what it should be.</exception>
    public static X509ChainPolicy Trusting(string authority)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(authority);
        }
        catch (Exception error) when (IsBadFile(error))
        {
            throw Unreadable(authority, error.Message);
        }

        if (policy.CustomTrustStore.Count == 0)
            throw Unreadable(authority, "It holds no certificate.");
        return policy;
    }

    /// <summary>
    /// Each side must show a certificate of the authority.
    /// Names are not checked, as pods are known only by addresses that change.
    /// </summary>
    internal static SslOptions BetweenNodes(NodeOptions options)
    {
        var policy = Trusting(options.TlsAuthority!);
        return new SslOptions
        {
            X509Certificate = LoadCertificate(options.TlsCertificate!, options.TlsKey),
            SuppressValidation = false,
            RequireMutualAuthentication = true,
            ValidateCertificateHostname = false,
            CustomValidator = (certificate, offeredChain, _, _, _) => IsTrusted(certificate, offeredChain, policy),
        };
    }

    private static bool IsTrusted(X509Certificate2? certificate, X509Chain? offeredChain, X509ChainPolicy policy)
    {
        if (certificate is null)
            return false;

        // The peer may have sent intermediate certificates.
        using var chain = new X509Chain { ChainPolicy = policy.Clone() };
        if (offeredChain is not null)
            chain.ChainPolicy.ExtraStore.AddRange(offeredChain.ChainPolicy.ExtraStore);
        return chain.Build(certificate);
    }

    private static bool IsBadFile(Exception error) =>
        error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;

    private static InputException Unreadable(string path, string cause) =>
        new(path, $"it, or its key, cannot be read as PEM: {cause}");
}
